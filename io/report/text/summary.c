/* The last lines of a report: the verdict, and what it cost. */
#include "io/report/layout.h"
#include "io/report/text/sections.h"
#include "io/result/notes.h"

#include <inttypes.h>
#include <math.h>

static const char *meaning(iqp_status status, bool maximize)
{
    switch (status) {
    case IQP_STATUS_OPTIMAL:
        return maximize ? "the global maximum" : "the global minimum";
    case IQP_STATUS_LOCAL_OPTIMUM:
        return maximize ? "a proved local maximum" : "a proved local minimum";
    case IQP_STATUS_STATIONARY:
        return "the first-order conditions hold, but local optimality is not proved";
    case IQP_STATUS_INFEASIBLE:
        return "no point meets all the constraints";
    case IQP_STATUS_UNBOUNDED:
        return maximize ? "the objective rises without end" : "the objective falls without end";
    case IQP_STATUS_TIME_LIMIT:
    case IQP_STATUS_ITERATION_LIMIT:
    case IQP_STATUS_INTERRUPTED:
        return "stopped before a verdict";
    default:
        return "no verdict could be verified";
    }
}

static void print_verdict(FILE *out, const solver_run *run)
{
    const solve_result *r = run->result;
    const char *point =
        r->feasible ? "; the point reached is feasible" : "; the point reached is not feasible";
    layout_field(out, "Status", "%s: %s%s", status_name(r->status),
                 meaning(r->status, run->problem->maximize),
                 status_is_verdict(r->status) ? "" : point);
    if (r->proof != PROOF_NONE)
        layout_field(out, "Proof", "%s", proof_sentence(r->proof));
    if (status_is_verdict(r->status))
        layout_field(out, "Decided in", "%s", precision_phrase(r->precision));
    if (r->status == IQP_STATUS_NUMERICAL_ERROR)
        layout_field(out, "In doubt", "%s The point shown is the best one met. %s",
                     doubt_sentence(r->doubt), doubt_advice(r, &run->options));
}

static void print_notes(FILE *out, const solver_run *run)
{
    note notes[MOST_NOTES];
    const int count = notes_of(run->problem, run->result, notes);
    for (int k = 0; k < count; k++)
        layout_field(out, "Note", "%s", notes[k].text);
}

static void print_accuracy(FILE *out, const solver_run *run)
{
    const solve_result *r = run->result;
    const phrase objective = layout_number(r->objective, LAYOUT_OBJECTIVE_DIGITS);
    const phrase primal = layout_number(r->residuals.primal, 2);
    if (r->status == IQP_STATUS_UNBOUNDED) {
        layout_field(out, "Objective", "%s where the ray starts", objective.text);
        layout_field(out, "Residuals", "primal %s (tolerance %g)", primal.text,
                     run->options.solver.tolerance);
        return;
    }
    layout_field(out, "Objective", "%s", objective.text);
    const char *fraction = run_fraction(run, FRACTION_OBJECTIVE, 0);
    if (fraction)
        layout_unbroken_field(out, "Exactly", fraction);
    layout_field(out, "Residuals", "primal %s, dual %s, gap %s (tolerance %g)", primal.text,
                 layout_number(r->residuals.dual, 2).text, layout_number(r->residuals.gap, 2).text,
                 run->options.solver.tolerance);
}

static void print_start(FILE *out, const solve_result *r)
{
    switch (r->start) {
    case START_VERTEX:
        layout_field(out, "Start",
                     r->phase1_iterations > 0 ? "vertex: %s of GLPK's phase 1" : "vertex",
                     layout_count(r->phase1_iterations, "iteration").text);
        break;
    case START_INTERIOR:
        layout_field(out, "Start", "interior: %s and %s",
                     layout_count(r->interior_steps, "interior step").text,
                     layout_count(r->block_exchanges, "block exchange").text);
        break;
    case START_DUAL:
        layout_field(out, "Start", "dual: the unconstrained minimum, after %s and %s",
                     layout_count(r->block_exchanges, "block exchange").text,
                     layout_count(r->repairs, "repair").text);
        break;
    case START_PENALTY:
        layout_field(out, "Start", "penalty: %s, by conjugate gradients",
                     layout_count(r->block_exchanges, "block exchange").text);
        break;
    case START_WARM:
        layout_field(out, "Start", "warm: the given point, after %s",
                     layout_count(r->repairs, "repair").text);
        break;
    case START_AUTO:
        break;
    }
    if (r->factors == FACTORS_AUTO)
        layout_field(out, "Pivots", "%" PRId64, r->iterations);
    else
        layout_field(out, "Pivots", "%" PRId64 ", on %s factors", r->iterations,
                     factors_name(r->factors));
}

static void print_search(FILE *out, const solve_result *r, bool maximize)
{
    const search_record *s = &r->search;
    const char *one = maximize ? "maximum" : "minimum", *many = maximize ? "maxima" : "minima";
    if (s->ran)
        layout_field(out, "Search", "%s met %" PRId64 " distinct %s and reached the best %s",
                     layout_count(s->starts, "start").text, s->distinct,
                     s->distinct == 1 ? one : many, layout_count(s->best_hits, "time").text);
    if (r->global.ran ||
        (r->status != IQP_STATUS_LOCAL_OPTIMUM && r->status != IQP_STATUS_STATIONARY))
        return;
    if (s->ran)
        layout_field(out, "Note", "--global proves whether this is the best %s.", one);
    else
        layout_field(out, "Note",
                     "%s %s may exist; --search SECONDS looks for them, --global proves the best.",
                     maximize ? "Higher" : "Lower", many);
}

static void print_bound(FILE *out, const solve_result *r, bool maximize)
{
    const global_record *g = &r->global;
    if (isnan(g->bound))
        layout_field(out, "Bound", "none is proved");
    else
        layout_field(out, "Bound", "%s: no feasible point is %s",
                     layout_number(g->bound, LAYOUT_OBJECTIVE_DIGITS).text,
                     maximize ? "higher" : "lower");
    if (!isnan(g->gap) && fabs(r->objective) < g->gap_floor)
        layout_field(out, "Gap",
                     "%s absolute, %s relative to the floor of %s, as the objective is smaller",
                     layout_number(g->gap, 2).text, layout_number(g->relative_gap, 2).text,
                     layout_number(g->gap_floor, 2).text);
    else if (!isnan(g->gap))
        layout_field(out, "Gap", "%s absolute, %s relative", layout_number(g->gap, 2).text,
                     layout_number(g->relative_gap, 2).text);
    if (g->history_length > 0)
        layout_field(out, "Tree", "%s in %s; reductions fixed %s",
                     layout_count(g->nodes, "node").text, layout_count(g->components, "block").text,
                     layout_count(g->fixed, "variable").text);
}

static void print_time(FILE *out, const solver_run *run)
{
    layout_field(out, "Time", "%s to read, %s to %s", layout_seconds(run->read_seconds).text,
                 layout_seconds(run->result->seconds).text,
                 run->result->check.ran ? "check" : "solve");
}

void section_summary(FILE *out, const solver_run *run)
{
    print_verdict(out, run);
    if (run->result->status != IQP_STATUS_INFEASIBLE)
        print_accuracy(out, run);
    const iqp_status status = run->result->status;
    if (run->result->global.ran && status != IQP_STATUS_INFEASIBLE &&
        status != IQP_STATUS_UNBOUNDED)
        print_bound(out, run->result, run->problem->maximize);
    print_start(out, run->result);
    print_time(out, run);
    print_search(out, run->result, run->problem->maximize);
    print_notes(out, run);
}

void section_check_summary(FILE *out, const solver_run *run)
{
    static const char *const reasons[] = {
        [IQP_STATUS_NOT_FEASIBLE] = "the point violates a constraint or a bound",
        [IQP_STATUS_NOT_STATIONARY] = "the point is feasible, but the first-order conditions fail",
        [IQP_STATUS_SADDLE] = "the first-order conditions hold, but nearby points are better"};
    const iqp_status status = run->result->status;
    const check_record *check = &run->result->check;
    const bool accepted = status_is_solved(status), rejected = status_is_rejection(status);
    layout_field(out, "Check", "%s", accepted ? "accepted" : rejected ? "rejected" : "unfinished");
    if (accepted)
        print_verdict(out, run);
    else
        layout_field(out, "Status", "%s: %s", status_name(status),
                     rejected ? reasons[status] : "stopped before a verdict on the point");
    const double least = check->least_tolerance;
    if (isfinite(least))
        layout_field(out, "Accepted by", "--tolerance %.2g", least);
    else if (isinf(least))
        layout_field(out, "Accepted by", "no tolerance");
    if (check->within_rounding)
        layout_field(
            out, "Digits",
            "The point itself misses the tolerance, but a verified optimum lies within the "
            "rounding of its printed values. That optimum is what is shown.");
    if (check->gain > 0)
        layout_field(out, "Gain", "%s%s",
                     isinf(check->gain) ? "From the point the objective improves without end"
                                        : "A solve from the point improves the objective by ",
                     isinf(check->gain) ? "" : layout_number(check->gain, 6).text);
    print_accuracy(out, run);
    layout_field(out, "Multipliers", "%s",
                 check->multipliers_found ? "found here: the file has none that fit"
                                          : "from the file");
    print_time(out, run);
}

static void print_share(FILE *out, const char *phase, double seconds, double total)
{
    if (seconds > 0)
        fprintf(out, "%-12s %12s  %5.1f%%\n", phase, layout_seconds(seconds).text,
                100 * seconds / total);
}

void section_stats(FILE *out, const solver_run *run)
{
    const solve_result *r = run->result;
    const double total = run->read_seconds + r->seconds;
    double other = r->seconds;
    fprintf(out, "%-12s %12s  %6s\n", "Phase", "Time", "Share");
    print_share(out, "read", run->read_seconds, total);
    for (solve_phase phase = 0; phase < PHASE_COUNT; phase++) {
        print_share(out, phase_name(phase), r->phase_seconds[phase], total);
        other -= r->phase_seconds[phase];
    }
    if (other > total / 1000)
        print_share(out, "other", other, total);
    putc('\n', out);
    layout_field(out, "Presolve", "removed %s and %s",
                 layout_count(r->removed_variables, "variable").text,
                 layout_count(r->removed_constraints, "constraint").text);
    layout_field(out, "Work", "%s, %s, %s",
                 layout_count(r->phase1_iterations, "GLPK iteration").text,
                 layout_count(r->interior_steps, "interior step").text,
                 layout_count(r->block_exchanges, "block exchange").text);
    layout_field(out, "", "%s, %s, %s",
                 layout_count(r->iterations + r->search.pivots, "pivot").text,
                 layout_count(r->factorizations, "factorization").text,
                 layout_count(r->repairs, "repair").text);
    layout_field(out, "", "%s nominal seconds, as --work-limit counts them",
                 layout_number(r->work, 3).text);
    putc('\n', out);
}
