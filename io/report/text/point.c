/* The tables of variables and constraints. */
#include "io/report/layout.h"
#include "io/report/text/sections.h"

enum { LONGEST_NAME = 22, VALUE_WIDTH = 17, SIDE_WIDTH = 14, STATE_WIDTH = 8, RATE_WIDTH = 15 };

static void print_cells(FILE *out, const char *value, const char *lower, const char *upper,
                        const char *state, const char *multiplier)
{
    layout_cell(out, value, VALUE_WIDTH);
    layout_cell(out, lower, SIDE_WIDTH);
    layout_cell(out, upper, SIDE_WIDTH);
    layout_cell(out, state, STATE_WIDTH);
    layout_cell(out, multiplier, RATE_WIDTH);
    putc_unlocked('\n', out);
}

static void print_table(FILE *out, const char *title, const qp *p, const solve_result *r, int first,
                        int count, int width)
{
    if (count == 0)
        return;
    layout_name(out, title, width);
    print_cells(out, "Value", "Lower", "Upper", "State", "Multiplier");
    for (int k = first; k < first + count; k++) {
        layout_name(out, qp_name(p, k), width);
        print_cells(out, layout_number(r->value[k], 10).text, layout_number(p->lower[k], 7).text,
                    layout_number(p->upper[k], 7).text, state_name(r->state[k]),
                    layout_number(r->multiplier[k], 8).text);
    }
    putc('\n', out);
}

void section_point(FILE *out, const qp *p, const solve_result *r)
{
    int width = sizeof "Constraint" - 1;
    for (int k = 0; k < p->n + p->m; k++)
        width = layout_widen(width, qp_name(p, k), LONGEST_NAME);
    print_table(out, "Variable", p, r, 0, p->n, width);
    print_table(out, "Constraint", p, r, p->n, p->m, width);
}

static int widest_fraction(const solver_run *run, fraction_kind kind, int width)
{
    for (int k = 0; k < run->problem->n + run->problem->m; k++)
        width = layout_widen(width, run_fraction(run, kind, k), LONGEST_FRACTION);
    return width;
}

void section_fractions(FILE *out, const solver_run *run)
{
    const qp *p = run->problem;
    const solve_result *r = run->result;
    if (!r->fraction)
        return;
    const fraction_kind second =
        status_is_solved(r->status) ? FRACTION_MULTIPLIER : FRACTION_CERTIFICATE;
    const bool with_values = r->status != IQP_STATUS_INFEASIBLE;
    const int value_width = widest_fraction(run, FRACTION_VALUE, sizeof "Value" - 1);
    const int second_width = widest_fraction(run, second, sizeof "Multiplier" - 1);
    int width = sizeof "In fractions" - 1;
    for (int k = 0; k < p->n + p->m; k++)
        width = layout_widen(width, qp_name(p, k), LONGEST_NAME);
    layout_name(out, "In fractions", width);
    if (with_values)
        layout_cell(out, "Value", value_width);
    layout_cell(out, !with_values ? "Weight" : r->ray ? "Direction" : "Multiplier", second_width);
    putc('\n', out);
    for (int k = 0; k < p->n + p->m; k++) {
        layout_name(out, qp_name(p, k), width);
        if (with_values)
            layout_cell(out, run_fraction(run, FRACTION_VALUE, k), value_width);
        layout_cell(out, run_fraction(run, second, k), second_width);
        putc('\n', out);
    }
    putc('\n', out);
}
