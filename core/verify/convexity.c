#include "core/verify/convexity.h"

#include "core/base/numbers.h"
#include "core/linalg/dense/cholesky.h"
#include "core/linalg/ldl/definite.h"
#include "core/linalg/sparse.h"
#include "core/linalg/twofold.h"
#include "core/model/tolerances.h"
#include "core/model/units.h"

faintness faintness_along(const sparse_matrix *G, const double *d)
{
    for (int j = 0; j < G->cols; j++)
        if (d[j] != 0 && has_rounded_entry(G, j, d))
            return FAINT_IN_ROUNDED_DATA;
    return FAINT_IN_EXACT_DATA;
}

double relative_curvature(const sparse_matrix *G, const double *d)
{
    twofold sum = {0};
    double terms = 0;
    for (int j = 0; j < G->cols; j++) {
        double size = 0;
        if (d[j] != 0)
            sum = twofold_plus_product(sum, d[j], twofold_dot_column(G, j, d, &size));
        terms += fabs(d[j]) * size;
    }
    return terms > 0 ? twofold_round(sum) / terms : 0;
}

static bool is_dominant(const sparse_matrix *S, double shift)
{
    for (int j = 0; j < S->cols; j++) {
        double excess = shift;
        for (int e = S->start[j]; e < S->start[j + 1]; e++)
            excess += S->index[e] == j ? S->value[e] : -fabs(S->value[e]);
        if (excess < 0)
            return false;
    }
    return true;
}

bool is_semidefinite(context *c, const sparse_matrix *S, double shift, double *flattest)
{
    if (!is_dominant(S, flattest ? 0 : shift))
        return ldl_is_definite(c, S, shift, flattest);
    if (flattest)
        memset(flattest, 0, S->cols * sizeof(double));
    return true;
}

/* sign G on the variables that move, scaled to a unit diagonal. */
typedef struct {
    const sparse_matrix *G;
    double sign;
    int count;
    int *number;   /* NONE for a variable that stays, or that G couples to no other */
    double *scale; /* 1 / sqrt(G_jj); 0 if it has no number */
    bool dominant;
    faintness faint;
} unit_hessian;

/* Returns false if a diagonal entry rules convexity out. With `all`, it must be positive, and every
 * variable gets a number. */
static bool scale_to_unit(context *c, const bool *moves, bool all, unit_hessian *H)
{
    const sparse_matrix *G = H->G;
    double *counts = RAW(c, double, G->cols);
    H->number = RAW(c, int, G->cols);
    H->scale = RAW(c, double, G->cols);
    H->dominant = true;
    for (int j = 0; j < G->cols; j++) {
        counts[j] = !moves || moves[j];
        H->scale[j] = counts[j] > 0 ? H->sign * sparse_entry(G, j, j) : 0;
        if (H->scale[j] < 0 || (all && H->scale[j] == 0))
            return false;
    }
    for (int j = 0; j < G->cols; j++) {
        const double diagonal = H->scale[j];
        double others = 0;
        if (counts[j] > 0) {
            counts[j] = 0;
            sparse_dot_sized(G, j, counts, &others);
            counts[j] = 1;
        }
        if (diagonal == 0 && others > 0)
            return false;
        H->dominant &= diagonal * (1 + TOL_ROUNDING) >= others;
        if (diagonal < others && H->dominant)
            note_faintness(&H->faint, has_rounded_entry(G, j, counts) ? FAINT_IN_ROUNDED_DATA
                                                                      : FAINT_IN_EXACT_DATA);
        H->number[j] = all || others > 0 ? H->count++ : NONE;
        H->scale[j] = all || others > 0 ? 1 / sqrt(diagonal) : 0;
    }
    return true;
}

/* As much as changing each entry by the share `slack` could lower diagonal entry j. */
static double lift(const unit_hessian *H, int j, double slack)
{
    double size = 0;
    sparse_dot_sized(H->G, j, H->scale, &size);
    return slack * size * H->scale[j];
}

/* The lift may have hidden negative curvature along the flattest direction. In rounded data, where
 * there may be several, any that is flat within rounding counts. */
static void examine_flattest(context *c, unit_hessian *H, const double *flattest)
{
    H->faint = FAINT_NONE;
    if (dense_magnitudes(H->count, flattest, NULL).most == 0)
        return;
    double *d = RAW(c, double, H->G->cols);
    for (int j = 0; j < H->G->cols; j++)
        d[j] = H->number[j] == NONE ? 0 : H->scale[j] * flattest[H->number[j]];
    const faintness kind = faintness_along(H->G, d);
    if (H->sign * relative_curvature(H->G, d) <
        (kind == FAINT_IN_ROUNDED_DATA ? TOL_ROUNDING : -TOL_TWOFOLD_DUST))
        H->faint = kind;
    memory_free(c, d);
}

/* The factor of the lifted matrix, or NULL. `flattest` may be NULL. */
static double **factor_densely(context *c, const unit_hessian *H, double slack, double *flattest)
{
    double **L = lower_triangle_of(c, H->G, H->number, H->count, H->sign, H->scale);
    for (int j = 0; j < H->G->cols; j++)
        if (H->number[j] != NONE)
            L[H->number[j]][H->number[j]] += lift(H, j, slack);
    if (!cholesky_factor(c, H->count, L, NULL))
        return NULL;
    if (flattest)
        cholesky_flattest(H->count, L, flattest);
    return L;
}

static bool is_semidefinite_lifted(context *c, const unit_hessian *H, double slack,
                                   double *flattest)
{
    if (is_best_factored_dense(H->G))
        return factor_densely(c, H, slack, flattest) != NULL;
    const sparse_matrix scaled = sparse_scaled(c, H->G, H->scale, H->scale, H->sign);
    for (int j = 0; j < scaled.cols; j++)
        for (int e = scaled.start[j]; H->number[j] != NONE && e < scaled.start[j + 1]; e++)
            if (scaled.index[e] == j)
                scaled.value[e] += lift(H, j, slack);
    const sparse_matrix S = H->count == scaled.cols ? scaled
                                                    : sparse_select(c, &scaled, H->number, H->count,
                                                                    H->number, H->count);
    return is_semidefinite(c, &S, 0, flattest);
}

static bool test_convexity(context *c, unit_hessian H, const bool *moves, double slack,
                           faintness *faint)
{
    const memory_mark mark = memory_now(c);
    bool convex = scale_to_unit(c, moves, false, &H);
    if (convex && !H.dominant) {
        double *flattest = faint ? RAW(c, double, H.count) : NULL;
        convex = is_semidefinite_lifted(c, &H, slack, flattest);
        if (convex && faint)
            examine_flattest(c, &H, flattest);
    }
    if (convex && faint)
        note_faintness(faint, H.faint);
    memory_release(c, mark);
    return convex;
}

bool is_convex_within(context *c, const sparse_matrix *G, double sign, const bool *moves,
                      double slack)
{
    return test_convexity(c, (unit_hessian){.G = G, .sign = sign}, moves, slack, NULL);
}

bool is_convex_on(context *c, const sparse_matrix *G, double sign, const bool *moves)
{
    return is_convex_within(c, G, sign, moves, TOL_ROUNDING);
}

bool problem_is_convex(context *c, const qp *p, faintness *faint)
{
    bool *moves = RAW(c, bool, p->n);
    for (int j = 0; j < p->n; j++)
        moves[j] = p->lower[j] != p->upper[j];
    const unit_hessian H = {.G = &p->G, .sign = p->maximize ? -1 : 1};
    const bool convex = test_convexity(c, H, moves, TOL_ROUNDING, faint);
    memory_free(c, moves);
    return convex;
}

hessian_factor factor_hessian(context *c, const qp *p)
{
    const memory_mark mark = memory_now(c);
    unit_hessian H = {.G = &p->G, .sign = p->maximize ? -1 : 1};
    double *flattest = RAW(c, double, p->n);
    double **L =
        scale_to_unit(c, NULL, true, &H) ? factor_densely(c, &H, TOL_ROUNDING, flattest) : NULL;
    if (L)
        examine_flattest(c, &H, flattest);
    hessian_factor f = {L != NULL, L && H.faint == FAINT_NONE, L ? H.faint : FAINT_NONE, L,
                        H.scale};
    for (int j = 0; j < p->n && f.definite; j++)
        f.definite = L[j][j] * L[j][j] > TOL_PLAIN_CURVATURE;
    if (!f.definite)
        memory_release(c, mark);
    return f;
}

bool has_definite_hessian(context *c, const qp *p)
{
    const memory_mark mark = memory_now(c);
    unit_hessian H = {.G = &p->G, .sign = p->maximize ? -1 : 1};
    bool definite = scale_to_unit(c, NULL, true, &H);
    if (definite) {
        const sparse_matrix S = sparse_scaled(c, H.G, H.scale, H.scale, H.sign);
        definite = is_semidefinite(c, &S, -TOL_PLAIN_CURVATURE, NULL);
    }
    memory_release(c, mark);
    return definite;
}
