/* A program of the time of release 1.1.0. It calls every function of that header, and relies on
 * what the manual then promised. */
#include "iqp.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TRUE(condition) expect(condition, #condition)
#define OK(call) TRUE((call) == IQP_OK)
#define SAME(text, expected) expect(same(text, expected), #text)
#define VALUES(...) ((const double[]){__VA_ARGS__})
#define INTS(...) ((const int[]){__VA_ARGS__})

static void expect(int holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "not as in 1.1.0: %s\n", what);
    exit(EXIT_FAILURE);
}

static int same(const char *text, const char *expected)
{
    return text && strcmp(text, expected) == 0;
}

/* Minimize x^2 - 2x - y^2 over x + y <= 2.5 and 1 <= y <= 2, with x >= 0. */
static void build(iqp_problem *p)
{
    OK(iqp_problem_reset(p, 2, 1));
    OK(iqp_problem_set_sense(p, IQP_MINIMIZE));
    OK(iqp_problem_set_constant(p, 0));
    OK(iqp_problem_set_costs(p, 0, 2, VALUES(-2, 0)));
    OK(iqp_problem_set_bounds(p, 0, 3, VALUES(0, 1, -1e20), VALUES(1e20, 2, 2.5)));
    OK(iqp_problem_set_dense(p, IQP_MATRIX_G_UPPER, 2, 2, VALUES(2, 0, NAN, -2)));
    OK(iqp_problem_set_sparse(p, IQP_MATRIX_A, 1, 2, INTS(0, 1, 2), INTS(0, 0), VALUES(1, 1)));
    OK(iqp_problem_set_names(p, 3, (const char *const[]){"x", "y", "sum"}));
    OK(iqp_problem_write(p, "problem.lp"));
    TRUE(iqp_problem_read(p, "missing.lp", NULL) == IQP_ERROR_FILE && *iqp_problem_message(p));
    OK(iqp_problem_read(p, "problem.lp", NULL));
}

static void inspect(iqp_problem *p)
{
    int convex = 1;
    OK(iqp_problem_test_convexity(p, NULL, &convex));
    TRUE(!convex && iqp_problem_variables(p) == 2 && iqp_problem_rows(p) == 1);
    TRUE(iqp_problem_sense(p) == IQP_MINIMIZE && iqp_problem_constant(p) == 0);
    TRUE(iqp_problem_costs(p)[0] == -2 && iqp_problem_lower(p)[1] == 1);
    TRUE(iqp_problem_upper(p)[0] == INFINITY && iqp_problem_starts(p, IQP_MATRIX_G)[2] == 2);
    TRUE(iqp_problem_indices(p, IQP_MATRIX_G)[1] == 1);
    TRUE(iqp_problem_entries(p, IQP_MATRIX_G)[1] == -2);
    SAME(iqp_problem_name(p, 2), "sum");
}

static void set_every_option(iqp_options *o)
{
    char names[] = "time_limit iteration_limit textbook exact presolve no_presolve threads search "
                   "starts seed global gap_floor relax progress_interval own_process";
    for (const char *name = strtok(names, " "); name; name = strtok(NULL, " "))
        expect(iqp_options_set_number(o, name, 1) == IQP_OK && iqp_options_number(o, name) == 1,
               name);
    char words[] = "tolerance 1e-6 gap 1e-3 start dual pricing last factors dense trace all "
                   "format qps time-limit 5";
    for (const char *name = strtok(words, " "); name; name = strtok(NULL, " "))
        expect(iqp_options_set_text(o, name, strtok(NULL, " ")) == IQP_OK, name);
    SAME(iqp_options_text(o, "format"), "mps");
    TRUE(iqp_options_set_number(o, "gap", 2) == IQP_ERROR_ARGUMENT && *iqp_options_message(o));
    OK(iqp_options_copy(o, NULL));
    SAME(iqp_options_text(o, "trace"), "none");
    TRUE(iqp_options_number(o, "threads") == 1);
}

static int count(void *data, const iqp_notice *notice)
{
    *(int *)data += same(iqp_notice_text(notice, "kind"), "progress") ||
                    iqp_notice_number(notice, "iteration") >= 1;
    return 0;
}

static void read_every_field(const iqp_result *r)
{
    char numbers[] = "size.variables size.constraints objective bound feasible tolerance "
                     "residuals.primal residuals.dual residuals.gap iterations phase1_iterations "
                     "interior_steps block_exchanges repairs factorizations seconds.solve "
                     "presolve.removed_variables presolve.removed_constraints search.starts "
                     "search.distinct search.best_hits search.pivots global.gap "
                     "global.relative_gap global.nodes global.fixed global.blocks";
    for (const char *name = strtok(numbers, " "); name; name = strtok(NULL, " "))
        expect(isfinite(iqp_result_number(r, name)), name);
    char notes[] = "notes.faintly_nonconvex notes.objective_within_rounding notes.dual_gave_way "
                   "notes.rows_within_tolerance notes.rows_nearly_dependent "
                   "notes.tolerance_disagrees";
    for (const char *name = strtok(notes, " "); name; name = strtok(NULL, " "))
        expect(iqp_result_number(r, name) == 0, name);
    char texts[] = "status proof precision start factors global.ending";
    for (const char *name = strtok(texts, " "); name; name = strtok(NULL, " "))
        expect(iqp_result_text(r, name) != NULL, name);
}

static void solve(iqp_solver *s, iqp_problem *p, iqp_options *o, iqp_result *r)
{
    int progress = 0, pivots = 0;
    OK(iqp_options_set_progress(o, count, &progress));
    OK(iqp_options_set_trace(o, count, &pivots));
    OK(iqp_options_set_number(o, "exact", 1));
    OK(iqp_solver_solve(s, p, o, r));
    TRUE(iqp_result_status(r) == IQP_STATUS_LOCAL_OPTIMUM && progress > 0 && pivots > 0);
    TRUE(iqp_result_objective(r) == -4.75 && iqp_result_values(r)[2] == 2.5);
    TRUE(iqp_result_multipliers(r)[2] == -1 && iqp_result_states(r)[1] == IQP_STATE_UPPER);
    TRUE(!iqp_result_ray(r) && !iqp_result_farkas(r));
    SAME(iqp_result_fraction(r, "value", 0), "1/2");
    SAME(iqp_result_text(r, "objective_exact"), "-19/4");
    OK(iqp_options_copy(o, NULL));
    OK(iqp_options_set_number(o, "global", 1));
    OK(iqp_options_set_number(o, "starts", 3));
    OK(iqp_solver_solve(s, p, o, r));
    TRUE(iqp_result_status(r) == IQP_STATUS_OPTIMAL);
    read_every_field(r);
    char formats[] = "json html text sol";
    for (const char *format = strtok(formats, " "); format; format = strtok(NULL, " "))
        OK(iqp_result_write(r, p, format, format));
    TRUE(iqp_result_write(r, p, "?", "?") == IQP_ERROR_ARGUMENT && *iqp_result_message(r));
}

static void check_and_fail(iqp_solver *s, iqp_problem *p, iqp_options *o, iqp_result *r)
{
    static const volatile int raised = 1;
    OK(iqp_solver_read_point(s, p, "sol", IQP_FOR_CHECK, NULL));
    OK(iqp_solver_check(s, p, NULL, r));
    TRUE(iqp_result_number(r, "check.accepted") == 1);
    OK(iqp_solver_set_point(s, p, VALUES(3, 2), NULL, NULL));
    OK(iqp_solver_check(s, p, NULL, r));
    TRUE(iqp_result_status(r) == IQP_STATUS_NOT_FEASIBLE);
    TRUE(iqp_solver_check(s, p, NULL, r) == IQP_ERROR_ARGUMENT && *iqp_solver_message(s));
    TRUE(iqp_result_status(r) == IQP_STATUS_EMPTY);
    OK(iqp_solver_reset(s));
    OK(iqp_options_set_interrupt(o, &raised));
    OK(iqp_solver_solve(s, p, o, r));
    TRUE(iqp_result_status(r) == IQP_STATUS_INTERRUPTED);
    OK(iqp_problem_set_bounds(p, 1, 1, VALUES(3), NULL));
    OK(iqp_solver_solve(s, p, NULL, r));
    TRUE(iqp_result_status(r) == IQP_STATUS_INFEASIBLE && iqp_result_number(r, "crossed") == 1);
}

int main(void)
{
    iqp_problem *p = iqp_problem_new();
    iqp_options *o = iqp_options_new();
    iqp_solver *s = iqp_solver_new();
    iqp_result *r = iqp_result_new();
    TRUE(strncmp(iqp_version(), "1.", 2) == 0);
    build(p);
    inspect(p);
    set_every_option(o);
    solve(s, p, o, r);
    check_and_fail(s, p, o, r);
    iqp_problem_delete(p);
    iqp_options_delete(o);
    iqp_solver_delete(s);
    iqp_result_delete(r);
    return 0;
}
