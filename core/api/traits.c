#include "core/api/traits.h"

#include "core/basis/factors.h"
#include "core/verify/convexity.h"

typedef struct {
    const qp *p;
    bool convex;
} convexity_request;

static void test_convexity(context *c, void *data)
{
    convexity_request *asked = data;
    asked->convex = problem_is_convex(c, asked->p, NULL);
}

bool qp_is_convex(const qp *p, const solve_options *options, bool *convex)
{
    convexity_request asked = {p, false};
    const bool done = context_run(options, test_convexity, &asked);
    *convex = asked.convex;
    return done;
}

double qp_dense_bytes(const qp *p)
{
    return dense_factors_bytes(p->n, p->m);
}
