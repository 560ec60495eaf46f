/* The linear algebra that the pivot loop needs. With s = Ax and N = n + m, every iterate satisfies
 *
 *     Gx - A'y - z = -g,    Ax - s = 0.                                                       (*)
 *
 * Constraint k owns two variables of (*): its value (x_j or s_i), numbered k, and its multiplier
 * (z_j or y_i), numbered N + k. A basis is N of these, and M_B is their columns. A complementary
 * basis holds the multiplier of each active constraint and the value of every other. */
#ifndef CORE_BASIS_FACTORS_H
#define CORE_BASIS_FACTORS_H

#include "core/linalg/rates.h"
#include "core/model/model.h"
#include "core/verify/convexity.h"

typedef enum {
    BASIS_TRUSTED, /* reached by pivots: only a breakdown changes it */
    BASIS_GUESSED, /* Z'GZ is semidefinite; whatever is nearly singular is mended */
    BASIS_TRIED,   /* the same, but if mending would be costly there are no factors */
    BASIS_VERTEX   /* nothing is known of Z'GZ: hold variables until Z is empty */
} basis_trust;

typedef enum {
    EXCHANGE_UPDATED,
    EXCHANGE_STALE,   /* made, but the point should now be recomputed */
    EXCHANGE_SINGULAR /* the factors are lost until the next call of factor */
} exchange_outcome;

typedef struct factors factors;
struct factors {
    /* Factor the complementary basis of `state`, after changing `state` as little as will make it
     * nonsingular: dependent rows become inactive and variables become temporary. If the context
     * stops meanwhile, every direction is empty. Returns false if there are no factors. */
    bool (*factor)(factors *f, constraint_state *state, basis_trust trust);

    /* How all variables move when the nonbasic `entering` moves at `rate`, which is 1 or -1. */
    void (*direct)(factors *f, int entering, double rate, direction *d);

    /* The variable of the last call of direct replaces `leaving`, whose rate was `pivot`. From a
     * complementary basis, a multiplier may replace only its own value. */
    exchange_outcome (*exchange)(factors *f, int entering, int leaving, double pivot);

    /* Solve M_B d = rhs. The basis is complementary, unless solves_any_basis. */
    void (*solve)(factors *f, const rates *rhs, direction *d);
    bool solves_any_basis;
    /* G is definite, so any value may replace its own multiplier, without a call of direct. */
    bool definite;
    factors_kind kind;

    bool careful;      /* set by the caller: prefer stability to sparsity */
    double drop_scale; /* likewise: at most 1, it scales the size below which a rate is noise */
    int64_t factorizations;
    double work;       /* entries touched so far: a clock that reads the same on every run */
    double solve_work; /* that of the last solve, which is about that of a pivot */
    double work_limit; /* set by the caller; past it, a factorization may give up as at a stop */
    double charged;    /* the part of the work that the context has been told of */
};

/* The entries that the pivots touch in a nominal second: about half of what they really do. */
static const double WORK_PER_SECOND = 4.5e8;

static inline void factors_charge(context *c, factors *F)
{
    context_charge(c, (F->work - F->charged) / WORK_PER_SECOND);
    F->charged = F->work;
}

/* `kind` may be FACTORS_AUTO. */
factors *factors_new(context *c, const model *M, factors_kind kind);

/* Whether FACTORS_AUTO would be dense. */
bool suits_dense_factors(const qp *p);

factors *sparse_factors_new(context *c, const model *M);
factors *null_factors_new(context *c, const model *M);

/* Dense too, from the factor of the definite Hessian of the problem that M models. */
factors *range_factors_new(context *c, const model *M, const hessian_factor *G);

double dense_factors_bytes(int n, int m);

#endif
