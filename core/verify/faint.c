#include "core/verify/faint.h"

#include "core/base/numbers.h"
#include "core/linalg/ldl/definite.h"
#include "core/linalg/sparse.h"
#include "core/linalg/twofold.h"
#include "core/model/tolerances.h"
#include "core/verify/convexity.h"

/* A dense factorization in double-double of this order takes about a fifth of a second. */
enum { MOST_IN_TWOFOLD = 600 };
static const double TWOFOLD_PRODUCT_SECONDS = 5e-9;

/* A cheap refusal: a diagonal entry or a 2 by 2 minor that is plainly negative. */
static bool has_negative_minor(const sparse_matrix *G, const double *diagonal, const bool *moves)
{
    for (int j = 0; j < G->cols; j++)
        for (int e = G->start[j]; moves[j] && e < G->start[j + 1]; e++)
            if (moves[G->index[e]] &&
                (diagonal[j] < 0 ||
                 G->value[e] * G->value[e] > 2 * diagonal[j] * diagonal[G->index[e]]))
                return true;
    return false;
}

/* sign G on the variables that have a number, of which there are `count`. */
static sparse_matrix part_of_hessian(context *c, const qp *p, const int *number, int count)
{
    const sparse_matrix S = sparse_select(c, &p->G, number, count, number, count);
    for (int e = 0; p->maximize && e < sparse_entries(&S); e++)
        S.value[e] = -S.value[e];
    return S;
}

static void note_eigenvalue(context *c, const qp *p, const bool *moves, const double *diagonal,
                            result_notes *notes)
{
    const double sign = p->maximize ? -1 : 1;
    int *number = RAW(c, int, p->n), count = 0;
    double least = INFINITY, largest = 0;
    for (int j = 0; j < p->n; j++) {
        number[j] = moves[j] && diagonal[j] > 0 ? count++ : NONE;
        least = number[j] == NONE ? least : smaller(least, diagonal[j]);
        largest = number[j] == NONE ? largest : larger(largest, diagonal[j]);
    }
    const sparse_matrix S = part_of_hessian(c, p, number, count);
    notes->faint_eigenvalue =
        sign * ldl_lowest_eigenvalue(c, &S, larger(DBL_EPSILON * least, DBL_MIN),
                                     2 * TOL_WRITTEN_DIGITS * count * largest, NULL);
    notes->largest_diagonal = sign * largest;
}

void note_faint_nonconvexity(context *c, const qp *p, result_notes *notes)
{
    const memory_mark mark = memory_now(c);
    const double sign = p->maximize ? -1 : 1;
    bool *moves = RAW(c, bool, p->n);
    double *diagonal = RAW(c, double, p->n);
    for (int j = 0; j < p->n; j++) {
        moves[j] = p->lower[j] != p->upper[j];
        diagonal[j] = sign * sparse_entry(&p->G, j, j);
    }
    if (!has_negative_minor(&p->G, diagonal, moves) &&
        is_convex_within(c, &p->G, sign, moves, TOL_WRITTEN_DIGITS) &&
        !is_convex_on(c, &p->G, sign, moves))
        note_eigenvalue(c, p, moves, diagonal, notes);
    memory_release(c, mark);
}

/* Of a - u v. */
static twofold less_product(twofold a, twofold u, twofold v)
{
    a = twofold_plus_product(a, -u.high, v);
    a.low -= u.low * v.high;
    return a;
}

static twofold quotient(twofold a, twofold b)
{
    const twofold first = {a.high / b.high, 0};
    return twofold_plus(first, twofold_round(less_product(a, first, b)) / b.high);
}

bool is_definite_along(context *c, const qp *p, const double *d)
{
    const memory_mark mark = memory_now(c);
    int *number = RAW(c, int, p->n), count = 0;
    for (int j = 0; j < p->n; j++)
        number[j] = d[j] != 0 && sparse_length(&p->G, j) > 0 ? count++ : NONE;
    if (count > MOST_IN_TWOFOLD) {
        memory_release(c, mark);
        return false;
    }
    const sparse_matrix S = part_of_hessian(c, p, number, count);
    /* S = L D L', by rows. Row k of L is followed by D_k, and `scaled` is that row of L D. */
    twofold **L = RAW(c, twofold *, count), *scaled = RAW(c, twofold, count);
    bool definite = true;
    for (int k = 0; k < count && definite; k++) {
        L[k] = RAW(c, twofold, k + 1);
        for (int j = 0; j <= k; j++) {
            twofold sum = {sparse_entry(&S, j, k), 0};
            for (int i = 0; i < j; i++)
                sum = less_product(sum, scaled[i], L[j][i]);
            scaled[j] = twofold_normalize(sum);
            L[k][j] = j < k ? quotient(scaled[j], L[j][j]) : scaled[j];
        }
        context_charge(c, TWOFOLD_PRODUCT_SECONDS * k * k / 2);
        definite =
            L[k][k].high > TOL_REFINED_DUST * fabs(sparse_entry(&S, k, k)) && !context_stopped(c);
    }
    memory_release(c, mark);
    return definite;
}

bool deepen_faint_ray(context *c, const qp *p, const double *ray, double *deeper)
{
    const double sign = p->maximize ? -1 : 1, before = sign * relative_curvature(&p->G, ray);
    if (before < -TOL_PLAIN_CURVATURE)
        return false;
    const memory_mark mark = memory_now(c);
    int *number = RAW(c, int, p->n), count = 0;
    double *part = RAW(c, double, p->n), agreement = 0;
    double *unit = RAW(c, double, p->n);
    for (int j = 0; j < p->n; j++) {
        const bool loose = ray[j] != 0 || (isinf(p->lower[j]) && isinf(p->upper[j]));
        const double diagonal = fabs(sparse_entry(&p->G, j, j));
        unit[count] = diagonal > 0 ? 1 / sqrt(diagonal) : 1;
        part[count] = ray[j] / unit[count];
        number[j] = loose && sparse_length(&p->A, j) == 0 ? count++ : NONE;
    }
    const sparse_matrix as_read = part_of_hessian(c, p, number, count);
    const sparse_matrix S = sparse_scaled(c, &as_read, unit, unit, 1);
    const double size = sparse_largest(&S);
    if (size > 0)
        ldl_lowest_eigenvalue(c, &S, DBL_EPSILON * size, 2 * count * size, part);
    for (int j = 0; j < p->n; j++) {
        const int at = number[j];
        deeper[j] = at == NONE ? 0 : part[at] * unit[at];
        agreement += at == NONE ? 0 : part[at] * ray[j] / unit[at];
    }
    memory_release(c, mark);
    return agreement > 0 && sign * relative_curvature(&p->G, deeper) < before;
}
