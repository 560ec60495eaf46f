/* read FILE: time iqpsolve's reader. */
#include "core/base/context.h"
#include "tests/bench/probes/probe.h"

#include <err.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    if (argc != 2)
        errx(EXIT_FAILURE, "expected a file");
    const double began = clock_seconds();
    qp p = probe_read(argv[1]);
    probe_print_reading(clock_seconds() - began, p.n);
    qp_free(&p);
    return EXIT_SUCCESS;
}
