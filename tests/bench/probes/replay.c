/* `replay FILE`: time a recorded sequence of problems through the library, by re-solves and cold.
 *
 * The file holds doubles: n, m and the number of steps; G and A by rows; and for each step g, the
 * lower and the upper bounds, and the optimum. */
#include "core/base/context.h"
#include "core/include/iqp.h"
#include "tests/bench/probes/probe.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { REPEATS = 5 };

/* A step is a re-solve, a cold solve, or a whole call that also makes the objects and matrices. */
enum { AGAIN, COLD, WHOLE, MODES };

typedef struct {
    int n, m, steps;
    double *matrices, *vectors;
} recording;

static double *read_doubles(FILE *file, size_t count)
{
    double *values = probe_allocate(count, sizeof *values);
    if (!file || fread(values, sizeof *values, count, file) != count) {
        fputs("cannot read the recording\n", stderr);
        exit(EXIT_FAILURE);
    }
    return values;
}

static size_t step_length(const recording *r)
{
    return 3 * (size_t)r->n + 2 * (size_t)r->m + 1;
}

static recording read_recording(const char *path)
{
    FILE *file = fopen(path, "rb");
    double *sizes = read_doubles(file, 3);
    recording r = {(int)sizes[0], (int)sizes[1], (int)sizes[2], NULL, NULL};
    r.matrices = read_doubles(file, (size_t)r.n * (r.n + r.m));
    r.vectors = read_doubles(file, r.steps * step_length(&r));
    free(sizes);
    fclose(file);
    return r;
}

typedef struct {
    iqp_problem *problem;
    iqp_solver *solver;
    iqp_result *result;
} objects;

static bool make_objects(const recording *r, objects *o)
{
    const int n = r->n;
    *o = (objects){iqp_problem_new(), iqp_solver_new(), iqp_result_new()};
    return !(iqp_problem_reset(o->problem, n, r->m) ||
             iqp_problem_set_dense(o->problem, IQP_MATRIX_G_LOWER, n, n, r->matrices) ||
             iqp_problem_set_dense(o->problem, IQP_MATRIX_A, r->m, n, r->matrices + n * n));
}

static void delete_objects(const objects *o)
{
    iqp_result_delete(o->result);
    iqp_solver_delete(o->solver);
    iqp_problem_delete(o->problem);
}

/* The seconds of all steps, the first included; or NAN if one misses its optimum. */
static double replay(const recording *r, int mode)
{
    const int n = r->n, size = n + r->m;
    objects o;
    bool wrong = !make_objects(r, &o);
    const double began = clock_seconds();
    for (int step = 0; step < r->steps && !wrong; step++) {
        const double *g = r->vectors + step * step_length(r), *lower = g + n, *upper = lower + size;
        if (mode == WHOLE)
            delete_objects(&o);
        wrong = (mode == WHOLE && !make_objects(r, &o)) ||
                iqp_problem_set_costs(o.problem, 0, n, g) ||
                iqp_problem_set_bounds(o.problem, 0, size, lower, upper) ||
                (mode == COLD && iqp_solver_reset(o.solver)) ||
                iqp_solver_solve(o.solver, o.problem, NULL, o.result) ||
                iqp_result_status(o.result) != IQP_STATUS_OPTIMAL ||
                fabs(iqp_result_objective(o.result) - upper[size]) > 1e-7 * (1 + fabs(upper[size]));
    }
    const double seconds = clock_seconds() - began;
    delete_objects(&o);
    return wrong ? NAN : seconds;
}

int main(int argc, char **argv)
{
    const recording r = read_recording(argc == 2 ? argv[1] : "");
    double best[MODES] = {INFINITY, INFINITY, INFINITY};
    for (int k = 0; k < MODES * REPEATS; k++) {
        const double seconds = replay(&r, k % MODES);
        if (isnan(seconds)) {
            fputs("wrong\n", stderr);
            exit(EXIT_FAILURE);
        }
        best[k % MODES] = fmin(best[k % MODES], seconds);
    }
    printf("{\"again\": %.9f, \"cold\": %.9f, \"whole\": %.9f}\n", best[AGAIN], best[COLD],
           best[WHOLE]);
    free(r.matrices);
    free(r.vectors);
    return 0;
}
