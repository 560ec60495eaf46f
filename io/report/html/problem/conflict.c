/* Why a problem is infeasible: crossed bounds, or the constraints of a Farkas certificate. */
#include "io/report/html/layout.h"
#include "io/report/html/problem/ranking.h"
#include "io/result/facts.h"
#include "io/text/number.h"

#include <stdlib.h>

enum { SHOWN_ROWS = 25 };

static double weight_of(const html_report *report, int k)
{
    return conflict_weight(report->problem, report->result->farkas, k);
}

static void fill_member(const void *data, size_t row, html_cell *cells)
{
    const html_ranking *conflict = data;
    const html_ranked member = conflict->entry[row];
    const double side = conflict_side(conflict->report->problem, member.k, member.weight);
    html_name_cells(conflict, row, &cells[0], &cells[5]);
    cells[1].text = member.weight > 0 ? "at least" : "at most";
    cells[2].number = html_number(side, HTML_PLAIN);
    cells[3] = html_weight_cell(conflict, row, member.weight);
    cells[4].number = html_number(member.weight * side, HTML_PLAIN);
}

static void write_certificate(const html_ranking *conflict)
{
    FILE *out = conflict->report->out;
    double sum = 0;
    for (int i = 0; i < conflict->count; i++) {
        const html_ranked member = conflict->entry[i];
        sum += member.weight * conflict_side(conflict->report->problem, member.k, member.weight);
    }
    fprintf(out,
            "<p>The requirements below cannot all hold, so at least one must give way. Multiply "
            "each by its weight and add them up: the variables cancel, and what remains is "
            "<b>0&nbsp;≥&nbsp;%s</b>.</p>\n",
            html_number(sum, HTML_PLAIN).text);
    const html_table table = {.columns = {{"Name", HTML_NAME},
                                          {"Must be", HTML_CATEGORY},
                                          {"Bound", HTML_NUMBER},
                                          {"Weight", HTML_NUMBER},
                                          {"Weight × bound", HTML_NUMBER},
                                          {"Kind", HTML_CATEGORY}},
                              .rows = conflict->count,
                              .shown = SHOWN_ROWS,
                              .fill = fill_member,
                              .data = conflict};
    html_write_table(out, &table);
}

/* Every digit is shown, since the bounds may differ only in the last. */
static void write_crossing(FILE *out, const qp *p, int k)
{
    char lower[NUMBER_SIZE], upper[NUMBER_SIZE];
    format_number(p->lower[k], lower);
    format_number(p->upper[k], upper);
    fprintf(out, "<p>The %s <b>", kind_name(p->n, k));
    html_text(out, qp_name(p, k));
    fprintf(out, "</b> must be at least %s but at most %s.</p>\n", lower, upper);
}

bool html_conflict(const html_report *report)
{
    if (report->result->status != IQP_STATUS_INFEASIBLE)
        return true;
    html_ranking conflict;
    if (!html_rank(report, weight_of, &conflict))
        return false;
    html_begin_section(report->out, "conflict", "The conflict");
    if (report->result->proof == PROOF_CROSSED_BOUNDS)
        write_crossing(report->out, report->problem, report->result->crossed);
    else
        write_certificate(&conflict);
    html_end_section(report->out);
    free(conflict.entry);
    return true;
}
