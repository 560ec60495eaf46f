/* The only place where a verdict is given. Whatever method made a claim, and in whatever precision,
 * it is checked here against the problem as read. Only its proof of curvature is not repeated. */
#ifndef CORE_VERIFY_VERDICT_H
#define CORE_VERIFY_VERDICT_H

#include "core/verify/claim.h"
#include "core/verify/evidence.h"

/* A result whose arrays belong to the context. Its ray and farkas are always allocated; the status
 * says whether they mean anything. */
solve_result result_new(context *c, const qp *p);

/* Put the claim's point into r, measured, and examine the evidence. If it holds, r has the verdict;
 * if not, r has the status IQP_STATUS_NUMERICAL_ERROR and says what is in doubt. Returns whether
 * the verdict rests on rounding that the data do not explain, or on curvature that is faint beside
 * other curvature, so that rationals should confirm it if they can afford to. */
bool judge_claim(const verifier *v, const claim *found, solve_result *r);

/* If two sides cross, give r that verdict and return true. */
bool judge_crossed_sides(const verifier *v, solve_result *r);

/* With more variables, rows and entries than this, rationals seldom give a second opinion in time.
 */
static inline bool has_few_entries(const qp *p)
{
    enum { OPINION_SIZE = 20000 };
    return (double)p->n + p->m + sparse_entries(&p->G) + sparse_entries(&p->A) <= OPINION_SIZE;
}

static inline bool has_verdict(const solve_result *r)
{
    return status_is_verdict(r->status);
}

#endif
