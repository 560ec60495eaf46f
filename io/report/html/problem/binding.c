/* The binding bounds and rows, ranked by what relaxing them would gain. */
#include "io/report/html/layout.h"
#include "io/report/html/problem/ranking.h"

#include <math.h>
#include <stdlib.h>

/* The tables of the solution hold every multiplier, so the ranking need not repeat them all. */
enum { SHOWN_ROWS = 10, MOST_ROWS = 1000 };

/* How fast the objective improves as the bound rises. */
static double gain_by_raising(const html_report *report, int k)
{
    const solve_result *r = report->result;
    if (!html_is_active(r->state[k]))
        return 0;
    return report->problem->maximize ? r->multiplier[k] : -r->multiplier[k];
}

static void fill_binding(const void *data, size_t row, html_cell *cells)
{
    const html_ranking *binding = data;
    const qp *p = binding->report->problem;
    const int k = binding->entry[row].k;
    const double gain = binding->entry[row].weight;
    const constraint_state state = binding->report->result->state[k];
    html_name_cells(binding, row, &cells[0], &cells[4]);
    cells[1] = html_weight_cell(binding, row, fabs(gain));
    if (state == STATE_FIXED)
        cells[2].text = gain > 0 ? "raising its fixed value" : "lowering its fixed value";
    else
        cells[2].text = state == STATE_UPPER ? "raising its maximum" : "lowering its minimum";
    cells[3].number = html_number(state == STATE_UPPER ? p->upper[k] : p->lower[k], HTML_PLAIN);
}

static void write_ranking(FILE *out, const html_ranking *binding)
{
    const bool cut = binding->count > MOST_ROWS;
    fprintf(out,
            "<p>How much the objective would %s for each unit by which a bound is relaxed. The "
            "rates hold for small changes, each in the units of its own bound.",
            binding->report->problem->maximize ? "rise" : "fall");
    if (cut)
        fprintf(out, " These are the greatest %s of %s.", html_count(MOST_ROWS).text,
                html_count(binding->count).text);
    fputs("</p>\n", out);
    const html_table table = {.columns = {{"Name", HTML_NAME},
                                          {"Gain per unit", HTML_NUMBER},
                                          {"By", HTML_CATEGORY},
                                          {"From", HTML_NUMBER},
                                          {"Kind", HTML_CATEGORY}},
                              .rows = cut ? MOST_ROWS : binding->count,
                              .shown = SHOWN_ROWS,
                              .fill = fill_binding,
                              .data = binding};
    html_write_table(out, &table);
}

bool html_binding(const html_report *report)
{
    if (!status_is_solved(report->result->status))
        return true;
    html_ranking binding;
    if (!html_rank(report, gain_by_raising, &binding))
        return false;
    html_begin_section(report->out, "binding", "Binding constraints");
    if (binding.count > 0)
        write_ranking(report->out, &binding);
    else
        fputs("<p>No bound or constraint has a multiplier: to first order, relaxing one gains "
              "nothing.</p>\n",
              report->out);
    html_end_section(report->out);
    free(binding.entry);
    return true;
}
