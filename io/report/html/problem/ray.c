/* Why a problem is unbounded: the ray x + t d, and the objective along it. */
#include "io/report/html/layout.h"
#include "io/report/html/problem/ranking.h"

#include <math.h>
#include <stdlib.h>

enum { SHOWN_ROWS = 25 };

static double rate_along_ray(const html_report *report, int k)
{
    return report->result->ray[k];
}

static void fill_mover(const void *data, size_t row, html_cell *cells)
{
    const html_ranking *movers = data;
    const html_ranked mover = movers->entry[row];
    html_name_cells(movers, row, &cells[0], &cells[3]);
    cells[1].number = html_number(movers->report->result->value[mover.k], HTML_PLAIN);
    cells[2] = html_weight_cell(movers, row, mover.weight);
}

static void write_term(FILE *out, double coefficient, const char *power)
{
    if (coefficient == 0)
        return;
    fputs(coefficient < 0 ? " −&nbsp;" : " +&nbsp;", out);
    if (fabs(coefficient) != 1)
        fprintf(out, "%s&nbsp;", html_number(fabs(coefficient), HTML_PLAIN).text);
    fputs(power, out);
}

/* f(x + t d) = f(x) + (g + Gx)'d t + d'Gd t^2/2. */
static void write_objective(const html_report *report)
{
    const qp *p = report->problem;
    const double *x = report->result->value, *d = report->result->ray;
    double slope = 0, curvature = 0;
    for (int j = 0; j < p->n; j++) {
        slope += p->g[j] * d[j];
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++) {
            slope += x[p->G.index[e]] * p->G.value[e] * d[j];
            curvature += d[p->G.index[e]] * p->G.value[e] * d[j];
        }
    }
    fputs(html_number(report->result->objective, HTML_PLAIN).text, report->out);
    write_term(report->out, slope, "t");
    if (report->result->proof == PROOF_CURVED_RAY)
        write_term(report->out, curvature / 2, "t²");
}

bool html_ray(const html_report *report)
{
    if (report->result->status != IQP_STATUS_UNBOUNDED)
        return true;
    html_ranking movers;
    if (!html_rank(report, rate_along_ray, &movers))
        return false;
    html_begin_section(report->out, "ray", "The ray");
    fputs("<p>Start at the feasible point and move t times the rates below. Every constraint holds "
          "for all t&nbsp;≥&nbsp;0, and the objective is <b>",
          report->out);
    write_objective(report);
    fputs("</b>. If that cannot happen in reality, the model lacks a limit on one of these.</p>\n",
          report->out);
    const html_table table = {.columns = {{"Name", HTML_NAME},
                                          {"Starts at", HTML_NUMBER},
                                          {"Rate", HTML_NUMBER},
                                          {"Kind", HTML_CATEGORY}},
                              .rows = movers.count,
                              .shown = SHOWN_ROWS,
                              .fill = fill_mover,
                              .data = &movers};
    html_write_table(report->out, &table);
    html_end_section(report->out);
    free(movers.entry);
    return true;
}
