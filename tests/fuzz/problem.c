/* Whatever is read must be sound and survive both writers. The build sets FUZZ_FORMAT. */
#include "io/problem/read.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/round_trip.h"

#ifndef FUZZ_FORMAT
#define FUZZ_FORMAT FORMAT_MPS
#endif

static void check_problem(const qp *p)
{
    forbid(invariant_fault(p));
    io_log written;
    forbid(round_trip_fault(p, (writer_options){.format = WRITE_LP}, &written));
    forbid(round_trip_fault(p, (writer_options){.format = WRITE_MPS}, &written));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    /* The length picks the options, so that inputs stay plain files. */
    const reader_options options = {.format = size % 7 ? FUZZ_FORMAT : FORMAT_AUTO,
                                    .relax = size % 4 != 0};
    qp p;
    io_log d;
    const bool ok = problem_from_bytes(bytes, size, options, &p, &d);
    check_diagnostics(&d, ok);
    if (ok)
        check_problem(&p);
    qp_free(&p);
    return 0;
}
