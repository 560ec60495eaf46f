/* The forest's limits, on a problem that needs many nodes. */
#include "core/base/random.h"
#include "core/global/tree/forest.h"
#include "tests/support/in_context.h"
#include "tests/support/make_problem.h"

enum { N = 12, M = 4 };

typedef struct {
    forest_state last;
    int calls, interrupt_at;
    atomic_int interrupt;
} spectator;

static void spectate(void *data, const forest_state *now)
{
    spectator *s = data;
    assert_true(now->bound <= now->objective);
    assert_true(s->calls == 0 || now->objective <= s->last.objective);
    s->last = *now;
    s->interrupt = ++s->calls == s->interrupt_at;
}

/* Concave costs under dense rows that x = 0 meets. */
static proof_ending grow(context *c, size_t most_bytes, spectator *s)
{
    random_stream r = {3};
    double G[N * N] = {0}, A[M * N], lower[N + M], upper[N + M];
    for (int k = 0; k < N + M; k++) {
        lower[k] = -1;
        upper[k] = 1;
    }
    for (int j = 0; j < N; j++)
        G[j * N + j] = -1 - random_unit(&r);
    for (int e = 0; e < M * N; e++)
        A[e] = random_below(&r, 19) - 9;
    qp p = problem_from_dense(&(dense_spec){N, M, .G = G, .A = A, .lower = lower, .upper = upper});
    const survey v = survey_new(c, &p);
    const model unscaled = model_new(c, &v, SCALING_NONE);
    forest_task task = {.x = NEW(c, double, N),
                        .gap = 1e-2,
                        .most_nodes = INT64_MAX,
                        .most_bytes = most_bytes,
                        .observe = spectate,
                        .observer = s};
    assert_true(component_of_model(c, &p, &unscaled, &task.whole));
    solve_options options = *c->options;
    const solve_options *usual = c->options;
    options.interrupt = &s->interrupt;
    c->options = &options;
    const proof_ending ending = grow_forest(c, &task, &s->last);
    c->options = usual;
    qp_free(&p);
    return ending;
}

TEST_IN_CONTEXT(a_limit_leaves_a_true_bound)
{
    spectator whole = {0}, cramped = {0}, interrupted = {.interrupt_at = 3};
    assert_int_equal(grow(c, FOREST_BYTES, &whole), ENDING_CLOSED);
    assert_int_equal(grow(c, 5000, &cramped), ENDING_MEMORY_LIMIT);
    assert_int_equal(grow(c, FOREST_BYTES, &interrupted), ENDING_INTERRUPTED);
    assert_true(cramped.last.nodes < whole.last.nodes && interrupted.last.nodes == 3);
    assert_true(isfinite(cramped.last.bound) && cramped.last.bound < whole.last.objective);
    assert_true(isfinite(interrupted.last.bound) && interrupted.last.bound < whole.last.objective);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_limit_leaves_a_true_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
