/* Solving a problem whose answer is known, by every route, and failing the test unless each gets
 * it.
 */
#ifndef TESTS_SUPPORT_KNOWN_ANSWER_H
#define TESTS_SUPPORT_KNOWN_ANSWER_H

#include "tests/support/make_problem.h"
#include "tests/support/once.h"
#include "tests/support/unit.h"

#define TEST(name) static void name(void **state __attribute__((unused)))
#define INF INFINITY

typedef enum { VERTEX, INTERIOR, DUAL, TEXTBOOK, WARM, ROUTES } route;

typedef struct {
    iqp_status status;
    double objective; /* of a minimum */
    double error;     /* allowed beyond the tolerance, for an objective of 0 */
} truth;

static const truth INFEASIBLE = {.status = IQP_STATUS_INFEASIBLE},
                   UNBOUNDED = {.status = IQP_STATUS_UNBOUNDED};

static inline truth optimal(double objective)
{
    return (truth){IQP_STATUS_OPTIMAL, objective, 0};
}

/* What outlives the arrays of a result. */
typedef struct {
    precision_kind precision;
    result_notes notes;
    double farthest; /* the largest |x_j| */
} answer;

typedef struct {
    answer by[ROUTES];
} answers;

answer expect_with(const qp *p, const solve_options *o, truth t);

/* The warm start is at x = 1. */
answer expect_by(const qp *p, route way, truth t);

/* By every route. The first frees p. */
answers expect_of(qp p, truth t);
answers expect(dense_spec spec, truth t);

/* A check of x, with the row multipliers y or NULL, must end in this status. */
void expect_finding(dense_spec spec, const double *x, const double *y, iqp_status status);

/* The same, and a warm start from x must end at the truth. */
void expect_from(dense_spec spec, const double *x, const double *y, iqp_status status, truth t);

/* For problems too large to write out. Lack of memory aborts. */
draft draft_of_size(int n, int m);
void set_sides(draft *d, int k, double lower, double upper);
qp finished(draft *d);

#endif
