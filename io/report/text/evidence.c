/* Why there is no optimum, or why a point is none: conflicts, rays and violations, by name. */
#include "io/report/layout.h"
#include "io/report/text/sections.h"
#include "io/result/facts.h"
#include "io/text/escape.h"

enum { LONGEST_NAME = 36, WORST_SHOWN = 5 };

static void print_crossing(FILE *out, const qp *p, int k)
{
    fprintf(out, "The conflict: %s ", kind_name(p->n, k));
    print_escaped(out, qp_name(p, k));
    fprintf(out, " must be at least %s and at most %s.\n\n", layout_number(p->lower[k], 15).text,
            layout_number(p->upper[k], 15).text);
}

void section_conflict(FILE *out, const qp *p, const solve_result *r)
{
    if (r->proof == PROOF_CROSSED_BOUNDS) {
        print_crossing(out, p, r->crossed);
        return;
    }
    const int count = p->n + p->m;
    int width = sizeof "Name" - 1;
    for (int k = 0; k < count; k++)
        if (conflict_weight(p, r->farkas, k) != 0)
            width = layout_widen(width, qp_name(p, k), LONGEST_NAME);
    fputs("The conflict: these constraints and bounds cannot all hold.\n\n", out);
    fprintf(out, "%-*s  %-10s     %-17s  %14s\n", width, "Name", "Kind", "Side", "Weight");
    double sum = 0;
    for (int i = 0; i < count; i++) {
        const int k = (p->n + i) % count; /* the rows first */
        if (conflict_weight(p, r->farkas, k) == 0)
            continue;
        const double side = conflict_side(p, k, r->farkas[k]);
        layout_name(out, qp_name(p, k), width);
        fprintf(out, "  %-10s  %s %-17s  %14s\n", k < p->n ? "bound" : "constraint",
                r->farkas[k] > 0 ? ">=" : "<=", layout_number(side, 10).text,
                layout_number(r->farkas[k], 8).text);
        sum += r->farkas[k] * side;
    }
    fprintf(out,
            "\nMultiply each by its weight and add: the variables cancel, leaving 0 >= %s.\n\n",
            layout_number(sum, 6).text);
}

void section_ray(FILE *out, const qp *p, const solve_result *r, const char *introduction)
{
    int width = sizeof "Variable" - 1;
    for (int j = 0; j < p->n; j++)
        if (r->ray[j] != 0)
            width = layout_widen(width, qp_name(p, j), LONGEST_NAME);
    layout_field(out, NULL, "%s", introduction);
    fprintf(out, "\n%-*s  %17s  %17s\n", width, "Variable", "From", "Direction");
    for (int j = 0; j < p->n; j++) {
        if (r->ray[j] == 0)
            continue;
        layout_name(out, qp_name(p, j), width);
        fprintf(out, "  %17s  %17s\n", layout_number(r->value[j], 10).text,
                layout_number(r->ray[j], 10).text);
    }
    putc('\n', out);
}

/* Fill worst with the indices of the largest violations above floor, largest first, and return
 * how many violations are above it in all. */
static int find_worst(const double *violation, int count, double floor, int worst[WORST_SHOWN])
{
    int above = 0;
    for (int k = 0; k < count; k++) {
        if (violation[k] <= floor)
            continue;
        int place = above < WORST_SHOWN ? above : WORST_SHOWN;
        for (; place > 0 && violation[worst[place - 1]] < violation[k]; place--)
            if (place < WORST_SHOWN)
                worst[place] = worst[place - 1];
        if (place < WORST_SHOWN)
            worst[place] = k;
        above++;
    }
    return above;
}

static void print_worst(FILE *out, const solver_run *run, const char *title,
                        const double *violation, int count, double floor)
{
    const qp *p = run->problem;
    int worst[WORST_SHOWN];
    const int above = find_worst(violation, count, floor, worst);
    const int shown = above < WORST_SHOWN ? above : WORST_SHOWN;
    if (above == 0)
        return;
    int width = sizeof "Name" - 1;
    for (int i = 0; i < shown; i++)
        width = layout_widen(width, qp_name(p, worst[i]), LONGEST_NAME);
    fprintf(out, shown < above ? "%s (the worst %d of %d):\n" : "%s:\n", title, shown, above);
    fprintf(out, "%-*s  %-10s  %17s  %14s  %14s\n", width, "Name", "Kind", "Value", "Multiplier",
            "Relative error");
    for (int i = 0; i < shown; i++) {
        const int k = worst[i];
        layout_name(out, qp_name(p, k), width);
        fprintf(out, "  %-10s  %17s  %14s  %14.1e\n", kind_name(p->n, k),
                layout_number(run->result->value[k], 10).text,
                layout_number(run->result->multiplier[k], 8).text, violation[k]);
    }
    putc('\n', out);
}

void section_violations(FILE *out, const solver_run *run)
{
    const int n = run->problem->n, count = n + run->problem->m;
    const double *primal = run->result->check.violation, *gap = primal + count, *dual = gap + count;
    print_worst(out, run, "Outside its bounds", primal, count, run->options.solver.tolerance);
    print_worst(out, run, "The multipliers do not balance the gradient", dual, n,
                run->options.solver.tolerance);
    /* The gap is a sum, which can exceed the tolerance though none of its terms does. */
    if (run->result->residuals.gap > run->options.solver.tolerance)
        print_worst(out, run, "A multiplier whose bound is not reached", gap, count,
                    run->options.solver.tolerance / count);
}
