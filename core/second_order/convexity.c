#include "core/second_order/convexity.h"

#include "core/base/numbers.h"
#include "core/base/sparse.h"
#include "core/ldl/definite.h"

/* With a unit diagonal, eigenvalues above minus this are the rounding of the data and of the
 * factorization. */
static const double CONVEX_SLACK = 1e-10;

static bool is_dominant(const iqp_matrix *S, double shift)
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

bool is_semidefinite(context *c, const iqp_matrix *S, double shift)
{
    return is_dominant(S, shift) || ldl_is_definite(c, S, shift);
}

/* Number the moving variables that have curvature of their own and set scale = 1/sqrt(G_jj).
 * Returns their count; or IQP_NONE if a diagonal entry rules convexity out. */
static int curved_variables(const iqp_matrix *G, double sign, const bool *moves, int *number,
                            double *scale, bool *dominant)
{
    int count = 0;
    for (int j = 0; j < G->cols; j++) {
        double diagonal = 0, others = 0;
        for (int e = G->start[j]; (!moves || moves[j]) && e < G->start[j + 1]; e++)
            if (G->index[e] == j)
                diagonal = sign * G->value[e];
            else if (!moves || moves[G->index[e]])
                others += fabs(G->value[e]);
        if (diagonal < 0 || (diagonal == 0 && others > 0))
            return IQP_NONE;
        *dominant &= diagonal * (1 + CONVEX_SLACK) >= others;
        number[j] = others > 0 ? count : IQP_NONE;
        if (others > 0)
            scale[count++] = 1 / sqrt(diagonal);
    }
    return count;
}

bool is_convex_on(context *c, const iqp_matrix *G, double sign, const bool *moves)
{
    const memory_mark mark = memory_now(c);
    int *number = RAW(c, int, G->cols);
    double *scale = RAW(c, double, G->cols);
    bool dominant = true;
    const int count = curved_variables(G, sign, moves, number, scale, &dominant);
    bool convex = count != IQP_NONE;
    if (convex && !dominant) {
        const iqp_matrix S = sparse_select(c, G, number, count, number, count);
        for (int j = 0; j < count; j++)
            for (int e = S.start[j]; e < S.start[j + 1]; e++)
                S.value[e] *= sign * scale[j] * scale[S.index[e]];
        convex = is_semidefinite(c, &S, CONVEX_SLACK);
    }
    memory_release(c, mark);
    return convex;
}

bool problem_is_convex(context *c, const iqp_problem *p)
{
    bool *moves = RAW(c, bool, p->n);
    for (int j = 0; j < p->n; j++)
        moves[j] = p->lower[j] != p->upper[j];
    const bool convex = is_convex_on(c, &p->G, p->maximize ? -1 : 1, moves);
    memory_free(c, moves);
    return convex;
}
