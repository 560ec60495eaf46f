#include "core/curvature/equalities.h"

#include "core/curvature/edges.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/safeguard/dual_pivots.h"
#include "core/verify/convexity.h"
#include "core/verify/inertia.h"

/* The work allowed for showing convexity on the equalities, besides a share of that spent. */
static const double CONVEXITY_BUDGET = 3e5, CONVEXITY_SHARE = 0.1;

/* Up to this many constraints, a basis of the equalities costs too little to be worth avoiding. */
enum { SMALL = 100 };

/* The usual reason for a no: a variable of negative curvature that no equality restrains. */
static bool has_loose_concave_variable(const model *M)
{
    for (int j = 0; j < M->n; j++) {
        bool loose = M->lower[j] != M->upper[j] && sparse_entry(&M->G, j, j) < 0;
        for (int e = M->A.start[j]; loose && e < M->A.start[j + 1]; e++)
            loose = M->lower[M->n + M->A.index[e]] != M->upper[M->n + M->A.index[e]];
        if (loose)
            return true;
    }
    return false;
}

bool convex_on_equalities(tableau *t)
{
    const double work_limit = (1 + CONVEXITY_SHARE) * t->F->work + CONVEXITY_BUDGET;
    if (has_loose_concave_variable(t->M))
        return false;
    bool any = false;
    for (int k = 0; k < t->size; k++) {
        if (t->M->lower[k] != t->M->upper[k])
            continue;
        any |= k >= t->n;
        if (t->state[k] == STATE_INACTIVE &&
            (t->F->work > work_limit || !activate_constraint(t, k, true)))
            return false;
    }
    if (!any)
        return false;
    const memory_mark mark = memory_now(t->c);
    edges E = {.constraint = RAW(t->c, int, t->size)};
    for (int k = 0; k < t->size; k++)
        if (t->state[k] != STATE_INACTIVE && t->state[k] != STATE_FIXED)
            E.constraint[E.count++] = k;
    double *flattest = RAW(t->c, double, E.count);
    bool convex = edges_measure(t, &E, NULL, work_limit, true);
    if (convex && !is_semidefinite(t->c, &E.S, TOL_CURVATURE, flattest)) {
        convex = is_semidefinite(t->c, &E.S, TOL_CLEARLY_CURVED, NULL);
        if (convex)
            tableau_take_care(t);
        convex = convex && edges_measure(t, &E, NULL, INFINITY, true) &&
                 is_semidefinite(t->c, &E.S, TOL_CURVATURE, flattest);
    }
    convex = convex && !edges_curve_down(t, &E, flattest);
    memory_release(t->c, mark);
    return convex;
}

/* The pivots give the sharper test, and the inertia the cheaper. The pivots need balanced rows: an
 * entry that is faint in its row makes the curvature of its variable fainter still. */
bool problem_is_convex_on_equalities(context *c, const survey *v, const model *joint)
{
    if (joint && has_loose_concave_variable(joint))
        return false;
    const memory_mark mark = memory_now(c);
    const bool small = v->p->n + v->p->m <= SMALL;
    const model M =
        joint && !small ? *joint : model_new(c, v, small ? SCALING_ROWS_FIRST : SCALING_JOINT);
    bool convex = !has_loose_concave_variable(&M);
    if (convex && small) {
        tableau *t = watched_tableau_new(c, &M, false, factors_new(c, &M, FACTORS_SPARSE),
                                         PRICING_AUTO, NULL);
        tableau_standard_basis(t, &M);
        tableau_start(t, BASIS_TRUSTED);
        convex = convex_on_equalities(t);
    } else if (convex) {
        convex = is_semidefinite_where_held(c, &M, NULL, NULL);
    }
    memory_release(c, mark);
    return convex;
}
