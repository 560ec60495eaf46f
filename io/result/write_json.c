#include "io/result/write.h"

#include "io/result/emit.h"
#include "io/result/facts.h"
#include "io/result/notes.h"
#include "io/result/write_trace.h"

static void emit_heading(emitter *e, const char *file, const iqp_problem *p)
{
    emit_count(e, "format", SOLUTION_FORMAT);
    emit_string(e, "problem", p->name ? p->name : "");
    emit_string(e, "file", file);
    emit_string(e, "sense", p->maximize ? "maximize" : "minimize");
    emit_open(e, "size", '{');
    emit_count(e, "variables", p->n);
    emit_count(e, "constraints", p->m);
    emit_count(e, "matrix_entries", iqp_entries(&p->A));
    emit_count(e, "hessian_entries", iqp_entries(&p->G));
    emit_close(e, '}');
}

static void emit_notes(emitter *e, const solver_run *run)
{
    note notes[MOST_NOTES];
    const int count = notes_of(run->problem, run->result, notes);
    emit_open(e, "notes", '[');
    for (int k = 0; k < count; k++) {
        emit_open(e, NULL, '{');
        emit_string(e, "kind", notes[k].kind);
        emit_string(e, "text", notes[k].text);
        emit_close(e, '}');
    }
    emit_close(e, ']');
}

static void emit_verdict(emitter *e, const solver_run *run)
{
    const iqp_result *r = run->result;
    emit_string(e, "status", run_status_name(run));
    emit_string(e, "proof", iqp_proof_name(r->proof));
    emit_string(e, "precision",
                status_is_verdict(r->status) ? iqp_precision_name(r->precision) : NULL);
    if (r->status == IQP_NUMERICAL_ERROR && !run->check)
        emit_string(e, "doubt", iqp_doubt_name(r->doubt));
    emit_number(e, "objective", r->objective);
    emit_if_any(e, "objective_exact", run_fraction(run, IQP_FRACTION_OBJECTIVE, 0));
    if (r->global.ran)
        emit_number(e, "bound", r->global.bound);
    emit_flag(e, "feasible", r->feasible);
    emit_number(e, "tolerance", run->tolerance);
    emit_open(e, "residuals", '{');
    emit_number(e, "primal", r->residuals.primal);
    emit_number(e, "dual", r->residuals.dual);
    emit_number(e, "gap", r->residuals.gap);
    emit_close(e, '}');
    if (r->proof == IQP_PROOF_CROSSED_BOUNDS) {
        emit_open(e, "crossed", '{');
        emit_string(e, "name", iqp_name(run->problem, r->crossed));
        emit_string(e, "kind", kind_name(run->problem, r->crossed));
        emit_close(e, '}');
    }
    if (run->check) {
        emit_open(e, "check", '{');
        emit_flag(e, "accepted", run->check->finding == IQP_POINT_ACCEPTED);
        emit_flag(e, "multipliers_found", run->check->multipliers_found);
        emit_flag(e, "within_rounding", run->check->within_rounding);
        if (iqp_is_rejection(run->check->finding))
            emit_number(e, "least_tolerance", run->check->least_tolerance);
        emit_close(e, '}');
    }
}

static void emit_work(emitter *e, const solver_run *run)
{
    const iqp_result *r = run->result;
    emit_count(e, "iterations", r->iterations);
    emit_string(e, "start", iqp_start_name(r->start));
    emit_string(e, "factors", iqp_factors_name(r->factors));
    emit_count(e, "phase1_iterations", r->phase1_iterations);
    emit_count(e, "interior_steps", r->interior_steps);
    emit_count(e, "block_exchanges", r->block_exchanges);
    emit_count(e, "repairs", r->repairs);
    emit_count(e, "factorizations", r->factorizations);
    emit_number(e, "work", r->work);
    emit_open(e, "presolve", '{');
    emit_count(e, "removed_variables", r->removed_variables);
    emit_count(e, "removed_constraints", r->removed_constraints);
    emit_close(e, '}');
    emit_open(e, "seconds", '{');
    emit_number(e, "read", run->read_seconds);
    emit_number(e, "solve", r->seconds);
    emit_open(e, "phases", '{');
    for (iqp_phase phase = 0; phase < IQP_PHASE_COUNT; phase++)
        emit_number(e, iqp_phase_name(phase), r->phase_seconds[phase]);
    emit_close(e, '}');
    emit_close(e, '}');
}

static void emit_search(emitter *e, const iqp_search_record *search)
{
    emit_open(e, "search", '{');
    emit_count(e, "starts", search->starts);
    emit_count(e, "distinct", search->distinct);
    emit_count(e, "best_hits", search->best_hits);
    emit_count(e, "pivots", search->pivots);
    emit_open(e, "history", '[');
    for (int k = 0; k < search->history_length; k++) {
        emit_open(e, NULL, '{');
        emit_number(e, "seconds", search->history[k].seconds);
        emit_count(e, "start", search->history[k].start);
        emit_number(e, "objective", search->history[k].objective);
        emit_close(e, '}');
    }
    emit_close(e, ']');
    emit_close(e, '}');
}

static void emit_global(emitter *e, const iqp_global_record *global)
{
    emit_open(e, "global", '{');
    emit_string(e, "ending", iqp_ending_name(global->ending));
    emit_number(e, "gap", global->gap);
    emit_number(e, "relative_gap", global->relative_gap);
    emit_number(e, "gap_floor", global->gap_floor);
    emit_count(e, "nodes", global->nodes);
    emit_count(e, "fixed", global->fixed);
    emit_count(e, "blocks", global->blocks);
    emit_open(e, "history", '[');
    for (int k = 0; k < global->history_length; k++) {
        emit_open(e, NULL, '{');
        emit_number(e, "seconds", global->history[k].seconds);
        emit_count(e, "nodes", global->history[k].nodes);
        emit_number(e, "objective", global->history[k].objective);
        emit_number(e, "bound", global->history[k].bound);
        emit_close(e, '}');
    }
    emit_close(e, ']');
    emit_close(e, '}');
}

static void emit_entries(emitter *e, const char *key, const solver_run *run, int first, int count)
{
    const iqp_problem *p = run->problem;
    const iqp_result *r = run->result;
    emit_open(e, key, '[');
    for (int k = first; k < first + count; k++) {
        emit_open(e, NULL, '{');
        emit_string(e, "name", iqp_name(p, k));
        emit_number(e, "value", r->value[k]);
        emit_number(e, "multiplier", r->multiplier[k]);
        emit_string(e, "state", iqp_state_name(r->state[k]));
        if (r->ray)
            emit_number(e, "ray", r->ray[k]);
        if (r->farkas)
            emit_number(e, "farkas", r->farkas[k]);
        emit_if_any(e, "value_exact", run_fraction(run, IQP_FRACTION_VALUE, k));
        emit_if_any(e, "multiplier_exact", run_fraction(run, IQP_FRACTION_MULTIPLIER, k));
        emit_if_any(e, r->ray ? "ray_exact" : "farkas_exact",
                    run_fraction(run, IQP_FRACTION_CERTIFICATE, k));
        emit_close(e, '}');
    }
    emit_close(e, ']');
}

void solution_write_json(FILE *out, const solver_run *run, bool with_trace)
{
    const iqp_problem *p = run->problem;
    emitter e = {.out = out};
    emit_open(&e, NULL, '{');
    emit_heading(&e, run->file, p);
    emit_verdict(&e, run);
    emit_notes(&e, run);
    emit_work(&e, run);
    if (run->result->search.ran)
        emit_search(&e, &run->result->search);
    if (run->result->global.ran)
        emit_global(&e, &run->result->global);
    emit_entries(&e, "variables", run, 0, p->n);
    emit_entries(&e, "constraints", run, p->n, p->m);
    if (with_trace) {
        emit_trace(&e, p, run->result);
        emit_events(&e, p, run->result);
    }
    emit_close(&e, '}');
}

static void emit_sides(emitter *e, const char *key, side_counts counts)
{
    emit_open(e, key, '{');
    emit_count(e, "free", counts.free);
    emit_count(e, "one_sided", counts.one_sided);
    emit_count(e, "two_sided", counts.two_sided);
    emit_count(e, "fixed", counts.fixed);
    emit_close(e, '}');
}

static void emit_magnitudes(emitter *e, const char *key, magnitudes range)
{
    emit_open(e, key, '[');
    emit_number(e, NULL, range.least);
    emit_number(e, NULL, range.greatest);
    emit_close(e, ']');
}

void solution_write_json_info(FILE *out, const char *file, const iqp_problem *p, bool convex)
{
    const problem_facts facts = facts_of(p);
    emitter e = {.out = out};
    emit_open(&e, NULL, '{');
    emit_heading(&e, file, p);
    emit_flag(&e, "convex", convex);
    emit_sides(&e, "variable_kinds", facts.variables);
    emit_sides(&e, "constraint_kinds", facts.constraints);
    emit_open(&e, "density", '{');
    emit_number(&e, "matrix", facts.density_A);
    emit_number(&e, "hessian", facts.density_G);
    emit_close(&e, '}');
    emit_open(&e, "magnitudes", '{');
    emit_magnitudes(&e, "matrix", facts.A);
    emit_magnitudes(&e, "hessian", facts.G);
    emit_magnitudes(&e, "costs", facts.g);
    emit_magnitudes(&e, "bounds", facts.bounds);
    emit_magnitudes(&e, "sides", facts.sides);
    emit_close(&e, '}');
    emit_close(&e, '}');
}
