/* Problems too large to enumerate, against the minimum that the generator planted. */
#include "tests/support/checker.h"
#include "tests/support/once.h"
#include "tests/support/property.h"

#include <math.h>

enum { LARGEST = 80 };
#define TOL_OBJECTIVE 1e-8

static const char *reaches_planted_minimum(trial *t)
{
    const family_landscape landscape =
        trial_plant(t, 1 + random_below(&t->random, LARGEST))->landscape;
    const solve_result *r = &t->result;
    if (!solve_once(&t->problem, &t->options, &t->result))
        return "lack of memory was reported";
    const bool convex = landscape == LANDSCAPE_CONVEX || landscape == LANDSCAPE_DEGENERATE;
    if (r->status != IQP_STATUS_OPTIMAL && (convex || r->status != IQP_STATUS_LOCAL_OPTIMUM))
        return "the status is wrong";
    const double excess = (r->objective - t->truth.objective) / fmax(1, fabs(t->truth.objective));
    const bool may_miss = landscape == LANDSCAPE_RUGGED && r->status == IQP_STATUS_LOCAL_OPTIMUM;
    if (excess < -TOL_OBJECTIVE || (excess > TOL_OBJECTIVE && !may_miss))
        return "the objective is not the planted one";
    return checker_fault(&t->problem, r, t->options.tolerance);
}

int main(void)
{
    return properties_run(&(property){"planted", reaches_planted_minimum, 0, 10}, 1);
}
