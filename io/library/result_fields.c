/* A result's scalars, under the names that the JSON gives them. */
#include "io/library/result.h"

#include "io/library/fields.h"

static void offer_verdict(query *q, const result_handle *h, const solver_run *run)
{
    const iqp_result *r = run->result;
    offer_text(q, "status", run_status_name(run));
    offer_text(q, "proof", iqp_proof_name(r->proof));
    if (status_is_verdict(r->status))
        offer_text(q, "precision", iqp_precision_name(r->precision));
    if (r->status == IQP_NUMERICAL_ERROR && !run->check)
        offer_text(q, "doubt", iqp_doubt_name(r->doubt));
    offer_number(q, "objective", r->objective);
    offer_text(q, "objective_exact", iqp_fraction(r, h->n + h->m, IQP_FRACTION_OBJECTIVE, 0));
    offer_number(q, "feasible", r->feasible);
    offer_number(q, "tolerance", run->tolerance);
    offer_number(q, "residuals.primal", r->residuals.primal);
    offer_number(q, "residuals.dual", r->residuals.dual);
    offer_number(q, "residuals.gap", r->residuals.gap);
    if (r->proof == IQP_PROOF_CROSSED_BOUNDS)
        offer_number(q, "crossed", r->crossed);
}

static void offer_notes(query *q, const iqp_notes *notes)
{
    offer_number(q, "notes.faintly_nonconvex", notes->faint_eigenvalue != 0);
    offer_number(q, "notes.objective_within_rounding", notes->objective_rounding != 0);
    offer_number(q, "notes.rows_within_tolerance", notes->rows_within_tolerance);
    offer_number(q, "notes.noise_in_sides", notes->noise_in_sides);
    offer_number(q, "notes.curvature_within_rounding", notes->curvature_within_rounding);
    offer_number(q, "notes.rows_nearly_dependent", notes->rows_nearly_dependent);
    offer_number(q, "notes.tolerance_disagrees", notes->tolerance_disagrees);
    offer_number(q, "notes.dual_gave_way", notes->dual_gave_way);
}

static void offer_work(query *q, const iqp_result *r)
{
    offer_number(q, "iterations", r->iterations);
    offer_text(q, "start", iqp_start_name(r->start));
    offer_text(q, "factors", iqp_factors_name(r->factors));
    offer_number(q, "phase1_iterations", r->phase1_iterations);
    offer_number(q, "interior_steps", r->interior_steps);
    offer_number(q, "block_exchanges", r->block_exchanges);
    offer_number(q, "repairs", r->repairs);
    offer_number(q, "factorizations", r->factorizations);
    offer_number(q, "work", r->work);
    offer_number(q, "presolve.removed_variables", r->removed_variables);
    offer_number(q, "presolve.removed_constraints", r->removed_constraints);
    offer_number(q, "seconds.solve", r->seconds);
}

static void offer_search(query *q, const iqp_search_record *search)
{
    offer_number(q, "search.starts", search->starts);
    offer_number(q, "search.distinct", search->distinct);
    offer_number(q, "search.best_hits", search->best_hits);
    offer_number(q, "search.pivots", search->pivots);
}

static void offer_global(query *q, const iqp_global_record *global)
{
    offer_number(q, "bound", global->bound);
    offer_text(q, "global.ending", iqp_ending_name(global->ending));
    offer_number(q, "global.gap", global->gap);
    offer_number(q, "global.relative_gap", global->relative_gap);
    offer_number(q, "global.gap_floor", global->gap_floor);
    offer_number(q, "global.nodes", global->nodes);
    offer_number(q, "global.fixed", global->fixed);
    offer_number(q, "global.blocks", global->blocks);
}

static void offer_check(query *q, const iqp_check_result *check)
{
    offer_number(q, "check.accepted", check->finding == IQP_POINT_ACCEPTED);
    offer_number(q, "check.multipliers_found", check->multipliers_found);
    offer_number(q, "check.within_rounding", check->within_rounding);
    offer_number(q, "check.least_tolerance", check->least_tolerance);
}

static query ask(const iqp_result *result, const char *name)
{
    query q = query_for(name);
    if (iqp_result_status(result) == IQP_STATUS_EMPTY) {
        offer_text(&q, "status", "empty");
        return q;
    }
    const result_handle *h = result_handle_of(result);
    const solver_run run = result_as_run(result, NULL);
    offer_number(&q, "size.variables", h->n);
    offer_number(&q, "size.constraints", h->m);
    offer_verdict(&q, h, &run);
    offer_notes(&q, &result->notes);
    offer_work(&q, result);
    if (result->search.ran)
        offer_search(&q, &result->search);
    if (result->global.ran)
        offer_global(&q, &result->global);
    if (run.check)
        offer_check(&q, run.check);
    return q;
}

const char *iqp_result_text(const iqp_result *result, const char *name)
{
    return ask(result, name).text;
}

double iqp_result_number(const iqp_result *result, const char *name)
{
    return ask(result, name).number;
}
