#include "core/base/numbers.h"
#include "core/base/team.h"
#include "core/ldl/factors.h"
#include "core/ldl/order.h"

#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

ldl *ldl_analyse(context *c, const iqp_matrix *S, int positive, double uses)
{
    ldl *f = NEW(c, ldl, 1);
    f->S = S;
    f->n = S->cols;
    f->positive = positive;
    f->tree = order_choose(c, S, positive, uses);
    f->usable = f->tree.entries <= FACTOR_LIMIT && !c->stopped;
    return f;
}

double ldl_factor_seconds(const ldl *f)
{
    return f->usable ? order_factor_seconds(&f->tree) : INFINITY;
}

double ldl_solve_seconds(const ldl *f)
{
    return f->usable ? order_solve_seconds(&f->tree) : INFINITY;
}

/* Aligned to a cache line and, if large, on huge pages: faults on small ones can cost as much as
 * a factorization. */
static double *aligned_doubles(context *c, size_t count)
{
    const size_t bytes = count * sizeof(double);
    const size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
    char *start = RAW(c, char, bytes + alignment);
    start += -(uintptr_t)start % alignment;
#ifdef MADV_HUGEPAGE
    if (alignment == HUGE_PAGE)
        madvise(start, bytes, MADV_HUGEPAGE);
#endif
    return (double *)start;
}

static void allocate_scratch(context *c, ldl *f)
{
    int rows = 0, stride = 0;
    for (int p = 0; p < f->panels; p++) {
        rows = larger_int(rows, f->panel[p].width + f->panel[p].below);
        stride = larger_int(stride, f->panel[p].stride);
    }
    f->scratch = NEW(c, panel_scratch, f->threads);
    for (int t = 0; t < f->threads && f->panels > 0; t++)
        f->scratch[t] = (panel_scratch){RAW(c, int, f->n), RAW(c, const double *, rows),
                                        RAW(c, double *, rows), aligned_doubles(c, stride * stride),
                                        aligned_doubles(c, triangle_offset(stride))};
}

void ldl_prepare(context *c, ldl *f)
{
    f->kernels = kernels_available(0);
    f->threads = smaller_int(c->options->threads, TEAM_LIMIT);
    f->thin = tree_arrange(c, &f->tree, THIN_COUNT);
    panels_form(c, f);
    layout_build(c, f);
    branches_form(c, f);
    allocate_scratch(c, f);
    f->value = aligned_doubles(c, f->values);
    f->pivot = RAW(c, double, f->n);
    f->inverse = RAW(c, double, f->n);
    f->terms = RAW(c, double, f->n);
    f->x = NEW(c, double, f->spill_end);
}
