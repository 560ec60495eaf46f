/* What the benchmark's small programs share. Each prints one JSON object and exits. */
#ifndef TESTS_BENCH_PROBES_PROBE_H
#define TESTS_BENCH_PROBES_PROBE_H

#include "core/data/problem.h"

/* Both exit with a message if they fail. */
qp probe_read(const char *path);
void *probe_allocate(size_t count, size_t size);

void probe_print_reading(double seconds, int variables);

typedef struct {
    const char *status; /* optimal, infeasible, unbounded or failed */
    int iterations;
} peer_answer;

/* Minimize p, whose Hessian's lower triangle is `half`, and leave the point in x (n zeros). */
typedef peer_answer peer_solver(const qp *p, const sparse_matrix *half, double *x);

/* The program `PEER FILE SECONDS`. It times `solve` alone, and dies of SIGALRM if that is late. */
int peer_main(int argc, char **argv, peer_solver *solve);

#endif
