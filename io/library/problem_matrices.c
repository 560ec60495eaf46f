/* G and A from a caller's arrays, checked and put into the form that problem.h promises. */
#include "io/library/problem.h"

#include "io/library/arithmetic.h"
#include "io/problem/entries.h"
#include "io/text/limits.h"
#include "io/text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_triangle(int matrix)
{
    return matrix == IQP_MATRIX_G_UPPER || matrix == IQP_MATRIX_G_LOWER;
}

static bool belongs(int matrix, int i, int j)
{
    return matrix == IQP_MATRIX_G_UPPER ? i <= j : matrix != IQP_MATRIX_G_LOWER || i >= j;
}

static int check_shape(iqp_problem *problem, int matrix, int rows, int columns)
{
    if (matrix != IQP_MATRIX_A && matrix != IQP_MATRIX_G && !is_triangle(matrix))
        return BAD_ARGUMENT(&problem->message, "matrix is %d, which is no IQP_MATRIX_ constant",
                            matrix);
    const int n = problem->data.n, wanted = matrix == IQP_MATRIX_A ? problem->data.m : n;
    if (rows != wanted || columns != n)
        return BAD_ARGUMENT(&problem->message, "rows is %d and columns is %d, but %s is %d by %d",
                            rows, columns, matrix == IQP_MATRIX_A ? "A" : "G", wanted, n);
    return message_clear(&problem->message);
}

static int reserve(message *m, int matrix, size_t count, entry_list *list)
{
    if (count > (is_triangle(matrix) ? MAX_ENTRIES / 2 : MAX_ENTRIES))
        return BAD_ARGUMENT(m, "the limit of %d entries in a matrix is exceeded", MAX_ENTRIES);
    *list = (entry_list){.at = malloc((count + 1) * sizeof(entry)), .capacity = count};
    return list->at ? IQP_OK : message_no_memory(m);
}

/* A triangle is listed as the lower one. `place` is that of the value in the caller's array. */
static void append(entry_list *list, int matrix, int i, int j, double value, long place)
{
    list->at[list->count++] =
        matrix == IQP_MATRIX_G_UPPER ? (entry){j, i, value, place} : (entry){i, j, value, place};
}

static double entry_of(const sparse_matrix *a, int i, int j)
{
    int low = a->start[j], high = a->start[j + 1];
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (a->index[middle] == i)
            return a->value[middle];
        if (a->index[middle] < i)
            low = middle + 1;
        else
            high = middle;
    }
    return 0;
}

static int check_symmetry(message *m, const sparse_matrix *G)
{
    for (int j = 0; j < G->cols; j++)
        for (int e = G->start[j]; e < G->start[j + 1]; e++) {
            const int i = G->index[e];
            const double mirror = entry_of(G, j, i);
            if (mirror == G->value[e])
                continue;
            char one[NUMBER_SIZE], other[NUMBER_SIZE];
            format_number(G->value[e], one);
            format_number(mirror, other);
            return BAD_ARGUMENT(m,
                                "value is not symmetric: G(%d, %d) is %s, but G(%d, %d) is %s; "
                                "give one triangle as IQP_MATRIX_G_UPPER or IQP_MATRIX_G_LOWER",
                                i, j, one, j, i, other);
        }
    return IQP_OK;
}

static int compress(message *m, int matrix, entry_list *list, int rows, int columns,
                    sparse_matrix *a)
{
    entry first;
    if (!entries_sort(list, rows, columns))
        return message_no_memory(m);
    entries_merge(list, &first);
    for (const entry *e = list->at; e < list->at + list->count; e++)
        if (!isfinite(e->value))
            return BAD_ARGUMENT(m, "value[%ld] and the entries that it repeats add up to infinity",
                                e->line);
    if (!entries_compress(list, rows, columns, is_triangle(matrix), a))
        return message_no_memory(m);
    return matrix == IQP_MATRIX_G ? check_symmetry(m, a) : IQP_OK;
}

static bool are_equal(const sparse_matrix *a, const sparse_matrix *b)
{
    bool equal = a->cols == b->cols && a->start && b->start &&
                 memcmp(a->start, b->start, (a->cols + 1) * sizeof(int)) == 0;
    for (int e = 0; equal && e < sparse_entries(a); e++)
        equal = a->index[e] == b->index[e] && a->value[e] == b->value[e];
    return equal;
}

/* Frees the list. A matrix that is set to what it was has not changed, so its factors stay. */
static int install(iqp_problem *problem, int matrix, entry_list *list)
{
    sparse_matrix *present = matrix == IQP_MATRIX_A ? &problem->data.A : &problem->data.G,
                  spare = {0};
    const int code =
        compress(&problem->message, matrix, list, present->rows, present->cols, &spare);
    if (code == IQP_OK && !are_equal(present, &spare)) {
        const sparse_matrix former = *present;
        *present = spare;
        spare = former;
        problem_note_change(problem, matrix == IQP_MATRIX_A ? PART_ROWS : PART_HESSIAN);
    }
    sparse_matrix_free(&spare);
    free(list->at);
    return code;
}

static int check_starts(message *m, int columns, const int *start)
{
    if (!start)
        return BAD_ARGUMENT(m, "start is NULL");
    if (start[0] != 0)
        return BAD_ARGUMENT(m, "start[0] is %d, but must be 0", start[0]);
    for (int j = 0; j < columns; j++)
        if (start[j + 1] < start[j])
            return BAD_ARGUMENT(m, "start[%d] is %d, which is less than start[%d]", j + 1,
                                start[j + 1], j);
    return IQP_OK;
}

static int check_entries(message *m, int matrix, int rows, int columns, const int *start,
                         const int *index, const double *value)
{
    for (int j = 0; j < columns; j++)
        for (int e = start[j]; e < start[j + 1]; e++) {
            if (!index || !value)
                return BAD_ARGUMENT(m, "%s is NULL", index ? "value" : "index");
            if (index[e] < 0 || index[e] >= rows)
                return BAD_ARGUMENT(m, "index[%d] is %d, but the matrix has %d rows", e, index[e],
                                    rows);
            if (!isfinite(value[e]))
                return message_not_finite(m, "value", e, value[e]);
            if (!belongs(matrix, index[e], j) && value[e] != 0)
                return BAD_ARGUMENT(m, "index[%d] is %d in column %d, which is %s the diagonal", e,
                                    index[e], j, index[e] < j ? "above" : "below");
        }
    return IQP_OK;
}

int iqp_problem_set_sparse(iqp_problem *problem, int matrix, int rows, int columns,
                           const int *start, const int *index, const double *value)
{
    OWN_ARITHMETIC(callers);
    if (!problem || check_shape(problem, matrix, rows, columns) ||
        check_starts(&problem->message, columns, start) ||
        check_entries(&problem->message, matrix, rows, columns, start, index, value))
        return IQP_ERROR_ARGUMENT;
    entry_list list = {0};
    const int code = reserve(&problem->message, matrix, start[columns], &list);
    if (!list.at)
        return code;
    for (int j = 0; j < columns; j++)
        for (int e = start[j]; e < start[j + 1]; e++)
            if (value[e] != 0)
                append(&list, matrix, index[e], j, value[e], e);
    return install(problem, matrix, &list);
}

int iqp_problem_set_dense(iqp_problem *problem, int matrix, int rows, int columns,
                          const double *value)
{
    OWN_ARITHMETIC(callers);
    if (!problem || check_shape(problem, matrix, rows, columns))
        return IQP_ERROR_ARGUMENT;
    if (!value && rows > 0 && columns > 0)
        return BAD_ARGUMENT(&problem->message, "value is NULL");
    size_t count = 0;
    for (long i = 0, place = 0; i < rows; i++)
        for (int j = 0; j < columns; j++, place++) {
            if (!belongs(matrix, i, j))
                continue;
            if (!isfinite(value[place]))
                return message_not_finite(&problem->message, "value", place, value[place]);
            count += value[place] != 0;
        }
    entry_list list = {0};
    const int code = reserve(&problem->message, matrix, count, &list);
    if (!list.at)
        return code;
    for (int j = 0; j < columns; j++)
        for (long i = 0, place = j; i < rows; i++, place += columns)
            if (belongs(matrix, i, j) && value[place] != 0)
                append(&list, matrix, i, j, value[place], place);
    return install(problem, matrix, &list);
}

static sparse_matrix stored(const iqp_problem *problem, int matrix)
{
    if (!problem || (matrix != IQP_MATRIX_A && matrix != IQP_MATRIX_G))
        return (sparse_matrix){0};
    return matrix == IQP_MATRIX_A ? problem->data.A : problem->data.G;
}

const int *iqp_problem_starts(const iqp_problem *problem, int matrix)
{
    return stored(problem, matrix).start;
}

const int *iqp_problem_indices(const iqp_problem *problem, int matrix)
{
    return stored(problem, matrix).index;
}

const double *iqp_problem_entries(const iqp_problem *problem, int matrix)
{
    return stored(problem, matrix).value;
}
