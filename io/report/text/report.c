#include "io/report/text/report.h"

#include "io/report/layout.h"
#include "io/report/text/sections.h"
#include "io/result/facts.h"
#include "io/text/escape.h"

#include <math.h>
#include <string.h>

static void print_title(FILE *out, const char *file, const qp *p)
{
    const bool named = p->name && *p->name;
    fputs("Problem      ", out);
    if (named) {
        print_escaped(out, p->name);
        fputs(" (", out);
    }
    print_escaped(out, strcmp(file, "-") == 0 ? "standard input" : file);
    fputs(named ? ")\n" : "\n", out);
}

void report_heading(FILE *out, const char *file, const qp *p)
{
    const int equalities = facts_count_sides(p, p->n, p->m).fixed;
    print_title(out, file, p);
    layout_field(out, "Size", "%s over %s, subject to %s (%d %s)",
                 p->maximize ? "maximize" : "minimize", layout_count(p->n, "variable").text,
                 layout_count(p->m, "constraint").text, equalities,
                 equalities == 1 ? "equality" : "equalities");
    layout_field(out, "Nonzeros", "%d in the constraints, %d in the Hessian", sparse_entries(&p->A),
                 sparse_entries(&p->G));
    putc('\n', out);
}

static void print_check(FILE *out, const solver_run *run)
{
    section_point(out, run->problem, run->result);
    section_violations(out, run);
    if (run->result->status == IQP_STATUS_SADDLE)
        section_ray(out, run->problem, run->result,
                    run->problem->maximize
                        ? "The way up: a short step along this direction stays feasible and "
                          "raises the objective."
                        : "The way down: a short step along this direction stays feasible and "
                          "lowers the objective.");
}

static void print_solve(FILE *out, const qp *p, const solve_result *r, trace_level trace)
{
    section_trace(out, p, r, trace);
    section_search(out, &r->search);
    if (r->status == IQP_STATUS_INFEASIBLE)
        section_conflict(out, p, r);
    else
        section_point(out, p, r);
    if (r->status == IQP_STATUS_UNBOUNDED)
        section_ray(out, p, r,
                    "The ray: from this feasible point, these variables can move in these "
                    "proportions for ever.");
}

void report_outcome(FILE *out, const solver_run *run)
{
    const solve_result *r = run->result;
    if (run->unread) {
        layout_field(out, "Status", "%s: stopped while reading, so there is no point to report",
                     status_name(r->status));
        layout_field(out, "Time", "%s to read", layout_seconds(run->read_seconds).text);
        return;
    }
    if (!run->options.quiet && r->check.ran &&
        (status_is_solved(r->status) || status_is_rejection(r->status)))
        print_check(out, run);
    else if (!run->options.quiet)
        print_solve(out, run->problem, r, run->options.solver.trace);
    if (!run->options.quiet)
        section_fractions(out, run);
    if (run->options.stats)
        section_stats(out, run);
    if (r->check.ran)
        section_check_summary(out, run);
    else
        section_summary(out, run);
}

static void print_magnitudes(FILE *out, const char *label, const char *what, magnitudes range)
{
    if (isnan(range.least))
        layout_field(out, label, "%-18snone", what);
    else
        layout_field(out, label, "%-18s%.3g to %.3g", what, range.least, range.greatest);
}

static const char *curvature(const qp *p, bool convex)
{
    if (sparse_entries(&p->G) == 0)
        return "convex: the objective is linear, so every local optimum is global";
    if (convex)
        return p->maximize ? "convex: the objective is concave, so every local maximum is global"
                           : "convex: every local minimum is global";
    return p->maximize ? "nonconvex: the Hessian has a positive eigenvalue"
                       : "nonconvex: the Hessian has a negative eigenvalue";
}

void report_info(FILE *out, const char *file, const qp *p, bool convex)
{
    const problem_facts f = facts_of(p);
    print_title(out, file, p);
    layout_field(out, "Sense", "%s", p->maximize ? "maximize" : "minimize");
    layout_field(out, "Variables", "%d: %d free, %d with one bound, %d with two, %d fixed", p->n,
                 f.variables.free, f.variables.one_sided, f.variables.two_sided, f.variables.fixed);
    layout_field(out, "Constraints", "%d: %d free, %d with one side, %d with two, %d %s", p->m,
                 f.constraints.free, f.constraints.one_sided, f.constraints.two_sided,
                 f.constraints.fixed, f.constraints.fixed == 1 ? "equality" : "equalities");
    layout_field(out, "Nonzeros", "%d in the constraints, density %.3g%%", sparse_entries(&p->A),
                 100 * f.density_A);
    layout_field(out, "", "%d in the Hessian (both triangles), density %.3g%%",
                 sparse_entries(&p->G), 100 * f.density_G);
    print_magnitudes(out, "Ranges", "constraint matrix", f.A);
    print_magnitudes(out, "", "Hessian", f.G);
    print_magnitudes(out, "", "linear costs", f.g);
    print_magnitudes(out, "", "bounds", f.bounds);
    print_magnitudes(out, "", "right-hand sides", f.sides);
    layout_field(out, "Convexity", "%s", curvature(p, convex));
}
