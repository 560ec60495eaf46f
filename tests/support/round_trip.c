#include "tests/support/round_trip.h"

#include "io/limits.h"
#include "io/read/read.h"
#include "io/text/names.h"
#include "io/text/unicode.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_compressed(const iqp_matrix *a, int rows, int cols)
{
    bool sound = a->rows == rows && a->cols == cols && a->start[0] == 0;
    for (int j = 0; sound && j < cols; j++)
        for (int e = a->start[j], above = -1; e < a->start[j + 1]; above = a->index[e++])
            sound &= a->index[e] > above && a->index[e] < rows && isfinite(a->value[e]) &&
                     a->value[e] != 0;
    return sound;
}

static bool has_entry(const iqp_matrix *a, int i, int j, double value)
{
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        if (a->index[e] == i)
            return a->value[e] == value;
    return false;
}

static bool is_symmetric(const iqp_matrix *a)
{
    for (int j = 0; j < a->cols; j++)
        for (int e = a->start[j]; e < a->start[j + 1]; e++)
            if (!has_entry(a, j, a->index[e], a->value[e]))
                return false;
    return true;
}

static bool names_are_sound(const iqp_problem *p, int first, int count)
{
    iqp_names seen = {0};
    bool sound = true;
    for (int k = 0; sound && k < count; k++) {
        const char *name = iqp_name(p, first + k);
        sound = *name && utf8_is_valid(name, strlen(name)) &&
                iqp_names_add(&seen, name, strlen(name)) == k;
    }
    iqp_names_free(&seen);
    return sound;
}

static bool is_side(double side, double absent)
{
    return side == absent || fabs(side) < IQP_FILE_INFINITY;
}

const char *invariant_fault(const iqp_problem *p)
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

static bool same_values(const double *a, const double *b, int count)
{
    for (int k = 0; k < count; k++)
        if (a[k] != b[k])
            return false;
    return true;
}

static bool same_matrix(const iqp_matrix *a, const iqp_matrix *b)
{
    return memcmp(a->start, b->start, (a->cols + 1) * sizeof(int)) == 0 &&
           (iqp_entries(a) == 0 || memcmp(a->index, b->index, iqp_entries(a) * sizeof(int)) == 0) &&
           same_values(a->value, b->value, iqp_entries(a));
}

static long warnings_about(const iqp_diagnostics *d, const char *subject)
{
    for (int k = 0; k < d->warning_count; k++)
        if (strstr(d->warnings[k].kind, subject))
            return d->warnings[k].count;
    return 0;
}

/* An inexact range keeps one side, and the other to rounding unless the range is too wide. */
static bool is_nearest(const iqp_problem *p, const iqp_problem *q, int k)
{
    const double width = p->upper[k] - p->lower[k];
    const double error = fabs(p->lower[k] - q->lower[k]) + fabs(p->upper[k] - q->upper[k]);
    return k >= p->n && (p->lower[k] == q->lower[k] || p->upper[k] == q->upper[k]) &&
           (error <= DBL_EPSILON * width || width >= IQP_FILE_INFINITY);
}

static const char *difference(const iqp_problem *p, const iqp_problem *q,
                              const iqp_diagnostics *written)
{
    if (p->n != q->n || p->m != q->m || p->maximize != q->maximize)
        return "the sizes or the sense differ";
    if (p->c0 != q->c0 || !same_values(p->g, q->g, p->n) || !same_matrix(&p->G, &q->G))
        return "the objectives differ";
    if (!same_matrix(&p->A, &q->A))
        return "the rows differ";
    long renamed = 0, moved = 0;
    for (int k = 0; k < p->n + p->m; k++) {
        renamed += strcmp(iqp_name(p, k), iqp_name(q, k)) != 0;
        if (p->lower[k] == q->lower[k] && p->upper[k] == q->upper[k])
            continue;
        if (!is_nearest(p, q, k))
            return "the sides differ";
        moved++;
    }
    if (renamed != warnings_about(written, "name") || moved != warnings_about(written, "RANGES"))
        return "the warnings do not count what was changed";
    return NULL;
}

static const char *read_back_fault(const iqp_problem *p, const char *bytes, size_t size,
                                   const iqp_diagnostics *written)
{
    iqp_problem q;
    iqp_diagnostics read;
    if (!iqp_read_problem_bytes(bytes, size, (iqp_read_options){0}, &q, &read))
        return "the written file is refused";
    const char *fault =
        read.warning_count ? "the written file draws a warning" : invariant_fault(&q);
    if (!fault)
        fault = difference(p, &q, written);
    iqp_problem_free(&q);
    return fault;
}

const char *round_trip_fault(const iqp_problem *p, iqp_write_options options,
                             iqp_diagnostics *written)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&bytes, &size);
    if (!file)
        abort();
    const bool ok = iqp_write_problem(file, p, options, written);
    fclose(file);
    const char *fault = ok ? read_back_fault(p, bytes, size, written) : "the writer refuses";
    free(bytes);
    return fault;
}
