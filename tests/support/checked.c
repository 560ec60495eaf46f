#include "tests/support/checked.h"

#include "tests/support/checker.h"
#include "tests/support/unit.h"

#include <math.h>
#include <string.h>

solve_result solved(const qp *p, solve_options o)
{
    solve_result r;
    assert_true(solve_once(p, &o, &r));
    assert_null(checker_fault(p, &r, o.tolerance));
    return r;
}

planted plant(const char *name, int n)
{
    planted s;
    assert_true(generate(family_named(name), n, 3, &s));
    return s;
}

solve_options from_start(start_kind start)
{
    solve_options o = default_options();
    o.start = start;
    return o;
}

void assert_minimum(const solve_result *r, double objective, start_kind start)
{
    assert_true(r->status <= IQP_STATUS_LOCAL_OPTIMUM);
    assert_true(fabs(r->objective - objective) < 1e-9 * (1 + fabs(objective)));
    assert_int_equal(r->start, start);
}

void assert_finds_plant(const char *name, int n, solve_options o, start_kind start)
{
    planted s = plant(name, n);
    solve_result r = solved(&s.problem, o);
    assert_minimum(&r, s.objective, start);
    solve_result_free(&r);
    planted_free(&s);
}

int count_attempts(const solve_result *r, const char *name)
{
    int count = 0;
    for (const trace_event *e = r->events; e < r->events + r->event_count; e++)
        count += e->kind == EVENT_ATTEMPT && strcmp(e->attempt.name, name) == 0;
    return count;
}
