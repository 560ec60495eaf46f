#include "tests/support/round_trip.h"

#include "io/problem/read.h"
#include "io/text/limits.h"
#include "io/text/names.h"
#include "io/text/unicode.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_compressed(const sparse_matrix *a, int rows, int cols)
{
    bool sound = a->rows == rows && a->cols == cols && a->start[0] == 0;
    for (int j = 0; sound && j < cols; j++)
        for (int e = a->start[j], above = -1; e < a->start[j + 1]; above = a->index[e++])
            sound &= a->index[e] > above && a->index[e] < rows && isfinite(a->value[e]) &&
                     a->value[e] != 0;
    return sound;
}

static bool has_entry(const sparse_matrix *a, int i, int j, double value)
{
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        if (a->index[e] == i)
            return a->value[e] == value;
    return false;
}

static bool is_symmetric(const sparse_matrix *a)
{
    for (int j = 0; j < a->cols; j++)
        for (int e = a->start[j]; e < a->start[j + 1]; e++)
            if (!has_entry(a, j, a->index[e], a->value[e]))
                return false;
    return true;
}

static bool names_are_sound(const qp *p, int first, int count)
{
    name_table seen = {0};
    bool sound = true;
    for (int k = 0; sound && k < count; k++) {
        const char *name = qp_name(p, first + k);
        sound =
            *name && utf8_is_valid(name, strlen(name)) && names_add(&seen, name, strlen(name)) == k;
    }
    names_free(&seen);
    return sound;
}

static bool is_side(double side, double absent)
{
    return side == absent || fabs(side) < FILE_INFINITY;
}

const char *invariant_fault(const qp *p)
{
    if (!is_compressed(&p->A, p->m, p->n) || !is_compressed(&p->G, p->n, p->n))
        return "a matrix is not sorted, finite and free of zeros";
    if (!is_symmetric(&p->G))
        return "G is not symmetric";
    if (!isfinite(p->c0))
        return "the constant is not finite";
    for (int k = 0; k < p->n + p->m; k++)
        if (!is_side(p->lower[k], -INFINITY) || !is_side(p->upper[k], INFINITY) ||
            (k < p->n && !isfinite(p->g[k])))
            return "a side or a cost is out of range";
    if (!names_are_sound(p, 0, p->n) || !names_are_sound(p, p->n, p->m) ||
        !utf8_is_valid(p->name, strlen(p->name)))
        return "a name is empty, repeated or not UTF-8";
    return NULL;
}

static long warnings_about(const io_log *d, const char *subject)
{
    long count = 0;
    for (int k = 0; k < d->warning_count; k++)
        count += strstr(d->warnings[k].kind, subject) ? d->warnings[k].count : 0;
    return count;
}

/* An inexact range keeps one side, and the other to rounding. */
static bool is_nearest(const qp *p, int k, double lower, double upper)
{
    const double error = fabs(p->lower[k] - lower) + fabs(p->upper[k] - upper);
    return k >= p->n && (p->lower[k] == lower || p->upper[k] == upper) &&
           error <= DBL_EPSILON * (p->upper[k] - p->lower[k]);
}

/* Where a bound or row of p is in the numbering of q, or -1: itself, and an upper side apart. */
typedef struct {
    int own, upper;
} image;

/* Rows keep their order, and the upper sides that were parted from theirs follow in order. */
static bool find_images(const qp *p, const qp *q, image *to)
{
    const int end = q->n + q->m;
    int next = q->n;
    for (int k = 0; k < p->n + p->m; k++)
        to[k].own = k < p->n ? k : isinf(p->lower[k]) && isinf(p->upper[k]) ? -1 : next++;
    if (next > end)
        return false;
    for (int k = 0; k < p->n + p->m; k++)
        to[k].upper = !isinf(p->upper[k]) && isinf(q->upper[to[k].own]) ? next++ : -1;
    const bool is_idle = q->m == 1 && q->lower[q->n] <= 0 && q->upper[q->n] >= 0;
    return next == end || (next == q->n && is_idle);
}

/* A variable that q has in addition must stand for the constant. */
static bool same_objective(const qp *p, const qp *q)
{
    const int n = p->n;
    bool same = q->c0 == 0 && sparse_entries(&p->G) == sparse_entries(&q->G) &&
                (q->n == n ? p->c0 == 0 : q->g[n] == p->c0 && q->lower[n] == 1 && q->upper[n] == 1);
    for (int j = 0; j < n; j++) {
        same &= p->g[j] == q->g[j];
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++)
            same &= has_entry(&q->G, p->G.index[e], j, p->G.value[e]);
    }
    return same;
}

static bool same_rows(const qp *p, const qp *q, const image *to)
{
    int found = 0;
    bool same = true;
    for (int j = 0; j < p->n; j++) {
        same &= to[j].upper < 0 || has_entry(&q->A, to[j].upper - q->n, j, 1);
        found += to[j].upper >= 0;
        for (int e = p->A.start[j]; e < p->A.start[j + 1]; e++) {
            const image row = to[p->n + p->A.index[e]];
            same &= row.own < 0 || has_entry(&q->A, row.own - q->n, j, p->A.value[e]);
            same &= row.upper < 0 || has_entry(&q->A, row.upper - q->n, j, p->A.value[e]);
            found += (row.own >= 0) + (row.upper >= 0);
        }
    }
    return same && found == sparse_entries(&q->A);
}

static const char *side_difference(const qp *p, const qp *q, const image *to, const io_log *written)
{
    long renamed = 0, moved = 0, dropped = 0, parted = 0;
    for (int k = 0; k < p->n + p->m; k++) {
        dropped += to[k].own < 0;
        parted += to[k].upper >= 0;
        if (to[k].own < 0)
            continue;
        renamed += strcmp(qp_name(p, k), qp_name(q, to[k].own)) != 0;
        const int other = to[k].upper < 0 ? to[k].own : to[k].upper;
        const double lower = fmax(q->lower[to[k].own], q->lower[other]), upper = q->upper[other];
        if (p->lower[k] == lower && p->upper[k] == upper)
            continue;
        if (!is_nearest(p, k, lower, upper))
            return "the sides differ";
        moved++;
    }
    /* A row may be renamed before it is left out. */
    const long unseen = warnings_about(written, "the name") - renamed;
    if (unseen < 0 || unseen > dropped || moved != warnings_about(written, "RANGES") ||
        dropped != warnings_about(written, "left out") ||
        parted != warnings_about(written, "the upper") ||
        q->n - p->n != warnings_about(written, "constant"))
        return "the warnings do not count what was changed";
    return NULL;
}

static const char *difference(const qp *p, const qp *q, const io_log *written)
{
    if (q->n < p->n || q->n > p->n + 1 || p->maximize != q->maximize)
        return "the sizes or the sense differ";
    if (!same_objective(p, q))
        return "the objectives differ";
    image *to = calloc((size_t)p->n + p->m + 1, sizeof *to);
    if (!to)
        abort();
    const char *fault = find_images(p, q, to) && same_rows(p, q, to)
                            ? side_difference(p, q, to, written)
                            : "the rows differ";
    free(to);
    return fault;
}

static const char *read_back_fault(const qp *p, const char *bytes, size_t size,
                                   const io_log *written)
{
    qp q;
    io_log read;
    if (!problem_from_bytes(bytes, size, (reader_options){0}, &q, &read))
        return "the written file is refused";
    const char *fault =
        read.warning_count ? "the written file draws a warning" : invariant_fault(&q);
    if (!fault)
        fault = difference(p, &q, written);
    qp_free(&q);
    return fault;
}

const char *round_trip_fault(const qp *p, writer_options options, io_log *written)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&bytes, &size);
    if (!file)
        abort();
    const bool ok = write_problem(file, p, options, written);
    fclose(file);
    const char *fault = ok ? read_back_fault(p, bytes, size, written) : "the writer refuses";
    free(bytes);
    return fault;
}
