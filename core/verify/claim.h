/* What a method believes it has found, in the units and the sense of the problem that it was given.
 * It is no verdict until verdict.h has made it one. */
#ifndef CORE_VERIFY_CLAIM_H
#define CORE_VERIFY_CLAIM_H

#include "core/model/model.h"

typedef struct {
    proof_kind proof; /* the kind of minimum, ray or conflict; PROOF_NONE for a mere point */
    precision_kind precision;
    point at;                           /* temporary constraints are shown as such */
    double *value_low, *multiplier_low; /* n + m, above double precision */
    /* Some multipliers have the wrong sign, but their edges were followed and are level but for
     * rounding. */
    bool level_edges;
    /* The gain has been verified on a copy of the problem whose rows were eased. */
    bool rows_eased;
    double objective; /* in rationals only */
    double *
        certificate; /* n + m: a ray in the first n; or Farkas weights, of which the last m count */
    size_t *fraction; /* under the option `exact`, as in solve_result; else NULL */
} claim;

/* At the point of the bounds nearest to 0, with no proof. */
claim claim_new(context *c, const qp *p);

/* Take a point of the model, and withdraw any proof. */
void claim_set_point(claim *k, const model *M, point at);

/* The same for a point with low parts. */
void claim_set_twofold_point(claim *k, const model *M, point at, const double *value_low,
                             const double *multiplier_low);

/* Certificates in the model's units: d has n entries, and y has m. */
void claim_set_ray(claim *k, const model *M, const double *d);
void claim_set_farkas(claim *k, const model *M, const double *y);

/* Put to 0 each multiplier whose sign is not that of its state. */
void drop_wrong_signs(const qp *p, point at);

static inline bool proof_is_ray(proof_kind proof)
{
    return proof == PROOF_CURVED_RAY || proof == PROOF_LINEAR_RAY;
}

static inline bool proof_is_minimum(proof_kind proof)
{
    return proof != PROOF_NONE && proof <= PROOF_BUDGET_SPENT;
}

#endif
