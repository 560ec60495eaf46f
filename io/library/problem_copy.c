/* A problem from another. */
#include "io/library/problem.h"

#include <stdlib.h>
#include <string.h>

/* NULL gives NULL; so does lack of memory, which clears *whole. */
static void *duplicate(const void *source, size_t bytes, bool *whole)
{
    void *copy = source ? malloc(bytes + 1) : NULL;
    *whole &= copy || !source;
    return copy ? memcpy(copy, source, bytes) : NULL;
}

static char *duplicate_text(const char *text, bool *whole)
{
    return duplicate(text, text ? strlen(text) + 1 : 0, whole);
}

static sparse_matrix duplicate_matrix(sparse_matrix a, bool *whole)
{
    const size_t entries = sparse_entries(&a);
    a.start = duplicate(a.start, (a.cols + 1) * sizeof *a.start, whole);
    a.index = duplicate(a.index, entries * sizeof *a.index, whole);
    a.value = duplicate(a.value, entries * sizeof *a.value, whole);
    return a;
}

static size_t name_bytes(const qp *p)
{
    size_t bytes = 0;
    for (int k = 0; k < p->n + p->m; k++)
        if (p->name_start[k] >= bytes)
            bytes = p->name_start[k] + strlen(qp_name(p, k)) + 1;
    return bytes;
}

static qp duplicate_data(qp p, bool *whole)
{
    const size_t size = (size_t)p.n + p.m;
    p.name = duplicate_text(p.name, whole);
    p.g = duplicate(p.g, p.n * sizeof *p.g, whole);
    p.G = duplicate_matrix(p.G, whole);
    p.A = duplicate_matrix(p.A, whole);
    p.lower = duplicate(p.lower, size * sizeof *p.lower, whole);
    p.upper = duplicate(p.upper, size * sizeof *p.upper, whole);
    p.name_text = duplicate(p.name_text, name_bytes(&p), whole);
    p.name_start = duplicate(p.name_start, size * sizeof *p.name_start, whole);
    return p;
}

int iqp_problem_copy(iqp_problem *problem, const iqp_problem *from)
{
    if (!problem)
        return IQP_ERROR_ARGUMENT;
    if (!from)
        return BAD_ARGUMENT(&problem->message, "from is NULL");
    bool whole = true;
    qp data = duplicate_data(from->data, &whole);
    char *path = duplicate_text(from->path, &whole);
    const double read_seconds = from->read_seconds;
    read_extras extras = from->extras;
    extras.start = duplicate(extras.start, data.n * sizeof *extras.start, &whole);
    if (!whole) {
        qp_free(&data);
        free(path);
        free(extras.start);
        return message_no_memory(&problem->message);
    }
    problem_replace(problem, data);
    problem->path = path;
    problem->read_seconds = read_seconds;
    problem->extras = extras;
    return message_clear(&problem->message);
}
