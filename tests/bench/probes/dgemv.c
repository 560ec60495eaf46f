/* dgemv N: the time of one n by n product on one thread of OpenBLAS, in the faster of its two
 * orientations: the mean over the best of several batches. */
#include "core/base/context.h"
#include "tests/bench/probes/probe.h"

#include <cblas.h>
#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { BATCHES = 10, CALLS = 20, LARGEST = 40000 };

int main(int argc, char **argv)
{
    const long size = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
    if (size < 1 || size > LARGEST)
        errx(EXIT_FAILURE, "expected an order from 1 to %d", LARGEST);
    const int n = (int)size;
    double *A = probe_allocate((size_t)n * (n + 2), sizeof *A), *x = A + size * n, *y = x + n;
    for (double *entry = A; entry < y; entry++)
        *entry = 1.0 / (double)(1 + (entry - A) % 7);
    openblas_set_num_threads(1);
    double best = INFINITY;
    for (int batch = 0; batch < BATCHES; batch++) {
        const double began = clock_seconds();
        for (int call = 0; call < CALLS; call++)
            cblas_dgemv(CblasColMajor, batch % 2 ? CblasTrans : CblasNoTrans, n, n, 1, A, n, x, 1,
                        0, y, 1);
        best = fmin(best, (clock_seconds() - began) / CALLS);
    }
    printf("{\"seconds\": %.12f, \"kernel\": \"%s\"}\n", best, openblas_get_corename());
    free(A);
    return EXIT_SUCCESS;
}
