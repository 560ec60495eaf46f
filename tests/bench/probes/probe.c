#include "tests/bench/probes/probe.h"

#include "core/base/context.h"
#include "io/problem/read.h"
#include "tests/support/checker.h"

#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>

qp probe_read(const char *path)
{
    qp p;
    io_log diagnostics;
    if (!problem_from_file(path, (reader_options){0}, &p, &diagnostics))
        errx(EXIT_FAILURE, "%s:%ld: %s", path, diagnostics.error.line, diagnostics.error.text);
    return p;
}

void *probe_allocate(size_t count, size_t size)
{
    void *block = calloc(count + 1, size);
    if (!block)
        errx(EXIT_FAILURE, "not enough memory");
    return block;
}

static sparse_matrix lower_triangle(const qp *p)
{
    const sparse_matrix half = {p->n, p->n, probe_allocate(p->n + 1, sizeof(int)),
                                probe_allocate(sparse_entries(&p->G), sizeof(int)),
                                probe_allocate(sparse_entries(&p->G), sizeof(double))};
    for (int j = 0, at = 0; j < p->n; half.start[++j] = at)
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++)
            if (p->G.index[e] >= j) {
                half.index[at] = p->G.index[e];
                half.value[at++] = p->G.value[e];
            }
    return half;
}

void probe_print_reading(double seconds, int variables)
{
    printf("{\"seconds\": %.9f, \"variables\": %d}\n", seconds, variables);
}

static void negate_objective(qp *p)
{
    p->c0 = -p->c0;
    for (int j = 0; j < p->n; j++)
        p->g[j] = -p->g[j];
    for (int e = 0; e < sparse_entries(&p->G); e++)
        p->G.value[e] = -p->G.value[e];
}

/* Zero cancels it. */
static void set_alarm(double seconds)
{
    const struct timeval wait = {(time_t)seconds, (suseconds_t)(1e6 * fmod(seconds, 1))};
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = wait}, NULL);
}

int peer_main(int argc, char **argv, peer_solver *solve)
{
    const double limit = argc == 3 ? strtod(argv[2], NULL) : 0;
    if (!(limit > 0))
        errx(EXIT_FAILURE, "expected a file and a time limit in seconds");
    qp p = probe_read(argv[1]);
    if (p.maximize)
        negate_objective(&p);
    const sparse_matrix half = lower_triangle(&p);
    double *x = probe_allocate(p.n, sizeof *x);

    set_alarm(limit);
    const double began = clock_seconds();
    const peer_answer answer = solve(&p, &half, x);
    const double seconds = clock_seconds() - began;
    set_alarm(0);

    const double objective = (p.maximize ? -1 : 1) * checker_objective(&p, x);
    printf("\n{\"status\": \"%s\", \"iterations\": %d, \"seconds\": {\"solve\": %.9f}",
           answer.status, answer.iterations, seconds);
    if (isfinite(objective))
        printf(", \"objective\": %.17g", objective);
    puts("}");
    free(x);
    free(half.start);
    free(half.index);
    free(half.value);
    qp_free(&p);
    return EXIT_SUCCESS;
}
