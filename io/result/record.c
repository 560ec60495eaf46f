#include "io/result/record.h"

#include "io/options/values.h"
#include "io/result/event_fields.h"

problem_outline outline_of(const qp *p, const char *file)
{
    return (problem_outline){
        p->name ? p->name : "", file, p->maximize, p->n, p->m, sparse_entries(&p->A),
        sparse_entries(&p->G)};
}

void record_fill(result_record *record, const solver_run *run)
{
    const solve_result *r = run->result;
    record->run = *run;
    record->problem = outline_of(run->problem, run->file);
    record->crossed = r->proof == PROOF_CROSSED_BOUNDS ? qp_name(run->problem, r->crossed) : NULL;
    record->note_count = notes_of(run->problem, r, record->notes);
}

void offer_outline(field_reader *to, const problem_outline *problem)
{
    const field rows[] = {
        {"format", INTEGER(SOLUTION_FORMAT)},
        {"version", TEXT(IQP_VERSION)},
        {"problem", TEXT(problem->name)},
        {"file", TEXT(problem->file)},
        {"sense", TEXT(problem->maximize ? "maximize" : "minimize")},
        {"size.variables", INTEGER(problem->n)},
        {"size.constraints", INTEGER(problem->m)},
        {"size.matrix_entries", INTEGER(problem->matrix_entries)},
        {"size.hessian_entries", INTEGER(problem->hessian_entries)},
    };
    OFFER_TABLE(to, rows);
}

static void offer_options(field_reader *to, int64_t unused)
{
    (void)unused;
    const option_values *values = &to->record->run.options;
    for (const named_option *o = NAMED_OPTIONS; o->name; o++) {
        if (!option_made_a_difference(o, values))
            continue;
        const option_spelling digits = option_spell(o, values);
        const char *word = option_word(o, values);
        to->take(to, &(field){o->name, option_type(o), .number = option_number(o, values),
                              .text = word ? word : digits.text});
    }
}

static void offer_note(field_reader *to, int64_t k)
{
    const note *n = &to->record->notes[k];
    OFFER(to, {"kind", TEXT(n->kind)}, {"text", TEXT(n->text)});
}

static void offer_improvement(field_reader *to, int64_t k)
{
    const improvement *step = &to->record->run.result->search.history[k];
    const field rows[] = {
        {"seconds", REAL(step->seconds)},
        {"start", INTEGER(step->start)},
        {"objective", REAL(step->objective)},
    };
    OFFER_TABLE(to, rows);
}

static void offer_milestone(field_reader *to, int64_t k)
{
    const milestone *step = &to->record->run.result->global.history[k];
    const field rows[] = {
        {"seconds", REAL(step->seconds)},
        {"nodes", INTEGER(step->nodes)},
        {"objective", REAL(step->objective)},
        {"bound", REAL(step->bound)},
    };
    OFFER_TABLE(to, rows);
}

static const char *fraction_of(const result_record *record, fraction_kind kind, int64_t k)
{
    return result_fraction(record->run.result, record->problem.n + record->problem.m, kind, (int)k);
}

static void offer_constraint(field_reader *to, int64_t k)
{
    const solve_result *r = to->record->run.result;
    const field rows[] = {
        {"name", CONSTRAINT(k)},
        {"value", REAL(r->value[k])},
        {"multiplier", REAL(r->multiplier[k])},
        {"state", TEXT(state_name(r->state[k]))},
        {"ray", REAL(r->ray ? r->ray[k] : 0), WHEN(r->ray)},
        {"farkas", REAL(r->farkas ? r->farkas[k] : 0), WHEN(r->farkas)},
        {"value_exact", TEXT_IF_ANY(fraction_of(to->record, FRACTION_VALUE, k))},
        {"multiplier_exact", TEXT_IF_ANY(fraction_of(to->record, FRACTION_MULTIPLIER, k))},
        {r->ray ? "ray_exact" : "farkas_exact",
         TEXT_IF_ANY(fraction_of(to->record, FRACTION_CERTIFICATE, k))},
    };
    OFFER_TABLE(to, rows);
}

static void offer_traced_pivot(field_reader *to, int64_t k)
{
    offer_pivot(to, &to->record->run.result->trace[k]);
}

static void offer_traced_event(field_reader *to, int64_t k)
{
    offer_event(to, &to->record->run.result->events[k]);
}

_Static_assert(PHASE_COUNT == 10, "give the new phase its row");

void offer_record(field_reader *to, const result_record *record)
{
    const solver_run *run = &record->run;
    const solve_result *r = run->result;
    const check_record *check = &r->check;
    const search_record *search = &r->search;
    const global_record *global = &r->global;
    const int n = record->problem.n;
    const bool traced = run->options.solver.trace == TRACE_ALL;
    const field rows[] = {
        {"options", IQP_TYPE_OBJECT, .entry = offer_options},

        {"status", TEXT(status_name(r->status))},
        {"proof", TEXT(proof_name(r->proof))},
        {"precision", TEXT(status_is_verdict(r->status) ? precision_name(r->precision) : NULL)},
        {"doubt", TEXT(doubt_name(r->doubt)), WHEN(r->status == IQP_STATUS_NUMERICAL_ERROR)},
        {"objective", REAL(r->objective)},
        {"objective_exact", TEXT_IF_ANY(fraction_of(record, FRACTION_OBJECTIVE, 0))},
        {"bound", REAL(global->bound), WHEN(global->ran)},
        {"feasible", FLAG(r->feasible)},
        {"tolerance", REAL(run->options.solver.tolerance)},
        {"residuals.primal", REAL(r->residuals.primal)},
        {"residuals.dual", REAL(r->residuals.dual)},
        {"residuals.gap", REAL(r->residuals.gap)},
        {"crossed.name", TEXT_IF_ANY(record->crossed)},
        {"crossed.kind", TEXT(kind_name(n, r->crossed)), WHEN(record->crossed)},
        {"check.accepted", FLAG(status_is_solved(r->status)), WHEN(check->ran)},
        {"check.multipliers_found", FLAG(check->multipliers_found), WHEN(check->ran)},
        {"check.within_rounding", FLAG(check->within_rounding), WHEN(check->ran)},
        {"check.least_tolerance", REAL(check->least_tolerance),
         WHEN(status_is_rejection(r->status))},
        {"notes", LIST(record->note_count, offer_note)},

        {"iterations", INTEGER(r->iterations)},
        {"start", TEXT(start_name(r->start))},
        {"factors", TEXT(factors_name(r->factors))},
        {"phase1_iterations", INTEGER(r->phase1_iterations)},
        {"interior_steps", INTEGER(r->interior_steps)},
        {"block_exchanges", INTEGER(r->block_exchanges)},
        {"repairs", INTEGER(r->repairs)},
        {"factorizations", INTEGER(r->factorizations)},
        {"work", REAL(r->work)},
        {"presolve.removed_variables", INTEGER(r->removed_variables)},
        {"presolve.removed_constraints", INTEGER(r->removed_constraints)},
        {"seconds.read", REAL(run->read_seconds)},
        {"seconds.solve", REAL(r->seconds)},
        {"seconds.phases.prepare", REAL(r->phase_seconds[PHASE_PREPARE])},
        {"seconds.phases.convexity", REAL(r->phase_seconds[PHASE_CONVEXITY])},
        {"seconds.phases.vertex", REAL(r->phase_seconds[PHASE_VERTEX])},
        {"seconds.phases.interior", REAL(r->phase_seconds[PHASE_INTERIOR])},
        {"seconds.phases.pivots", REAL(r->phase_seconds[PHASE_PIVOTS])},
        {"seconds.phases.factor", REAL(r->phase_seconds[PHASE_FACTOR])},
        {"seconds.phases.verify", REAL(r->phase_seconds[PHASE_VERIFY])},
        {"seconds.phases.search", REAL(r->phase_seconds[PHASE_SEARCH])},
        {"seconds.phases.exact", REAL(r->phase_seconds[PHASE_EXACT])},
        {"seconds.phases.global", REAL(r->phase_seconds[PHASE_GLOBAL])},

        {"search.starts", INTEGER(search->starts), WHEN(search->ran)},
        {"search.distinct", INTEGER(search->distinct), WHEN(search->ran)},
        {"search.best_hits", INTEGER(search->best_hits), WHEN(search->ran)},
        {"search.pivots", INTEGER(search->pivots), WHEN(search->ran)},
        {"search.history", LIST(search->history_length, offer_improvement), WHEN(search->ran)},

        {"global.ending", TEXT(ending_name(global->ending)), WHEN(global->ran)},
        {"global.gap", REAL(global->gap), WHEN(global->ran)},
        {"global.relative_gap", REAL(global->relative_gap), WHEN(global->ran)},
        {"global.gap_floor", REAL(global->gap_floor), WHEN(global->ran)},
        {"global.nodes", INTEGER(global->nodes), WHEN(global->ran)},
        {"global.fixed", INTEGER(global->fixed), WHEN(global->ran)},
        {"global.blocks", INTEGER(global->components), WHEN(global->ran)},
        {"global.history", LIST(global->history_length, offer_milestone), WHEN(global->ran)},

        {"variables", LIST(n, offer_constraint)},
        {"constraints", LIST(record->problem.m, offer_constraint), .first = n},
        {"trace", LIST(r->trace_length, offer_traced_pivot), WHEN(traced)},
        {"events", LIST(r->event_count, offer_traced_event), WHEN(traced)},
    };
    to->record = record;
    to->n = n;
    to->fractions = r->fraction_text;
    to->listed = r->event_constraints;
    offer_outline(to, &record->problem);
    OFFER_TABLE(to, rows);
}
