/* A tiny problem of any outcome beside two planted ones, with their variables and rows interleaved.
 * The whole is large enough to be solved by components, whose truths give its own. */
#include "tests/support/checked.h"
#include "tests/support/checker.h"
#include "tests/support/known_answer.h"
#include "tests/support/property.h"

enum { PARTS = 3, PLANTED_SIZE = 420, MOST = 2 * PLANTED_SIZE + TINY_K };

static void shuffle(random_stream *random, int count, int *place)
{
    for (int k = 0; k < count; k++) {
        const int other = random_below(random, k + 1);
        place[k] = k;
        place[k] = place[other];
        place[other] = k;
    }
}

/* Always as a minimization. */
static void add_part(draft *d, const qp *p, const int *column, const int *row)
{
    const double sign = p->maximize ? -1 : 1;
    d->problem.c0 += sign * p->c0;
    for (int j = 0; j < p->n; j++) {
        d->problem.g[column[j]] = sign * p->g[j];
        set_sides(d, column[j], p->lower[j], p->upper[j]);
        for (int e = p->G.start[j]; e < p->G.start[j + 1] && p->G.index[e] <= j; e++)
            draft_add_G(d, column[p->G.index[e]], column[j], sign * p->G.value[e]);
        for (int e = p->A.start[j]; e < p->A.start[j + 1]; e++)
            draft_add_A(d, row[p->A.index[e]], column[j], p->A.value[e]);
    }
    for (int i = 0; i < p->m; i++)
        set_sides(d, d->problem.n + row[i], p->lower[p->n + i], p->upper[p->n + i]);
}

static qp joined(random_stream *random, const qp *const part[PARTS])
{
    int n = 0, m = 0, column[MOST] = {0}, row[MOST] = {0};
    for (int k = 0; k < PARTS; k++)
        n += part[k]->n, m += part[k]->m;
    shuffle(random, n, column);
    shuffle(random, m, row);
    draft d = draft_of_size(n, m);
    for (int k = 0, j = 0, i = 0; k < PARTS; j += part[k]->n, i += part[k++]->m)
        add_part(&d, part[k], column + j, row + i);
    return finished(&d);
}

/* `rest` is the planted parts' minimum. */
static const char *whole_fault(const trial *t, const solve_result *r, double rest, bool convex)
{
    const oracle_outcome known = t->truth.outcome;
    if (r->status == IQP_STATUS_INFEASIBLE || known == ORACLE_INFEASIBLE)
        return r->status == IQP_STATUS_INFEASIBLE && known == ORACLE_INFEASIBLE
                   ? NULL
                   : "feasibility is wrong";
    if (r->status == IQP_STATUS_UNBOUNDED)
        return known == ORACLE_UNBOUNDED ? NULL : "the problem is not unbounded";
    if (r->status > IQP_STATUS_LOCAL_OPTIMUM)
        return "no verdict was proved";
    if (count_attempts(r, "blocks") != 1 || count_attempts(r, "interior") < 2)
        return "the problem was not split";
    if (r->status == IQP_STATUS_OPTIMAL && !(convex && oracle_is_convex(&t->tiny)))
        return "optimal is claimed, but a component is not convex on its equalities";
    if (known == ORACLE_UNBOUNDED)
        return oracle_is_convex(&t->tiny) ? "an optimum is claimed for a convex ray" : NULL;
    const double excess = r->objective - rest - (t->tiny.maximize ? -1 : 1) * t->truth.objective;
    return excess < -1e-7 || (excess > 1e-7 && oracle_is_convex(&t->tiny))
               ? "the objective is not the sum of the components'"
               : NULL;
}

static const char *components_add_up(trial *t)
{
    const bool convex = random_below(&t->random, 3) > 0;
    planted a = plant("banded", PLANTED_SIZE);
    planted b = plant(convex ? "sparse-convex" : "sparse-indefinite", PLANTED_SIZE);
    qp whole = joined(&t->random, (const qp *const[]){&a.problem, &t->problem, &b.problem});
    const solve_options o = default_options();
    solve_result r;
    const char *fault =
        solve_once(&whole, &o, &r) ? checker_fault(&whole, &r, o.tolerance) : "lack of memory";
    fault = fault ? fault : whole_fault(t, &r, a.objective + b.objective, convex);
    solve_result_free(&r);
    qp_free(&whole);
    planted_free(&a);
    planted_free(&b);
    return fault;
}

int main(void)
{
    return properties_run(&(property){"components", components_add_up, 0, 20}, 1);
}
