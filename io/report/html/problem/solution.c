/* The tables of every variable and every constraint. */
#include "io/report/html/layout.h"
#include "io/report/html/problem/sections.h"
#include "io/report/html/table.h"

enum { SHOWN_ROWS = 100 };

typedef struct {
    const html_report *report;
    int first, count; /* in the numbering of problem.h */
} stretch;

static void fill_entry(const void *data, size_t row, html_cell *cells)
{
    const stretch *s = data;
    const qp *p = s->report->problem;
    const solve_result *r = s->report->result;
    const int k = s->first + row;
    cells[0].text = qp_name(p, k);
    cells[1].number = html_number(r->value[k], HTML_PLAIN);
    cells[2].number = html_number(p->lower[k], HTML_PLAIN);
    cells[3].number = html_number(p->upper[k], HTML_PLAIN);
    cells[4].text = state_name(r->state[k]);
    cells[5].number = html_number(r->multiplier[k], HTML_PLAIN);
    cells[6].text = result_fraction(r, p->n + p->m, FRACTION_VALUE, k);
    cells[7].text = result_fraction(r, p->n + p->m, FRACTION_MULTIPLIER, k);
}

static void write_stretch(const stretch *s, const char *id, const char *heading)
{
    FILE *out = s->report->out;
    const solve_result *r = s->report->result;
    const bool solved = status_is_solved(r->status);
    if (s->count == 0)
        return;
    html_begin_section(out, id, heading);
    if (!solved)
        fprintf(out,
                "<p class=\"note\">The values are those of %s, not of a verified optimum.</p>\n",
                r->status == IQP_STATUS_UNBOUNDED ? "the ray's start" : "the last point reached");
    const html_table table = {
        .columns = {{"Name", HTML_NAME},
                    {"Value", HTML_NUMBER},
                    {"Lower", HTML_NUMBER},
                    {"Upper", HTML_NUMBER},
                    {"State", HTML_CATEGORY},
                    {solved ? "Multiplier" : NULL, HTML_NUMBER},
                    {r->fraction ? "Exact value" : NULL, HTML_NAME},
                    {r->fraction && solved ? "Exact multiplier" : NULL, HTML_NAME}},
        .rows = s->count,
        .shown = SHOWN_ROWS,
        .filter = true,
        .fill = fill_entry,
        .data = s};
    html_write_table(out, &table);
    html_end_section(out);
}

void html_solution(const html_report *report)
{
    const qp *p = report->problem;
    write_stretch(&(stretch){report, 0, p->n}, "variables", "Variables");
    write_stretch(&(stretch){report, p->n, p->m}, "constraints", "Constraints");
}
