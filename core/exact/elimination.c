#include "core/exact/elimination.h"

#include "core/base/numbers.h"

typedef struct {
    int other; /* the column */
    int entry; /* its place among the values, which (i, j) and (j, i) share */
} edge;

/* The entries off the diagonal in one row. They stay as they were when it was eliminated. */
typedef struct {
    edge *edges;
    int count, capacity;
} adjacency;

typedef struct {
    int first, second; /* second is the row of a 2 by 2 pivot; else NONE */
    int coupling;      /* the entry between them */
} pivot;

typedef enum { LEFT_OUT, WAITING, ELIMINATED } standing;

struct elimination {
    arithmetic *a;
    int n, size;
    standing *standing;
    adjacency *row;
    rational *value; /* the diagonal, then the other entries */
    int entries, capacity;
    pivot *pivots;
    int pivot_count;
    int *place;        /* size, NONE between uses */
    int *neighbour;    /* size */
    rational *columns; /* 2 size: the pivot's, by neighbour; then two more numbers to work in */
};

static void append_edge(context *c, adjacency *row, edge e)
{
    if (row->count == row->capacity) {
        row->capacity = 2 * row->capacity + 4;
        row->edges = row->edges ? memory_resize(c, row->edges, row->capacity, sizeof(edge))
                                : RAW(c, edge, row->capacity);
    }
    row->edges[row->count++] = e;
}

/* A new entry (i, j), which is 0. The values may move. */
static int new_entry(elimination *f, int i, int j)
{
    context *c = f->a->c;
    if (f->entries == f->capacity) {
        if (f->capacity > INT32_MAX / 2)
            memory_fail(c);
        f->capacity *= 2;
        RESIZE(c, f->value, f->capacity);
    }
    f->value[f->entries] = (rational){0};
    append_edge(c, &f->row[i], (edge){j, f->entries});
    append_edge(c, &f->row[j], (edge){i, f->entries});
    return f->entries++;
}

/* Forget the columns that have been eliminated. */
static void prune(const elimination *f, adjacency *row)
{
    int kept = 0;
    for (int e = 0; e < row->count; e++)
        if (f->standing[row->edges[e].other] == WAITING)
            row->edges[kept++] = row->edges[e];
    row->count = kept;
}

/* The pivot that k offers, and about how many entries it would change; INFINITY if there is none.
 */
static double offer(const elimination *f, int k, pivot *offered)
{
    const adjacency *row = &f->row[k];
    const int sign = rational_sign(&f->value[k]);
    *offered = (pivot){k, NONE, 0};
    if (f->standing[k] != WAITING || (k < f->n && sign <= 0))
        return INFINITY;
    if (sign != 0)
        return row->count * (row->count + 1.0) / 2;
    double least = INFINITY;
    for (const edge *e = row->edges; e < row->edges + row->count; e++) {
        const double cost = (row->count - 1.0) * (f->row[e->other].count + row->count / 2.0);
        if (e->other < f->n && cost < least && rational_sign(&f->value[e->entry]) != 0) {
            least = cost;
            *offered = (pivot){e->other, k, e->entry};
        }
    }
    return least;
}

/* (u, v) = the pivot's inverse times (u, v). That of [g a; a 0] is [0 1/a; 1/a -g/a^2]. */
static void apply_inverse(const elimination *f, pivot p, rational *u, rational *v)
{
    arithmetic *a = f->a;
    if (p.second == NONE) {
        rational_divide(a, u, u, &f->value[p.first]);
        return;
    }
    const rational given = *u;
    *u = *v;
    *v = given;
    rational_divide(a, u, u, &f->value[p.coupling]);
    rational_add_product(a, v, -1, &f->value[p.first], u);
    rational_divide(a, v, v, &f->value[p.coupling]);
}

/* List the pivot's neighbours, with its one or two columns. Returns how many there are. */
static int gather_columns(elimination *f, pivot p)
{
    int count = 0;
    for (int half = 0; half <= (p.second != NONE); half++) {
        adjacency *row = &f->row[half ? p.second : p.first];
        prune(f, row);
        for (const edge *e = row->edges; e < row->edges + row->count; e++) {
            int *place = &f->place[e->other];
            if (*place == NONE) {
                f->neighbour[ *place = count++] = e->other;
                rational_clear(&f->columns[2 * *place]);
                rational_clear(&f->columns[2 * *place + 1]);
            }
            rational_set(f->a, &f->columns[2 * *place + half], &f->value[e->entry]);
        }
    }
    for (int s = 0; s < count; s++)
        f->place[f->neighbour[s]] = NONE;
    return count;
}

/* Subtract the pivot's share from the entries between neighbour s and those from it on. */
static void update_row(elimination *f, pivot p, int s, int count)
{
    arithmetic *a = f->a;
    const int i = f->neighbour[s];
    rational *factor = f->columns + 2 * (size_t)f->size;
    rational_set(a, &factor[0], &f->columns[2 * s]);
    rational_set(a, &factor[1], &f->columns[2 * s + 1]);
    apply_inverse(f, p, &factor[0], &factor[1]);
    adjacency *row = &f->row[i];
    prune(f, row);
    for (int e = 0; e < row->count; e++)
        f->place[row->edges[e].other] = row->edges[e].entry;
    f->place[i] = i;
    for (int t = s; t < count; t++)
        for (int half = 0; half < 2; half++) {
            const rational *column = &f->columns[2 * t + half];
            if (rational_sign(&factor[half]) == 0 || rational_sign(column) == 0)
                continue;
            int *entry = &f->place[f->neighbour[t]];
            if (*entry == NONE)
                *entry = new_entry(f, i, f->neighbour[t]);
            rational_add_product(a, &f->value[*entry], -1, &factor[half], column);
        }
    for (int e = 0; e < row->count; e++)
        f->place[row->edges[e].other] = NONE;
    f->place[i] = NONE;
    arithmetic_charge(a, 3.0 * (row->count + count));
}

static void eliminate(elimination *f, pivot p)
{
    f->pivots[f->pivot_count++] = p;
    f->standing[p.first] = ELIMINATED;
    if (p.second != NONE)
        f->standing[p.second] = ELIMINATED;
    const int count = gather_columns(f, p);
    for (int s = 0; s < count; s++)
        update_row(f, p, s, count);
}

/* Each sweep takes every pivot that is nearly as cheap as the cheapest. */
static void eliminate_all(elimination *f)
{
    for (;;) {
        pivot p;
        double least = INFINITY;
        for (int k = 0; k < f->size; k++)
            least = smaller(least, offer(f, k, &p));
        if (isinf(least))
            return;
        arithmetic_charge(f->a, 20.0 * f->size);
        for (int k = 0; k < f->size; k++)
            if (offer(f, k, &p) <= 1.25 * least)
                eliminate(f, p);
    }
}

static void load(elimination *f, const rational_program *q, double lift)
{
    arithmetic *a = f->a;
    rational *share = f->columns;
    rational_set_double(a, share, lift);
    for (int k = 0; k < f->size; k++) {
        for (int e = q->K.start[k]; e < q->K.start[k + 1] && f->standing[k] == WAITING; e++) {
            const int i = q->K.index[e];
            if (i < k || f->standing[i] != WAITING)
                continue;
            const int entry = i == k ? k : new_entry(f, i, k);
            rational_set(a, &f->value[entry], &q->K.value[e]);
        }
        rational_add_product(a, &f->value[k], rational_sign(&f->value[k]), share, &f->value[k]);
    }
    arithmetic_charge(a, 20.0 * f->entries);
}

elimination *elimination_new(arithmetic *a, const rational_program *q, const bool *included,
                             double lift)
{
    context *c = a->c;
    const int size = q->size;
    elimination *f = NEW(c, elimination, 1);
    *f = (elimination){.a = a, .n = q->n, .size = size, .entries = size, .capacity = 2 * size + 1};
    f->standing = RAW(c, standing, size);
    f->row = NEW(c, adjacency, size);
    f->value = rationals_new(a, f->capacity);
    f->pivots = RAW(c, pivot, size);
    f->place = RAW(c, int, size);
    f->neighbour = RAW(c, int, size);
    f->columns = rationals_new(a, 2 * (size_t)size + 2);
    for (int k = 0; k < size; k++) {
        f->standing[k] = included[k] ? WAITING : LEFT_OUT;
        f->place[k] = NONE;
    }
    load(f, q, lift);
    eliminate_all(f);
    return f;
}

void elimination_free(elimination *f)
{
    context *c = f->a->c;
    for (int k = 0; k < f->size; k++)
        memory_free(c, f->row[k].edges);
    rationals_free(f->a, f->value, f->entries);
    rationals_free(f->a, f->columns, 2 * (size_t)f->size + 2);
    void *const chunks[] = {f->standing, f->row, f->pivots, f->place, f->neighbour, f};
    for (size_t k = 0; k < sizeof chunks / sizeof *chunks; k++)
        memory_free(c, chunks[k]);
}

bool is_eliminated(const elimination *f, int k)
{
    return f->standing[k] == ELIMINATED;
}

/* The entries of x that were not eliminated are given, and the others hold a right-hand side. */
static void substitute_back(const elimination *f, rational *x)
{
    for (int s = f->pivot_count - 1; s >= 0; s--) {
        const pivot p = f->pivots[s];
        for (int half = 0; half <= (p.second != NONE); half++) {
            const int k = half ? p.second : p.first;
            for (const edge *e = f->row[k].edges; e < f->row[k].edges + f->row[k].count; e++)
                rational_add_product(f->a, &x[k], -1, &f->value[e->entry], &x[e->other]);
        }
        rational *second = &x[p.second == NONE ? p.first : p.second];
        if (rational_sign(&x[p.first]) != 0 || rational_sign(second) != 0)
            apply_inverse(f, p, &x[p.first], second);
    }
    arithmetic_charge(f->a, 3.0 * f->entries);
}

void elimination_solve(elimination *f, rational *x)
{
    rational *u = f->columns;
    for (const pivot *p = f->pivots; p < f->pivots + f->pivot_count; p++) {
        const int member[] = {p->first, p->second == NONE ? p->first : p->second};
        if (rational_sign(&x[member[0]]) == 0 && rational_sign(&x[member[1]]) == 0)
            continue;
        rational_set(f->a, &u[0], &x[member[0]]);
        rational_set(f->a, &u[1], &x[member[1]]);
        apply_inverse(f, *p, &u[0], &u[1]);
        for (int half = 0; half <= (p->second != NONE); half++) {
            const adjacency *row = &f->row[member[half]];
            for (const edge *e = row->edges; e < row->edges + row->count; e++)
                rational_add_product(f->a, &x[e->other], -1, &f->value[e->entry], &u[half]);
        }
    }
    for (int k = 0; k < f->size; k++)
        if (!is_eliminated(f, k))
            rational_clear(&x[k]);
    substitute_back(f, x);
}

/* Among the variables that remain, one with a negative diagonal, or else two that are coupled. */
static pivot concave_pair(const elimination *f)
{
    pivot found = {NONE, NONE, 0};
    for (int j = 0; j < f->n; j++) {
        if (f->standing[j] != WAITING)
            continue;
        if (rational_sign(&f->value[j]) < 0)
            return (pivot){j, NONE, 0};
        for (const edge *e = f->row[j].edges; e < f->row[j].edges + f->row[j].count; e++)
            if (f->standing[e->other] == WAITING && rational_sign(&f->value[e->entry]) != 0)
                found = (pivot){j, e->other, e->entry};
    }
    return found;
}

bool elimination_finds_concave(elimination *f, rational *d)
{
    const pivot p = concave_pair(f);
    if (p.first == NONE || !d)
        return p.first != NONE;
    for (int k = 0; k < f->size; k++)
        rational_clear(&d[k]);
    rational_set_double(f->a, &d[p.first], 1);
    if (p.second != NONE)
        rational_set_double(f->a, &d[p.second], -rational_sign(&f->value[p.coupling]));
    substitute_back(f, d);
    return true;
}
