/* Data that are rounded copies of a degenerate problem are, as they stand, often infeasible or
 * unbounded by a hair: in binary, 0.1 + 0.2 exceeds 0.3. Unless the user has asked for the exact
 * answer, that is not the one wanted. This is the only part of the exact method that looks at
 * sizes, and all that it passes over is checked again by the verdict. */
#include "core/exact/method.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/verify/flatness.h"

static double *rounded(const exact_tableau *t, const rational *x, int count)
{
    double *v = RAW(t->a->c, double, count);
    for (int k = 0; k < count; k++)
        v[k] = rational_to_double(t->a, &x[k]);
    return v;
}

/* What row k has left of its allowance, or of the part that rounding explains. */
static double allowance_of_row(const exact_solver *s, int k, bool upper, bool rounding_only)
{
    const exact_tableau *t = &s->t;
    const rational_matrix *K = &t->q->K;
    const verifier *v = s->lenient;
    double terms = 0;
    for (int e = K->start[k]; e < K->start[k + 1]; e++)
        terms += fabs(rational_to_double(t->a, &K->value[e]) *
                      rational_to_double(t->a, &t->value[K->index[e]]));
    const double side = upper ? v->p->upper[k] : v->p->lower[k], scale = v->scale[k];
    const double allowed = rounding_only
                               ? scale * units_rounding_miss(&v->units, side / scale, terms / scale)
                               : allowed_miss(v, k, side, terms);
    const twofold moved = rational_to_twofold(t->a, program_side(t->q, k, upper));
    return TOL_SHARE_OF_VERDICT * allowed - fabs(twofold_round(twofold_plus(moved, -side)));
}

/* The side of row k follows its value; an equality stays one. */
static void move_side(const exact_tableau *t, int k, bool upper)
{
    rational_set(t->a, program_side(t->q, k, upper), &t->value[k]);
    if (program_is_equality(t->q, k))
        rational_set(t->a, program_side(t->q, k, !upper), &t->value[k]);
}

/* s->number becomes the way from p's value to its side. Returns its length. */
static double violation(const exact_solver *s, int p, bool upper)
{
    const exact_tableau *t = &s->t;
    rational_subtract(t->a, s->number, program_side(t->q, p, upper), &t->value[p]);
    return fabs(rational_to_double(t->a, s->number));
}

bool forgive_rounding(exact_solver *s, int p, bool upper)
{
    if (!s->lenient || p < s->t.n || violation(s, p, upper) > allowance_of_row(s, p, upper, true))
        return false;
    move_side(&s->t, p, upper);
    return true;
}

bool forgive_conflict(exact_solver *s, int p, bool upper)
{
    exact_tableau *t = &s->t;
    if (!s->lenient)
        return false;
    int row = NONE;
    bool row_upper = false;
    double reach = violation(s, p, upper);
    for (int k = t->n; k < t->size; k++) {
        const double weight = rational_to_double(t->a, &t->rate[t->size + k]);
        const double settles =
            weight != 0 ? fabs(weight) * allowance_of_row(s, k, weight < 0, false) : 0;
        if (settles > reach) {
            reach = settles;
            row = k;
            row_upper = weight < 0;
        }
    }
    if (row == NONE)
        return false;
    if (row != p) {
        exact_direct(t, row, 1);
        rational_divide(t->a, s->number, s->number, &t->rate[p]);
        exact_move(t, s->number);
    }
    move_side(t, row, row_upper);
    return true;
}

bool edge_is_rounding(const exact_solver *s, int q)
{
    const exact_tableau *t = &s->t;
    /* An edge that curves up, however little, has a lowest point, and is followed to it. */
    const int curvature = rational_sign(&t->rate[q]) * rational_sign(&t->rate[t->size + q]);
    if (!s->lenient || curvature > 0)
        return false;
    double *x = rounded(t, t->value, t->n), *d = rounded(t, t->rate, t->n);
    double *y = rounded(t, t->multiplier + t->n, t->size - t->n);
    const bool level = is_level_edge(t->a->c, t->q->p, x, y, d);
    memory_free(t->a->c, x);
    memory_free(t->a->c, d);
    memory_free(t->a->c, y);
    return level;
}

bool mark_faint_multipliers(const exact_solver *s, bool *faint)
{
    const exact_tableau *t = &s->t;
    if (!s->lenient)
        return false;
    const qp *p = t->q->p;
    const double *scale = s->lenient->scale;
    double *x = rounded(t, t->value, t->n), gradient = 0;
    for (int j = 0; j < t->n; j++) {
        double terms = fabs(p->g[j]);
        sparse_dot_sized(&p->G, j, x, &terms);
        gradient = larger(gradient, terms * scale[j]);
    }
    memory_free(t->a->c, x);
    bool any = false;
    for (int k = 0; k < t->size; k++) {
        const double force = fabs(rational_to_double(t->a, &t->multiplier[k])) * scale[k];
        faint[k] = force > 0 && force <= TOL_FAINT_MULTIPLIER * gradient;
        any |= faint[k];
    }
    return any;
}

bool equalities_may_be_repeats(const exact_solver *s)
{
    return s->lenient && !s->convex_on_equalities && is_rounded(&s->t.q->p->A);
}

double curvature_lift(const exact_solver *s)
{
    return s->lenient && is_rounded(&s->t.q->p->G) ? 2 * TOL_ROUNDING : 0;
}
