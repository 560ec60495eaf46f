#include "core/model/split.h"

#include "core/base/sets.h"
#include "core/linalg/sparse.h"

/* With fewer constraints and entries, a component is solved sooner among others than alone. */
static const double LEAST_WEIGHT = 2000;

/* By constraint, one that stands for its component. */
static int *find_components(context *c, const qp *p)
{
    int *parent = RAW(c, int, p->n + p->m);
    for (int k = 0; k < p->n + p->m; k++)
        parent[k] = k;
    for (int j = 0; j < p->n; j++) {
        const int *coupled = p->G.index + p->G.start[j], length = sparse_length(&p->G, j);
        const int root = root_of(parent, j);
        join_sets(parent, root, coupled, length, 0);
        join_sets(parent, root, p->A.index + p->A.start[j], sparse_length(&p->A, j), p->n);
    }
    for (int k = 0; k < p->n + p->m; k++)
        parent[k] = root_of(parent, k);
    return parent;
}

/* Turn each constraint's root into the number of its component, and count these. The light ones
 * share number 0; if they are light even together, so does the first heavy one. */
static int number_components(context *c, const qp *p, int *root)
{
    const int size = p->n + p->m;
    double *weight = NEW(c, double, size), light = 0;
    for (int j = 0; j < p->n; j++)
        weight[root[j]] += 1.0 + sparse_length(&p->G, j) + 2.0 * sparse_length(&p->A, j);
    for (int k = 0; k < size; k++)
        light += weight[k] < LEAST_WEIGHT ? weight[k] : 0;
    int *component = RAW(c, int, size), count = light >= LEAST_WEIGHT;
    for (int k = 0; k < size; k++)
        component[k] = weight[k] >= LEAST_WEIGHT ? count++ : 0;
    for (int k = 0; k < size; k++)
        root[k] = component[root[k]];
    return count;
}

/* A quick refusal: one row or column joins most of the variables. */
static bool has_long_line(const survey *v)
{
    const int n = v->p->n;
    for (int k = 0; k < n + v->p->m; k++)
        if ((k < n ? sparse_length(&v->p->G, k) : sparse_length(&v->At, k - n)) > n - n / 4)
            return true;
    return false;
}

bool split_problem(context *c, const survey *v, split *out)
{
    const int size = v->p->n + v->p->m;
    if (has_long_line(v))
        return false;
    int *component = find_components(c, v->p);
    *out = (split){.count = number_components(c, v->p, component), .place = component};
    if (out->count < 2)
        return false;
    out->start = NEW(c, int, out->count + 1);
    out->member = RAW(c, int, size);
    int *filled = NEW(c, int, out->count);
    for (int k = 0; k < size; k++)
        out->start[component[k] + 1]++;
    for (int b = 0; b < out->count; b++)
        out->start[b + 1] += out->start[b];
    for (int k = 0; k < size; k++) {
        const int b = component[k];
        out->place[k] = filled[b]++;
        out->member[out->start[b] + out->place[k]] = k;
    }
    return true;
}

/* Row i of a becomes place[i] - first. */
static sparse_matrix component_columns(context *c, const sparse_matrix *a, const int *column,
                                       int cols, const int *place, int first, int rows)
{
    size_t entries = 0;
    for (int j = 0; j < cols; j++)
        entries += sparse_length(a, column[j]);
    const sparse_matrix part = sparse_new(c, rows, cols, entries);
    for (int j = 0; j < cols; j++)
        part.start[j + 1] = sparse_append(&part, part.start[j], a, column[j], 0, 1);
    for (size_t e = 0; e < entries; e++)
        part.index[e] = place[part.index[e]] - first;
    return part;
}

qp component_problem(context *c, const qp *p, const split *s, int component)
{
    const int *member = s->member + s->start[component],
              size = s->start[component + 1] - s->start[component];
    qp q = {.maximize = p->maximize, .g = RAW(c, double, size)};
    q.lower = RAW(c, double, size);
    q.upper = RAW(c, double, size);
    for (int k = 0; k < size; k++) {
        q.lower[k] = p->lower[member[k]];
        q.upper[k] = p->upper[member[k]];
        if (member[k] < p->n)
            q.g[q.n++] = p->g[member[k]];
    }
    q.m = size - q.n;
    q.G = component_columns(c, &p->G, member, q.n, s->place, 0, q.n);
    q.A = component_columns(c, &p->A, member, q.n, s->place + p->n, q.n, q.m);
    return q;
}

origins component_origins(context *c, const origins *whole, const split *s, int component)
{
    const int *member = s->member + s->start[component],
              size = s->start[component + 1] - s->start[component];
    origins o = {0};
    for (int upper = 0; upper < 2; upper++) {
        o.side[upper] = RAW(c, side_origin, size);
        for (int k = 0; k < size; k++)
            o.side[upper][k] = whole ? whole->side[upper][member[k]] : (side_origin){member[k], 1};
    }
    return o;
}
