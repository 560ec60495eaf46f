/* cholesky N: the time to factor a full positive definite matrix of order n on one thread, by
 * iqpsolve and by OpenBLAS's dpotrf on the faster of its two triangles. Each time is the best of
 * several runs, and includes copying the matrix. */
#include "core/base/context.h"
#include "core/linalg/ldl/definite.h"
#include "tests/bench/probes/probe.h"

#include <cblas.h>
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_ROUNDS = 4, MOST_ROUNDS = 200, LARGEST = 20000 };
static const double ENOUGH_SECONDS = 0.5;

void dpotrf_(const char *triangle, const int *n, double *A, const int *stride, int *info,
             size_t triangle_length);

typedef struct {
    sparse_matrix S;
    double ldl_seconds, dpotrf_seconds;
} contest;

/* Diagonally dominant. With no zeros, its values are also the dense matrix that dpotrf takes. */
static sparse_matrix full_definite(int n)
{
    const size_t entries = (size_t)n * n;
    const sparse_matrix S = {n, n, probe_allocate(n + 1, sizeof(int)),
                             probe_allocate(entries, sizeof(int)),
                             probe_allocate(entries, sizeof(double))};
    for (int j = 0, at = 0; j < n; S.start[++j] = at)
        for (int i = 0; i < n; i++, at++) {
            S.index[at] = i;
            S.value[at] = i == j ? n : 1.0 / (2 + (i * j + i + j) % 7);
        }
    return S;
}

static double time_ldl(context *c, const sparse_matrix *S)
{
    const double began = clock_seconds();
    if (!ldl_is_definite(c, S, 0, NULL))
        errx(EXIT_FAILURE, "iqpsolve did not factor the matrix");
    return clock_seconds() - began;
}

static double time_dpotrf(const sparse_matrix *S, const char *triangle, double *copy)
{
    const double began = clock_seconds();
    int info;
    memcpy(copy, S->value, sparse_entries(S) * sizeof *copy);
    dpotrf_(triangle, &S->cols, copy, &S->cols, &info, 1);
    if (info != 0)
        errx(EXIT_FAILURE, "dpotrf did not factor the matrix");
    return clock_seconds() - began;
}

/* The two take turns, so that a busy moment costs both alike. */
static void take_turns(context *c, void *data)
{
    contest *best = data;
    double *copy = RAW(c, double, sparse_entries(&best->S));
    const double enough = clock_seconds() + ENOUGH_SECONDS;
    for (int k = 0; k < LEAST_ROUNDS || (k < MOST_ROUNDS && clock_seconds() < enough); k++) {
        best->ldl_seconds = fmin(best->ldl_seconds, time_ldl(c, &best->S));
        best->dpotrf_seconds = fmin(best->dpotrf_seconds, time_dpotrf(&best->S, "L", copy));
        best->dpotrf_seconds = fmin(best->dpotrf_seconds, time_dpotrf(&best->S, "U", copy));
    }
}

int main(int argc, char **argv)
{
    const long size = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    if (size < 1 || size > LARGEST)
        errx(EXIT_FAILURE, "expected an order from 1 to %d", LARGEST);
    contest best = {full_definite((int)size), INFINITY, INFINITY};
    solve_options options = default_options();
    options.threads = 1;
    openblas_set_num_threads(1);
    if (!context_run(&options, take_turns, &best))
        errx(EXIT_FAILURE, "not enough memory");
    printf("{\"seconds\": {\"ldl\": %.12f, \"dpotrf\": %.12f}, \"kernel\": \"%s\"}\n",
           best.ldl_seconds, best.dpotrf_seconds, openblas_get_corename());
    free(best.S.start);
    free(best.S.index);
    free(best.S.value);
    return EXIT_SUCCESS;
}
