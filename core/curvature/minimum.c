#include "core/curvature/minimum.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"

#include "core/pivot/pivots.h"
#include "core/pivot/ratio.h"
#include "core/pivot/refine.h"
#include "core/safeguard/dual_pivots.h"
#include "core/safeguard/rounds.h"

#include "core/curvature/weak.h"
#include "core/model/tolerances.h"
#include "core/verify/certificates.h"

#include <float.h>
#include <string.h>

/* The work that the searches of one solve may take: about a second. */
static const double SEARCH_BUDGET = 1.5e9;

/* An escape may gain less than the objective's rounding, so one for each constraint is allowed to
 * show nothing, up to this many. */
enum { MOST_FRUITLESS = 100 };

/* Each try finds more of the small multipliers to be real, but perhaps just one, at the cost of a
 * cone. After so many, they all count as positive. */
enum { TRIES_WITH_SMALL = 20 };

/* 1 if k stands at its lower bound, -1 at its upper, else 0. */
static double side_of(const tableau *t, int k)
{
    const double reach = t->tol.primal[k] * TOL_ACTIVE_CONE / t->tol.accuracy.violation;
    return t->value[k] - t->M->lower[k] <= reach   ? 1
           : t->M->upper[k] - t->value[k] <= reach ? -1
                                                   : 0;
}

/* A temporary constraint that happens to stand at a bound is that bound. */
static void name_temporaries(tableau *t)
{
    for (int k = 0; k < t->size && t->temporaries > 0; k++)
        if (t->state[k] == STATE_TEMPORARY && side_of(t, k) != 0)
            tableau_set_state(t, k, model_state_at(t->M, k, side_of(t, k) < 0));
}

/* The edges span the critical cone only if no constraint at a bound can move within Z, so every one
 * that can is made active. */
static bool hold_degenerate_constraints(tableau *t)
{
    for (int k = 0; k < t->size && t->active < t->n && tableau_poll(t) == OUTCOME_DONE; k++)
        if (t->state[k] == STATE_INACTIVE && side_of(t, k) != 0 &&
            !activate_constraint(t, k, false))
            return false;
    return true;
}

static degenerate_rows degenerate_constraints(const tableau *t, bool *equality)
{
    degenerate_rows rows = {0};
    rows.number = RAW(t->c, int, t->size);
    rows.sign = RAW(t->c, double, t->size);
    for (int k = 0; k < t->size; k++) {
        const double side = t->state[k] == STATE_INACTIVE ? side_of(t, k) : 0;
        rows.number[k] = side != 0 ? rows.count : NONE;
        if (side != 0) {
            equality[rows.count] = t->M->lower[k] == t->M->upper[k];
            rows.sign[rows.count++] = side;
        }
    }
    return rows;
}

static void scale_normals(const sparse_matrix *normals)
{
    for (int i = 0; i < normals->cols; i++) {
        double largest = 0;
        for (int e = normals->start[i]; e < normals->start[i + 1]; e++)
            largest = larger(largest, fabs(normals->value[e]));
        for (int e = normals->start[i]; e < normals->start[i + 1]; e++)
            normals->value[e] /= largest;
    }
}

typedef enum { PROVED, UNDECIDED, OUTWEIGHED, MOVED } finding;

/* Follow the way down until a constraint blocks it. The constraints that moved are held where they
 * arrive, so the basis is the same, and their multipliers now tell the pivots to go on. */
static outcome escape(tableau *t, const edges *E, const degenerate_rows *rows,
                      const weak_rule *rule, double *u, finding *found)
{
    double longest = 0;
    for (int e = 0; e < E->count; e++)
        longest = larger(longest, fabs(u[e]));
    for (int e = 0; e < E->count; e++) {
        const bool either_way = t->state[E->constraint[e]] == STATE_TEMPORARY;
        u[e] = (either_way ? fabs(u[e]) : u[e]) > DBL_EPSILON * longest ? u[e] * E->unit[e] : 0;
    }
    edges_combine(t, E, u);
    rates *d = &t->d.value;
    const double curvature = measure_curvature(t, d);
    if (curvature >= 0)
        return OUTCOME_BREAKDOWN;
    for (int e = 0; e < d->count; e++) {
        const int i = rows->number[d->index[e]];
        if (i != NONE && fabs(d->rate[e]) <= 10 * TOL_CONE * d->largest)
            d->rate[e] = 0;
    }
    const step next = first_blocking(t, INFINITY, TOL_PIVOT * d->largest, NONE);
    if (isinf(next.length)) {
        tableau_keep_ray(t);
        const bool proved = proves_unbounded(t->c, t->M, t->value, t->ray);
        return proved ? OUTCOME_UNBOUNDED : OUTCOME_BREAKDOWN;
    }
    if (multipliers_outweigh(t, E, u, -curvature * next.length / 2, rule)) {
        *found = OUTWEIGHED;
        return OUTCOME_DONE;
    }
    *found = MOVED;
    tableau_move(t, &t->d, next.length);
    for (int e = 0; e < E->count; e++)
        if (u[e] != 0)
            tableau_set_state(t, E->constraint[e], STATE_TEMPORARY);
    double distance = 0;
    for (int e = 0; e < d->count; e++)
        if (d->index[e] < t->n)
            distance = larger(distance, fabs(d->rate[e]) * t->M->scale[d->index[e]]);
    recompute_point(t);
    watch_escape(t, (model_side){next.blocking, next.pivot > 0}, next.length * distance);
    return OUTCOME_DONE;
}

/* Turn u into the cone, if a change of sign can. */
static bool turn_into_cone(const cone *K, double *u)
{
    if (!cone_contains(K, u))
        dense_scale(K->S.cols, -1, NULL, u, u);
    return cone_contains(K, u);
}

/* S only suggests the curvature. G itself has the last word where that is faint. */
static cone_answer examine_cone(tableau *t, const edges *E, const cone *K, cone_effort *effort,
                                double *u)
{
    const cone_answer answer = cone_examine(t->c, K, effort, u);
    if (answer != CONE_SAFE || !edges_curve_down(t, E, u))
        return answer;
    if (turn_into_cone(K, u))
        return CONE_WAY_DOWN;
    watch_of(t)->faint = FAINT_IN_EXACT_DATA;
    return CONE_UNDECIDED;
}

static outcome examine_once(tableau *t, cone_effort *effort, const weak_rule *rule, finding *found)
{
    context *c = t->c;
    edges E = weak_constraints(t, rule);
    *found = PROVED;
    effort->proof = PROOF_STRICT;
    if (E.count == 0)
        return OUTCOME_DONE;
    const int held = t->active;
    if (!hold_degenerate_constraints(t))
        return OUTCOME_BREAKDOWN;
    if (t->active > held)
        E = weak_constraints(t, rule);
    cone K = {.free = RAW(c, bool, E.count)};
    K.equality = RAW(c, bool, t->size);
    const degenerate_rows rows = degenerate_constraints(t, K.equality);
    *found = UNDECIDED;
    if (!edges_measure(t, &E, &rows, INFINITY, false))
        return OUTCOME_DONE;
    K.S = E.S;
    K.normals = E.normals;
    scale_normals(&K.normals);
    for (int e = 0; e < E.count; e++)
        K.free[e] = t->state[E.constraint[e]] == STATE_TEMPORARY;
    double *u = NEW(c, double, E.count);
    const cone_answer answer = examine_cone(t, &E, &K, effort, u);
    *found = answer == CONE_SAFE ? PROVED : UNDECIDED;
    return answer == CONE_WAY_DOWN ? escape(t, &E, &rows, rule, u, found) : OUTCOME_DONE;
}

/* Sets *proof, to PROOF_NONE after moving downhill. */
static outcome examine(tableau *t, cone_effort *effort, proof_kind *proof)
{
    weak_rule rule = {.include_small = true, .strongly_active = NEW(t->c, bool, t->size)};
    name_temporaries(t);
    for (int tries = 1;; tries++) {
        const memory_mark mark = memory_now(t->c);
        finding found;
        const outcome examined = examine_once(t, effort, &rule, &found);
        memory_release(t->c, mark);
        *proof = found == PROVED ? effort->proof : found == MOVED ? PROOF_NONE : PROOF_BUDGET_SPENT;
        if (examined != OUTCOME_DONE || found == PROVED || found == MOVED ||
            (found == UNDECIDED && !rule.include_small))
            return examined;
        rule.include_small &= found == OUTWEIGHED && tries < TRIES_WITH_SMALL;
    }
}

outcome descend_to_minimum(tableau *t, proof_kind *proof)
{
    cone_effort effort = {.budget = SEARCH_BUDGET};
    double lowest = INFINITY;

    for (int fruitless = 0; fruitless <= smaller_int(t->size, MOST_FRUITLESS);) {
        outcome reached = descend(t);
        *proof = PROOF_CONVEX;
        if (reached != OUTCOME_DONE || t->convex)
            return reached;

        fruitless += t->objective >= lowest;
        lowest = smaller(lowest, t->objective);
        const solve_phase phase = context_enter(t->c, PHASE_VERIFY);
        const memory_mark mark = memory_now(t->c);
        reached = examine(t, &effort, proof);
        memory_release(t->c, mark);
        context_enter(t->c, phase);
        if (t->c->stopped)
            return OUTCOME_STOPPED;
        if (reached == OUTCOME_BREAKDOWN && !t->F->careful) {
            /* The way down was noise in S: measure again, with refinement. */
            tableau_take_care(t);
            tableau_rebuild(t, true);
        } else if (reached != OUTCOME_DONE || *proof != PROOF_NONE)
            return reached;
    }
    return OUTCOME_BREAKDOWN;
}
