#include "core/solver/plan.h"

#include "core/solver/attempts.h"
#include "core/solver/situation.h"

/* How much work an attempt may take; seconds_allowed has the figures. */
typedef enum {
    UNLIMITED,
    OPINION,
    BRIEF,
    EARLY_RACE,
    RACE,
    LIKE_COLD,
    LIKE_DUAL,
    LIKE_SPENT,
    RUNG
} budget;

typedef enum {
    PRESOLVED, /* if presolve has paid */
    AS_READ,
    EXACTLY,  /* as read, in rationals */
    CAREFULLY /* as read, and with stable factors in preference to sparse ones */
} form;

typedef struct {
    const char *name;
    attempt_method *run;
    unsigned when;
    form form;
    scaling scaling;
    budget budget;
} plan_row;

/* clang-format off */
static const plan_row STARTS[] = {
    {"given point",      run_given_point,     WARM,              AS_READ,   SCALING_NONE,       UNLIMITED},
    {"block exchanges",  run_block_exchanges, WARM_LARGE_CONVEX, AS_READ,   SCALING_JOINT,      UNLIMITED},
    {"warm pivots",      run_warm_pivots,     WARM,              AS_READ,   SCALING_ROWS_FIRST, LIKE_COLD},
    {"textbook",         run_textbook,        TEXTBOOK,          AS_READ,   SCALING_NONE,       UNLIMITED},
    {"blocks",           run_components,      SEPARABLE,         PRESOLVED, SCALING_NONE,       UNLIMITED},
    {"dual",             run_dual,            DUAL_SUITS,        PRESOLVED, SCALING_ROWS_FIRST, LIKE_DUAL},
    /* The cost of an interior run can be foreseen, and that of the pivots only once they are under way. */
    {"vertex",           run_vertex,          COSTLY_ORDERING,   PRESOLVED, SCALING_ROWS_FIRST, EARLY_RACE},
    {"interior",         run_cheap_interior,  INTERIOR_FIRST,    PRESOLVED, SCALING_JOINT,      UNLIMITED},
    {"vertex",           run_vertex,          PIVOTS_FIRST,      PRESOLVED, SCALING_ROWS_FIRST, RACE},
    {"penalty",          run_penalty,         RUINOUS_FILL,      PRESOLVED, SCALING_JOINT,      RACE},
    {"interior",         run_interior,        INTERIOR_IS_DUE,   PRESOLVED, SCALING_JOINT,      UNLIMITED},
    {"wide interior",    run_wide_interior,   WIDE_SIDES_MATTER, PRESOLVED, SCALING_JOINT,      UNLIMITED},
    /* The problem is now probably infeasible or unbounded. Pivots give the shorter certificate. */
    {"vertex",           run_vertex,          LARGE,             PRESOLVED, SCALING_ROWS_FIRST, BRIEF},
    {"certificates",     run_certificates,    LARGE,             PRESOLVED, SCALING_JOINT,      BRIEF},
    {"vertex",           run_vertex,          ALWAYS,            PRESOLVED, SCALING_ROWS_FIRST, UNLIMITED},
    /* A recovery, for when even the ladder has failed. */
    {"careful vertex",   run_vertex,          ALWAYS,            CAREFULLY, SCALING_JOINT,      UNLIMITED},
    {0}};

/* For a claim that is in doubt. Each rung goes on from the point that the last one reached. */
static const plan_row LADDER[] = {
    {"clean-up",         run_cleanup,         MINIMUM_CLAIMED,   AS_READ,   SCALING_NONE,       UNLIMITED},
    {"double-double",    run_double_double,   ALWAYS,            CAREFULLY, SCALING_ROWS_FIRST, RUNG},
    {"exact",            run_lenient_exact,   EXACT_AFFORDABLE,  EXACTLY,   SCALING_NONE,       LIKE_SPENT},
    {"strictly exact",   run_exact,           EXACT_AFFORDABLE,  EXACTLY,   SCALING_NONE,       LIKE_SPENT},
    {0}};
enum { FIRST_EXACT_RUNG = 2 };

/* Second opinions on a verdict: one whose objective is within rounding, and one with a weak spot. */
static const plan_row ON_ROUNDING[] = {
    {"double-double",    run_double_double,   WORTH_REFINING,    CAREFULLY, SCALING_ROWS_FIRST, OPINION},
    {"exact",            run_lenient_exact,   BEYOND_DOUBLES,    EXACTLY,   SCALING_NONE,       RUNG},
    {"exact",            run_lenient_exact,   FEW_ENTRIES,       EXACTLY,   SCALING_NONE,       OPINION},
    {0}};
static const plan_row ON_WEAK_SPOT[] = {
    {"exact",            run_lenient_exact,   FEW_ENTRIES,       EXACTLY,   SCALING_NONE,       BRIEF},
    {0}};

/* Under the option `exact`: the textbook's vertex, and the finish. */
static const plan_row EXACT_VERTEX =
    {"textbook",         run_phase1,          ALWAYS,            AS_READ,   SCALING_NONE,       UNLIMITED};
static const plan_row EXACT_FINISH =
    {"exact",            run_exact,           ALWAYS,            EXACTLY,   SCALING_NONE,       UNLIMITED};
/* clang-format on */

/* In nominal seconds, which count work and not time. */
static const double OPINION_SECONDS = 0.03, BRIEF_SECONDS = 0.2, RUNG_SECONDS = 3;

/* What the ordering of a Hessian with long columns takes for each entry. */
static const double ORDERING_SECONDS = 1e-6;

/* A dual start that was asked for may take this long before it gives way. */
static const double DUAL_SECONDS = 1;

/* Objectives disagree if they differ by this many tolerances. */
static const double DISAGREEMENT = 1e3;

/* Some budgets also grow with the cost of a cold interior run, by this factor or its inverse. */
static const double PATIENCE = 2;

static double seconds_allowed(const planner *P, budget b)
{
    const solver *s = P->s;
    const double cold = isfinite(P->interior.seconds) ? P->interior.seconds : 0;
    switch (b) {
    case OPINION:
        return OPINION_SECONDS + cold / PATIENCE;
    case BRIEF:
        return BRIEF_SECONDS;
    case EARLY_RACE:
        return ORDERING_SECONDS * sparse_entries(&s->as_read.p->G);
    case RACE:
        return P->interior.seconds;
    case LIKE_DUAL:
        return (s->start == START_DUAL ? DUAL_SECONDS : 0) + PATIENCE * cold;
    case LIKE_COLD:
        return P->interior.seconds > 0 ? BRIEF_SECONDS + PATIENCE * P->interior.seconds : INFINITY;
    case LIKE_SPENT:
        return P->no_start_is_left ? seconds_allowed(P, RUNG)
                                   : smaller(OPINION_SECONDS + PATIENCE * s->c->work, RUNG_SECONDS);
    case RUNG:
        return RUNG_SECONDS + PATIENCE * cold;
    default:
        return INFINITY;
    }
}

static bool is_due(const planner *P, const plan_row *row)
{
    return is_in_any(P, row->when) && !context_stopped(P->s->c);
}

static bool has_point(attempt_outcome made)
{
    return made != ATTEMPT_DECLINED && made != ATTEMPT_PAUSED;
}

static void learn(planner *P, const plan_row *row, attempt_outcome made)
{
    const subproblem *sub = &P->s->as_read;
    P->last = made;
    P->interior_waits |= made == ATTEMPT_PAUSED;
    P->wide_sides_matter |= made == ATTEMPT_NEEDS_WIDE_SIDES;
    P->trusts_start |= made == ATTEMPT_OFFERED;
    if (row->form == EXACTLY && made == ATTEMPT_OVER_BUDGET) {
        P->unfinished = point_new(P->s->c, sub->p->n + sub->p->m);
        point_copy(sub->p->n + sub->p->m, sub->found.at, P->unfinished);
    }
}

/* Whatever it reaches ends up as the claim on the problem as read. */
static attempt_outcome make_attempt(planner *P, const plan_row *row, event_kind kind)
{
    solver *s = P->s;
    context *c = s->c;
    const attempt a = {s,
                       row->form == PRESOLVED ? solver_subject(s) : &s->as_read,
                       row->scaling,
                       row->form == CAREFULLY,
                       seconds_allowed(P, row->budget),
                       row->budget == RACE || row->budget == EARLY_RACE,
                       P->trusts_start,
                       &P->components,
                       &P->interior};
    if (s->trace) {
        s->trace->origins = a.sub->origins;
        s->trace->begun &= kind == EVENT_CLIMB || s->trace->count[EVENT_PIVOT] > 0;
        trace_add(s->trace, (trace_event){kind, .objective = NAN, .attempt.name = row->name});
    }
    const memory_mark mark = memory_now(c);
    context_enter(c, PHASE_PREPARE);
    const attempt_outcome made = row->run(&a);
    if (made != ATTEMPT_PAUSED)
        memory_release(c, mark);
    if (a.sub == &s->reduced && has_point(made))
        solver_lift_claim(s);
    learn(P, row, made);
    return made;
}

static give_up_reason reason_for(const solver *s, attempt_outcome made)
{
    if (s->c->stopped)
        return REASON_STOPPED;
    switch (made) {
    case ATTEMPT_PAUSED:
        return REASON_POSTPONED;
    case ATTEMPT_DECLINED:
        return REASON_DECLINED;
    case ATTEMPT_OVER_BUDGET:
        return REASON_OVER_BUDGET;
    case ATTEMPT_FAILED:
    case ATTEMPT_NEEDS_WIDE_SIDES:
        return REASON_FAILED;
    default:
        if (made == ATTEMPT_OFFERED && s->as_read.found.proof == PROOF_NONE)
            return REASON_UNPROVED;
        return has_verdict(&s->result) ? REASON_NO_BETTER : REASON_IN_DOUBT;
    }
}

static void give_up(const solver *s, const plan_row *row, attempt_outcome made)
{
    const give_up_reason reason = reason_for(s, made);
    const doubt_kind doubt = reason == REASON_IN_DOUBT ? s->result.doubt : DOUBT_NONE;
    trace_add(s->trace, (trace_event){EVENT_GIVEN_UP,
                                      .objective = has_point(made) ? s->result.objective : NAN,
                                      .attempt = {row->name, reason, doubt}});
}

/* The verdict stands unless one of these rungs gives one that has no weak spot, or reaches a point
 * that is better than it allows. In that case there is no verdict, and the claim is that point. */
static void ask_second_opinion(planner *P, const plan_row *rungs)
{
    solver *s = P->s;
    const qp *p = s->as_read.p;
    solve_result *r = &s->result;
    const double objective = r->objective, rounding = r->notes.objective_rounding;
    const claim standing = s->as_read.found, other = claim_new(s->c, p);
    for (const plan_row *row = rungs; row->name; row++) {
        if (!is_due(P, row))
            continue;
        s->as_read.found = other;
        point_copy(p->n + p->m, standing.at, other.at);
        const attempt_outcome made = make_attempt(P, row, EVENT_CLIMB);
        if (!solver_judge(s) && has_verdict(r) && r->notes.objective_rounding == 0)
            return;
        const double gain = (p->maximize ? -1 : 1) * (objective - r->objective);
        if (rounding > 0 && r->feasible && gain > rounding) {
            result_set_status(r, IQP_STATUS_NUMERICAL_ERROR, r->proof);
            r->doubt = DOUBT_GAIN;
            give_up(s, row, made);
            return;
        }
        s->as_read.found = standing;
        solver_judge(s);
        give_up(s, row, made);
    }
}

/* Returns whether there is a verdict. */
static bool judge(planner *P)
{
    solver *s = P->s;
    const bool has_weak_spot = solver_judge(s);
    if (!has_verdict(&s->result) || s->c->options->exact)
        return has_verdict(&s->result);
    if (s->result.notes.objective_rounding != 0)
        ask_second_opinion(P, ON_ROUNDING);
    else if (has_weak_spot)
        ask_second_opinion(P, ON_WEAK_SPOT);
    return has_verdict(&s->result);
}

/* Try the rows that are due until there is a verdict. A start that ends in doubt has the ladder run
 * after it. Under the option `exact` that is enough, since rationals will finish from any point. */
static bool run_rows(planner *P, const plan_row *rows)
{
    solver *s = P->s;
    for (const plan_row *row = rows; row->name; row++) {
        if (!is_due(P, row))
            continue;
        const attempt_outcome made =
            make_attempt(P, row, rows == STARTS ? EVENT_ATTEMPT : EVENT_CLIMB);
        if (has_point(made) && judge(P))
            return true;
        give_up(s, row, made);
        if (rows == STARTS && (made == ATTEMPT_CLAIMED || made == ATTEMPT_BROKE_DOWN) &&
            (run_rows(P, LADDER) || (s->c->options->exact && s->trace && !s->c->stopped)))
            return true;
    }
    return false;
}

/* Rationals get their full budget only when no start is left. */
static bool run_last_resort(planner *P)
{
    solver *s = P->s;
    if (!P->unfinished.value)
        return false;
    point_copy(s->as_read.p->n + s->as_read.p->m, P->unfinished, s->as_read.found.at);
    P->unfinished = (point){0};
    P->no_start_is_left = true;
    return run_rows(P, LADDER + FIRST_EXACT_RUNG);
}

void plan_solve(solver *s)
{
    planner P = {.s = s};
    const bool in_fractions = s->c->options->exact && s->c->options->textbook && s->trace;
    foresee(&P);
    if (in_fractions && is_due(&P, &EXACT_VERTEX))
        make_attempt(&P, &EXACT_VERTEX, EVENT_ATTEMPT);
    if (in_fractions ? s->c->stopped : !run_rows(&P, STARTS) && !run_last_resort(&P))
        solver_give_up(s);
    s->cold_seconds = P.interior.seconds;
}

void plan_settle(solver *s)
{
    planner P = {.s = s};
    if (!judge(&P))
        run_rows(&P, LADDER);
}

void plan_estimate(solver *s)
{
    planner P = {.s = s};
    foresee(&P);
    for (const plan_row *row = STARTS; row->name; row++) {
        if (!is_due(&P, row))
            continue;
        const attempt_outcome made = make_attempt(&P, row, EVENT_ATTEMPT);
        if (made == ATTEMPT_CLAIMED)
            return;
        give_up(s, row, made);
    }
    s->as_read.found.proof = PROOF_NONE;
}

static bool same_answer(const solver *s, const solve_result *a, const solve_result *b)
{
    if (a->status >= IQP_STATUS_INFEASIBLE || b->status >= IQP_STATUS_INFEASIBLE)
        return a->status == b->status;
    const units *u = &s->verifier.units;
    const double size = fmax(fabs(a->objective), u->least_cost * u->typical);
    return fabs(a->objective - b->objective) <= DISAGREEMENT * s->c->options->tolerance * size;
}

void plan_finish_exactly(solver *s)
{
    const solve_result tolerant = s->result;
    solve_result *r = &s->result;
    const attempt_outcome made = make_attempt(&(planner){.s = s}, &EXACT_FINISH, EVENT_CLIMB);
    solver_judge(s);
    if (!has_verdict(r)) {
        give_up(s, &EXACT_FINISH, made);
        solver_give_up(s);
    } else if (has_verdict(&tolerant) && !same_answer(s, r, &tolerant)) {
        r->notes.tolerance_disagrees = true;
        r->notes.tolerant_status = tolerant.status;
        r->notes.tolerant_objective = tolerant.objective;
    }
}
