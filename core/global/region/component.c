#include "core/global/region/component.h"

#include "core/linalg/sparse.h"

/* Scaling by powers of two is exact unless it ends near 0 or infinity. */
static bool is_scaled_exactly(const double *read, const double *scaled, int count)
{
    for (int k = 0; k < count; k++)
        if (read[k] != 0 && isfinite(read[k]) &&
            !(fabs(scaled[k]) > 0x1p-400 && fabs(scaled[k]) < 0x1p400))
            return false;
    return true;
}

bool component_of_model(context *c, const qp *p, const model *M, component *whole)
{
    const int size = M->n + M->m;
    *whole = (component){M->n, M->m, M->G, M->A, M->At, .unit = M->units.least};
    whole->g = RAW(c, interval, M->n);
    whole->sides = box_raw(c, size);
    for (int j = 0; j < M->n; j++)
        whole->g[j] = exactly(M->g[j]);
    for (int k = 0; k < size; k++) {
        /* A side that is out of range is moved outward, which is always allowed. */
        const interval read = {p->lower[k], p->upper[k]};
        whole->sides.range[k] = interval_divide(read, M->scale[k]);
        whole->sides.implied[2 * k] = whole->sides.implied[2 * k + 1] = false;
        if (read.low < read.high)
            whole->unit = smaller(whole->unit, interval_width(whole->sides.range[k]));
    }
    return is_scaled_exactly(p->g, M->g, M->n) &&
           is_scaled_exactly(p->G.value, M->G.value, sparse_entries(&p->G)) &&
           is_scaled_exactly(p->A.value, M->A.value, sparse_entries(&p->A));
}

double component_objective(const component *b, const double *x)
{
    double sum = 0;
    for (int j = 0; j < b->n; j++)
        sum += x[j] * (interval_middle(b->g[j]) + sparse_dot_column(&b->G, j, x) / 2);
    return sum;
}

double component_objective_terms(const component *b, const double *x)
{
    double sum = 0;
    for (int j = 0; j < b->n; j++) {
        double size = interval_magnitude(b->g[j]);
        sparse_dot_sized(&b->G, j, x, &size);
        sum += size * fabs(x[j]);
    }
    return sum;
}

void component_add_rows(context *c, component *b, const sparse_matrix *normals)
{
    const int m = b->m + normals->cols;
    const sparse_matrix At =
        sparse_new(c, b->n, m, (size_t)sparse_entries(&b->At) + sparse_entries(normals));
    const box sides = box_raw(c, b->n + m);
    box_copy(b->n + b->m, b->sides, sides);
    for (int i = 0; i < m; i++) {
        const bool old = i < b->m;
        At.start[i + 1] =
            sparse_append(&At, At.start[i], old ? &b->At : normals, old ? i : i - b->m, 0, 1);
        if (old)
            continue;
        const int k = b->n + i;
        sides.range[k] = (interval){-INFINITY, INFINITY};
        sides.implied[2 * k] = sides.implied[2 * k + 1] = true;
    }
    b->m = m;
    b->At = At;
    b->A = sparse_transpose(c, &At);
    b->sides = sides;
}

qp component_as_problem(context *c, const component *b, box ranges)
{
    qp q = {.n = b->n, .m = b->m, .G = b->G, .A = b->A};
    q.g = RAW(c, double, b->n);
    q.lower = RAW(c, double, b->n + b->m);
    q.upper = RAW(c, double, b->n + b->m);
    for (int j = 0; j < b->n; j++)
        q.g[j] = interval_middle(b->g[j]);
    for (int k = 0; k < b->n + b->m; k++) {
        const interval range = ranges.range[k];
        const bool thin = is_thin(range, b->unit);
        /* The pivots would take dust about 0 for small units, and find that it does not add up. */
        const double middle = interval_middle(range);
        const double value = is_thin((interval){0, fabs(middle)}, b->unit) ? 0 : middle;
        q.lower[k] = thin ? value : range.low;
        q.upper[k] = thin ? value : range.high;
    }
    return q;
}

bool component_prefers_ends(const component *b, int j)
{
    return sparse_length(&b->A, j) == 0 && sparse_entry(&b->G, j, j) <= 0;
}
