/* What a call needs of the thread that makes it: a stack, but no particular floating-point mode. */
#include "tests/support/example.h"

#include <fenv.h>
#include <float.h>
#include <pthread.h>
#include <stdlib.h>
#ifdef __SSE2__
#include <pmmintrin.h>
#endif

static void enter_foreign_mode(void)
{
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#ifdef __SSE2__
    _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#endif
}

/* A number that tells the modes apart. */
static int mode_now(void)
{
    const volatile double least = DBL_MIN, half = least / 2;
    return (fegetround() + fegetexcept()) * 2 + (half == 0);
}

typedef struct {
    int mode, calls, calls_in_another;
} witness;

static int note_mode(void *data, const iqp_notice *notice)
{
    (void)notice;
    witness *w = data;
    w->calls++;
    w->calls_in_another += mode_now() != w->mode;
    return 0;
}

/* Each kind of call that computes. The search runs on two threads. Returns whether all succeeded.
 */
static bool use_everything(const client *c)
{
    int convex;
    return !(iqp_problem_read(c->problem, "p.qps", c->options) ||
             iqp_options_set_text(c->options, "tolerance", "3e-9") ||
             iqp_options_set_number(c->options, "starts", 6) ||
             iqp_options_set_number(c->options, "threads", 2) ||
             iqp_problem_test_convexity(c->problem, c->options, &convex) ||
             iqp_solver_solve(c->solver, c->problem, c->options, c->result) ||
             iqp_result_write(c->result, c->problem, "html", "p.html") ||
             iqp_result_write(c->result, c->problem, "sol", "p.sol") ||
             iqp_solver_read_point(c->solver, c->problem, "p.sol", IQP_FOR_CHECK, c->options) ||
             iqp_solver_check(c->solver, c->problem, c->options, c->result) ||
             iqp_problem_write(c->problem, "q.lp"));
}

static void the_callers_mode_changes_no_digit_and_is_kept(void **state)
{
    const client *c = *state;
    use_generated(c, "rugged-rows", 30);
    OK(iqp_problem_write(c->problem, "p.qps"));
    char *solution[2];
    double tolerance[2];
    for (int foreign = 0; foreign <= 1; foreign++) {
        if (foreign)
            enter_foreign_mode();
        witness w = {.mode = mode_now()};
        const bool used = !iqp_options_set_trace(c->options, note_mode, &w) &&
                          !iqp_options_set_progress(c->options, note_mode, &w) && use_everything(c);
        const int after = mode_now();
        fesetenv(FE_DFL_ENV);
        assert_true(used && after == w.mode && w.calls > 0 && w.calls_in_another == 0);
        assert_int_equal(w.mode != mode_now(), foreign);
        solution[foreign] = read_text("p.sol");
        tolerance[foreign] = iqp_options_number(c->options, "tolerance");
    }
    assert_string_equal(solution[0], solution[1]);
    assert_true(tolerance[0] == tolerance[1]);
    free(solution[0]);
    free(solution[1]);
}

static void matrices_are_stored_alike_in_any_mode(void **state)
{
    iqp_problem *p = ((const client *)*state)->problem;
    enter_foreign_mode();
    const int code =
        iqp_problem_set_dense(p, IQP_MATRIX_A, 1, 2, VALUES(DBL_TRUE_MIN, 1)) ||
        iqp_problem_set_sparse(p, IQP_MATRIX_G, 2, 2, INTS(0, 2, 2), INTS(0, 0), VALUES(1, 1e-30));
    fesetenv(FE_DFL_ENV);
    OK(code);
    assert_true(iqp_problem_entries(p, IQP_MATRIX_A)[0] == DBL_TRUE_MIN);
    assert_true(iqp_problem_entries(p, IQP_MATRIX_G)[0] == 1);
}

/* The manual's figure is for a plain build: a sanitizer's frames are larger. */
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define PLAIN_FRAMES
static void *use_on_thread(void *c)
{
    return use_everything(c) ? c : NULL;
}

static void the_stack_in_the_manual_is_enough(void **state)
{
    enum { STATED = 192 << 10, STACK_BYTES = 1 << 20, PAINT = 0xa5 };
    client *c = *state;
    use_generated(c, "rugged-rows", 8);
    OK(iqp_problem_write(c->problem, "p.qps"));
    OK(iqp_options_set_number(c->options, "global", 1));
    unsigned char *stack = malloc(STACK_BYTES);
    assert_non_null(stack);
    memset(stack, PAINT, STACK_BYTES);
    pthread_attr_t attributes;
    pthread_t thread;
    void *used = NULL;
    assert_false(pthread_attr_init(&attributes) ||
                 pthread_attr_setstack(&attributes, stack, STACK_BYTES) ||
                 pthread_create(&thread, &attributes, use_on_thread, c) ||
                 pthread_join(thread, &used) || pthread_attr_destroy(&attributes));
    assert_non_null(used);
    size_t untouched = 0;
    while (stack[untouched] == PAINT)
        untouched++;
    assert_in_range(STACK_BYTES - untouched, 1, STATED);
    free(stack);
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        EXAMPLE_TEST(the_callers_mode_changes_no_digit_and_is_kept),
        EXAMPLE_TEST(matrices_are_stored_alike_in_any_mode),
#ifdef PLAIN_FRAMES
        EXAMPLE_TEST(the_stack_in_the_manual_is_enough),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
