#include "io/problem/restate.h"

#include "io/text/limits.h"

#include <math.h>
#include <stdlib.h>

enum { NOWHERE = -1 };

/* Where a bound or row of p goes among the rows of q. */
typedef struct {
    int own, upper;
} placement;

typedef struct {
    const qp *p;
    write_format format;
    label_set *labels;
    qp *q;
    io_log *d;
    placement *place; /* for each bound and row of p */
    int *number;      /* of the labels of q */
    bool has_filler;  /* the only row of q says nothing */
} restating;

static bool is_free_row(const qp *p, int k)
{
    return k >= p->n && isinf(p->lower[k]) && isinf(p->upper[k]);
}

/* Clp and glpsol take crossed bounds for a damaged file. A range cannot cross or be infinite. */
static bool must_split(const restating *r, int k)
{
    const double lower = r->p->lower[k], upper = r->p->upper[k];
    if (lower > upper)
        return true;
    if (k < r->p->n || lower == upper || isinf(lower) || isinf(upper))
        return false;
    return r->format == WRITE_LP || upper - lower >= FILE_INFINITY;
}

static void place_rows(restating *r)
{
    const qp *p = r->p;
    int m = 0;
    for (int k = 0; k < p->n + p->m; k++)
        r->place[k].own = k < p->n || is_free_row(p, k) ? NOWHERE : m++;
    for (int k = 0; k < p->n + p->m; k++)
        r->place[k].upper = must_split(r, k) ? m++ : NOWHERE;
    r->has_filler = r->format == WRITE_LP && m == 0;
    r->q->m = m + r->has_filler;
    r->q->n = p->n + (p->c0 != 0 || (r->format == WRITE_LP && p->n == 0));
}

static bool allocate_matrix(sparse_matrix *a, int rows, int cols, size_t entries)
{
    *a = (sparse_matrix){rows, cols, calloc((size_t)cols + 1, sizeof(int)),
                         malloc((entries + 1) * sizeof(int)),
                         malloc((entries + 1) * sizeof(double))};
    return a->start && a->index && a->value;
}

static size_t count_entries(const restating *r)
{
    const qp *p = r->p;
    size_t count = 0;
    for (int j = 0; j < p->n; j++)
        count += r->place[j].upper != NOWHERE;
    for (int e = 0; e < sparse_entries(&p->A); e++) {
        const placement to = r->place[p->n + p->A.index[e]];
        count += (to.own != NOWHERE) + (to.upper != NOWHERE);
    }
    return count;
}

static bool allocate(restating *r)
{
    qp *q = r->q;
    const size_t size = (size_t)q->n + q->m + 1;
    q->g = malloc(((size_t)q->n + 1) * sizeof *q->g);
    q->lower = malloc(size * sizeof *q->lower);
    q->upper = malloc(size * sizeof *q->upper);
    r->number = malloc(size * sizeof *r->number);
    return q->g && q->lower && q->upper && r->number &&
           allocate_matrix(&q->G, q->n, q->n, sparse_entries(&r->p->G)) &&
           allocate_matrix(&q->A, q->m, q->n, count_entries(r));
}

/* To column j, the last so far. */
static void append(sparse_matrix *a, int i, int j, double value)
{
    if (i == NOWHERE)
        return;
    const int e = a->start[j + 1]++;
    a->index[e] = i;
    a->value[e] = value;
}

/* The order of the appends is that of place_rows, so the indices ascend. */
static void copy_column(const restating *r, int j)
{
    const sparse_matrix *G = &r->p->G, *A = &r->p->A;
    const placement *rows = r->place + r->p->n;
    for (int e = G->start[j]; e < G->start[j + 1]; e++)
        append(&r->q->G, G->index[e], j, G->value[e]);
    for (int e = A->start[j]; e < A->start[j + 1]; e++)
        append(&r->q->A, rows[A->index[e]].own, j, A->value[e]);
    append(&r->q->A, r->place[j].upper, j, 1);
    for (int e = A->start[j]; e < A->start[j + 1]; e++)
        append(&r->q->A, rows[A->index[e]].upper, j, A->value[e]);
}

static void copy_columns(const restating *r)
{
    qp *q = r->q;
    for (int j = 0; j < q->n; j++) {
        q->G.start[j + 1] = q->G.start[j];
        q->A.start[j + 1] = q->A.start[j];
        q->g[j] = j < r->p->n ? r->p->g[j] : r->p->c0;
        if (j < r->p->n)
            copy_column(r, j);
    }
}

/* Bound or row k of q. Returns false if there was no memory for its label. */
static bool state(const restating *r, int k, double lower, double upper, int label)
{
    r->q->lower[k] = lower;
    r->q->upper[k] = upper;
    r->number[k] = label;
    return label != NAME_NO_MEMORY;
}

static bool state_upper_side(const restating *r, int k)
{
    const int i = r->place[k].upper;
    const word name = word_of(label_of(r->labels, k));
    const quoted_text quoted = quote_text(name.text, name.length); /* adding a label may move it */
    const int label = labels_add(r->labels, true, name.text, "_upper", i + 1);
    if (!state(r, r->q->n + i, -INFINITY, r->p->upper[k], label))
        return false;
    const char *added = names_text(&r->labels->rows, label);
    if (k < r->p->n)
        log_warn(r->d, 0,
                 "Clp and glpsol refuse the crossed bounds of %s; the upper is written as row '%s'",
                 quoted.text, added);
    else
        log_warn(r->d, 0,
                 "row %s has two sides that one row cannot state; the upper is written as row '%s'",
                 quoted.text, added);
    return true;
}

static bool copy_sides(const restating *r)
{
    const qp *p = r->p;
    for (int k = 0; k < p->n + p->m; k++) {
        const placement to = r->place[k];
        if (is_free_row(p, k)) {
            log_warn(r->d, 0, "row %s has no side, which readers take differently; it is left out",
                     QUOTED(word_of(qp_name(p, k))));
            continue;
        }
        state(r, k < p->n ? k : r->q->n + to.own, p->lower[k],
              to.upper == NOWHERE ? p->upper[k] : INFINITY, r->labels->number[k]);
        if (to.upper != NOWHERE && !state_upper_side(r, k))
            return false;
    }
    return true;
}

static bool add_constant(const restating *r)
{
    const int j = r->p->n, label = labels_add_constant(r->labels, j);
    if (!state(r, j, 1, 1, label))
        return false;
    log_warn(r->d, 0,
             "readers disagree on the objective's constant; it is written as the cost of a "
             "variable '%s' that is fixed at 1",
             names_text(&r->labels->variables, label));
    return true;
}

static bool add_filler(const restating *r)
{
    const int label = labels_add(r->labels, true, "no_rows", "", 1);
    if (!state(r, r->q->n, 0, INFINITY, label))
        return false;
    log_warn(r->d, 0, "glpsol refuses an LP file without rows; the empty row '%s' is added",
             names_text(&r->labels->rows, label));
    return true;
}

static bool build(restating *r)
{
    place_rows(r);
    if (!allocate(r))
        return false;
    copy_columns(r);
    return copy_sides(r) && (r->q->n == r->p->n || add_constant(r)) &&
           (!r->has_filler || add_filler(r));
}

bool restate(const qp *p, write_format format, label_set *labels, qp *q, io_log *d)
{
    *q = (qp){.maximize = p->maximize};
    restating r = {.p = p, .format = format, .labels = labels, .q = q, .d = d};
    r.place = calloc((size_t)p->n + p->m + 1, sizeof *r.place);
    const bool built = r.place && build(&r);
    free(r.place);
    free(labels->number);
    labels->number = r.number;
    labels->n = q->n;
    return built || log_no_memory(d);
}
