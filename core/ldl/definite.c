#include "core/ldl/definite.h"

#include "core/ldl/ldl.h"

#include <math.h>

bool ldl_is_definite(context *c, const iqp_matrix *S, double shift)
{
    const memory_mark mark = memory_now(c);
    double *d = RAW(c, double, S->cols);
    bool definite = true;
    for (int j = 0; j < S->cols && definite; j++) {
        d[j] = shift;
        for (int e = S->start[j]; e < S->start[j + 1]; e++)
            if (S->index[e] == j)
                d[j] += S->value[e];
        definite = d[j] > 0;
    }
    if (definite) {
        ldl *f = ldl_analyse(c, S, S->cols, 1);
        definite = isfinite(ldl_factor_seconds(f));
        if (definite) {
            ldl_prepare(c, f);
            definite = ldl_factor_checked(c, f, d, 0) == LDL_DONE;
        }
    }
    memory_release(c, mark);
    return definite;
}
