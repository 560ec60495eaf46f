#include "tests/support/known_answer.h"

#include <stdlib.h>
#include <string.h>

answer expect_with(const qp *p, const solve_options *o, truth t)
{
    solve_result r;
    assert_true(solve_once(p, o, &r));
    const double allowed = o->tolerance * fabs(t.objective) + t.error;
    const bool right = r.status == t.status &&
                       (!status_is_solved(t.status) || fabs(r.objective - t.objective) <= allowed);
    if (!right)
        print_error("%s %.17g from the %s start%s, but the truth is %s %.17g\n",
                    status_name(r.status), r.objective, start_name(r.start),
                    o->textbook ? " of the textbook" : "", status_name(t.status), t.objective);
    answer out = {r.precision, r.notes, 0};
    for (int j = 0; j < p->n; j++)
        out.farthest = fmax(out.farthest, fabs(r.value[j]));
    solve_result_free(&r);
    assert_true(right);
    return out;
}

answer expect_by(const qp *p, route way, truth t)
{
    const user_point ones = {.x = test_malloc(p->n * sizeof(double))};
    for (int j = 0; j < p->n; j++)
        ones.x[j] = 1;
    solve_options o = default_options();
    static const start_kind starts[ROUTES] = {
        [VERTEX] = START_VERTEX, [INTERIOR] = START_INTERIOR, [DUAL] = START_DUAL};
    o.start = starts[way];
    o.textbook = way == TEXTBOOK;
    o.warm = way == WARM ? &ones : NULL;
    const answer out = expect_with(p, &o, t);
    test_free(ones.x);
    return out;
}

answers expect_of(qp p, truth t)
{
    answers out;
    for (route way = 0; way < ROUTES; way++)
        out.by[way] = expect_by(&p, way, t);
    qp_free(&p);
    return out;
}

answers expect(dense_spec spec, truth t)
{
    return expect_of(problem_from_dense(&spec), t);
}

enum { MOST = 8 };

/* `room` holds the point's arrays. */
static user_point given_point(dense_spec spec, const double *x, const double *y,
                              double arrays[2][MOST])
{
    assert_true(spec.n + spec.m <= MOST);
    memcpy(arrays[0], x, spec.n * sizeof *x);
    if (y)
        memcpy(arrays[1] + spec.n, y, spec.m * sizeof *y);
    return (user_point){.x = arrays[0], .multiplier = y ? arrays[1] : NULL};
}

void expect_finding(dense_spec spec, const double *x, const double *y, iqp_status status)
{
    double arrays[2][MOST] = {0};
    const user_point given = given_point(spec, x, y, arrays);
    qp p = problem_from_dense(&spec);
    const solve_options o = default_options();
    solve_result check;
    assert_true(check_once(&p, &given, &o, &check));
    assert_int_equal(check.status, status);
    solve_result_free(&check);
    qp_free(&p);
}

void expect_from(dense_spec spec, const double *x, const double *y, iqp_status status, truth t)
{
    expect_finding(spec, x, y, status);
    double arrays[2][MOST] = {0};
    const user_point given = given_point(spec, x, y, arrays);
    qp p = problem_from_dense(&spec);
    solve_options o = default_options();
    o.warm = &given;
    expect_with(&p, &o, t);
    qp_free(&p);
}

draft draft_of_size(int n, int m)
{
    draft d;
    if (!draft_begin(&d, "test", n, m))
        abort();
    return d;
}

qp finished(draft *d)
{
    qp p;
    if (!draft_finish(d, &p))
        abort();
    return p;
}

void set_sides(draft *d, int k, double lower, double upper)
{
    d->problem.lower[k] = lower;
    d->problem.upper[k] = upper;
}
