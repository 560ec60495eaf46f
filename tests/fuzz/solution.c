/* The readers of every solver's solutions, against problems with the seeds' names. */
#include "io/problem/read.h"
#include "io/result/read.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    /* The length picks the problem and the use. QPLIB's numbering needs a problem without names. */
    const char *model =
        size % 3 ? "min x + y + #1 + 2\nst r: x + y >= 1\nend\n" : "min x1 + x2 + x3\nend\n";
    qp p;
    io_log d;
    if (!problem_from_bytes(model, strlen(model), (reader_options){0}, &p, &d))
        forbid(d.error.text);
    const point_use use = size % 2 ? POINT_TO_CHECK : POINT_TO_START_FROM;
    user_point point;
    const bool ok = solution_read_bytes(bytes, size, &p, use, &point, &d);
    check_diagnostics(&d, ok);
    for (int j = 0; ok && use == POINT_TO_CHECK && j < p.n; j++)
        if (!isfinite(point.x[j]))
            forbid("a point to check is not finite");
    for (int j = 0; point.rounding && j < p.n; j++)
        if (!isfinite(point.rounding[j]) || point.rounding[j] < 0)
            forbid("a value's rounding is no distance");
    solution_point_free(&point);
    qp_free(&p);
    return 0;
}
