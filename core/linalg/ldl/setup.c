#include "core/base/numbers.h"
#include "core/base/team.h"
#include "core/linalg/ldl/factors.h"
#include "core/linalg/ldl/order.h"

static void adopt_order(const context *c, ldl *f, ordering o)
{
    f->tree = o.tree;
    f->graph_size = o.graph_size;
    f->usable = f->tree.entries <= FACTOR_LIMIT && !c->stopped;
}

ldl *ldl_analyse(context *c, const sparse_matrix *S, int positive, double uses)
{
    ldl *f = NEW(c, ldl, 1);
    f->S = S;
    f->n = S->cols;
    f->positive = positive;
    adopt_order(c, f, order_choose(c, S, positive));
    ldl_improve_order(c, f, uses);
    return f;
}

void ldl_improve_order(context *c, ldl *f, double uses)
{
    ordering o = {f->tree, f->graph_size};
    order_improve(c, f->S, f->positive, uses, &o);
    adopt_order(c, f, o);
}

double ldl_factor_seconds(const ldl *f)
{
    return f->usable ? order_factor_seconds(&f->tree) : INFINITY;
}

double ldl_solve_seconds(const ldl *f)
{
    return f->usable ? order_solve_seconds(&f->tree) : INFINITY;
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
    f->thin = tree_arrange(c, &f->tree);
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
