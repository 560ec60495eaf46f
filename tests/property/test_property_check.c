/* Checks of true optima, saddles and bad points, none of which comes with multipliers. */
#include "tests/support/checker.h"
#include "tests/support/once.h"
#include "tests/support/property.h"

#include <math.h>

/* Short enough that only the constraints active at a tiny problem's point can stop it. */
#define STEP 1e-3

/* Does a short step along the ray stay feasible and improve the objective? */
static bool leads_down(const trial *t)
{
    const qp *p = &t->problem;
    const double *ray = t->result.ray;
    double x[TINY_N], longest = 0;
    for (int j = 0; j < p->n; j++)
        longest = fmax(longest, fabs(ray[j] / t->disguise.factor[j]));
    for (int j = 0; j < p->n; j++)
        x[j] = t->point[j] + STEP * ray[j] / longest;
    const double change = checker_objective(p, x) - checker_objective(p, t->point);
    return checker_residuals(p, x, NULL).primal <= t->options.tolerance &&
           (p->maximize ? change > 0 : change < 0);
}

static const char *finding_fault(trial *t, const double *original_x, iqp_status expected)
{
    static const char *const missed[] = {
        [IQP_STATUS_LOCAL_OPTIMUM] = "a local optimum was refused",
        [IQP_STATUS_NOT_FEASIBLE] = "an infeasible point was not found infeasible",
        [IQP_STATUS_NOT_STATIONARY] = "a point on a slope was not found to be one",
        [IQP_STATUS_SADDLE] = "a saddle was not found to be one"};
    disguise_point(&t->disguise, original_x, t->point);
    t->has_point = true;
    if (!check_once(&t->problem, &(user_point){.x = t->point}, &t->options, &t->result))
        return "lack of memory was reported";
    const iqp_status finding =
        status_is_solved(t->result.status) ? IQP_STATUS_LOCAL_OPTIMUM : t->result.status;
    if (finding != expected)
        return missed[expected];
    if (finding == IQP_STATUS_SADDLE && !(t->result.ray && leads_down(t)))
        return "the way down from a saddle is not one";
    return finding == IQP_STATUS_LOCAL_OPTIMUM ? trial_fault(t) : NULL;
}

static const char *accepts_global_optimum(trial *t)
{
    t->skipped = t->truth.outcome != ORACLE_ATTAINED;
    return t->skipped ? NULL : finding_fault(t, t->truth.x, IQP_STATUS_LOCAL_OPTIMUM);
}

/* The anchor, or as often one of its neighbours. */
static const char *judges_integer_point(trial *t)
{
    int x[TINY_N];
    double point[TINY_N];
    const int moved = random_below(&t->random, 2 * t->tiny.n);
    for (int j = 0; j < t->tiny.n; j++)
        point[j] = x[j] =
            t->tiny.anchor[j] + (j == moved ? 2 * random_below(&t->random, 2) - 1 : 0);
    return finding_fault(t, point, oracle_judge(&t->tiny, x));
}

int main(void)
{
    static const property properties[] = {
        {"check_optimum", accepts_global_optimum, 0, 4},
        {"check_point", judges_integer_point, 0, 2},
        {"check_in_disguise", judges_integer_point,
         DISGUISE_PERMUTE | DISGUISE_NEGATE | DISGUISE_REPEAT | DISGUISE_SCALE_EXACTLY, 4},
    };
    return properties_run(properties, sizeof properties / sizeof *properties);
}
