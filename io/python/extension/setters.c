/* Making a problem, and changing it.
 *
 * Arrays that are already as the library wants them are the common case, and a check in Python
 * would cost more than a small solve. So set_vectors and set_dense take any object, and return
 * False, with nothing changed, if the package must first convert it or find its fault. */
#include "io/python/extension/arrays.h"
#include "io/python/extension/functions.h"

#include <math.h>

enum { COSTS, LOWER, UPPER, ROW_LOWER, ROW_UPPER, VECTORS };

static const double INFINITE_BOUND = 1e20; /* as iqp.h says */

static PyObject *filled(PyObject *capsule, const problem_handle *p, int code)
{
    if (code == IQP_OK)
        return capsule;
    raise_error(code, iqp_problem_message(p->iqp));
    Py_DECREF(capsule);
    return NULL;
}

FUNCTION(new_problem)
{
    int n, m;
    problem_handle *p;
    PyObject *capsule = PyArg_ParseTuple(args, "ii", &n, &m) ? problem_capsule(&p) : NULL;
    return capsule ? filled(capsule, p, iqp_problem_reset(p->iqp, n, m)) : NULL;
}

FUNCTION(set_objective)
{
    problem_handle *p;
    int maximize;
    double constant;
    if (!PyArg_ParseTuple(args, "O&pd", as_idle_problem, &p, &maximize, &constant))
        return NULL;
    int code = iqp_problem_set_constant(p->iqp, constant);
    if (code == IQP_OK)
        code = iqp_problem_set_sense(p->iqp, maximize ? IQP_MAXIMIZE : IQP_MINIMIZE);
    return outcome(code, iqp_problem_message(p->iqp));
}

/* A float or an int stands for `count` copies of itself, which *copies then owns. */
static bool take_vector(PyObject *object, int count, Py_buffer *view, double **copies)
{
    if (!PyFloat_CheckExact(object) && !PyLong_CheckExact(object))
        return vector_borrow(object, 'd', count, view);
    const double value = PyFloat_AsDouble(object);
    *view = (Py_buffer){0};
    if (PyErr_Occurred()) {
        PyErr_Clear();
        return false;
    }
    view->buf = *copies = PyMem_Malloc(count * sizeof **copies);
    for (int k = 0; k < count && *copies; k++)
        (*copies)[k] = value;
    return *copies || PyErr_NoMemory();
}

/* The library checks each vector too, but by then it has taken the earlier ones. */
static bool is_acceptable(int part, int count, const double *vector)
{
    const double below = part == UPPER || part == ROW_UPPER ? -INFINITE_BOUND : -INFINITY;
    const double above = part == LOWER || part == ROW_LOWER ? INFINITE_BOUND : INFINITY;
    const bool may_be_infinite = part != COSTS;
    for (int k = 0; k < count && vector; k++)
        if (!(vector[k] > below && vector[k] < above) &&
            !(may_be_infinite && vector[k] == (isinf(below) ? below : above)))
            return false;
    return true;
}

static int store_vectors(iqp_problem *p, int n, int m, const Py_buffer *v)
{
    int code = v[COSTS].buf ? iqp_problem_set_costs(p, 0, n, v[COSTS].buf) : IQP_OK;
    if (code == IQP_OK && (v[LOWER].buf || v[UPPER].buf))
        code = iqp_problem_set_bounds(p, 0, n, v[LOWER].buf, v[UPPER].buf);
    if (code == IQP_OK && (v[ROW_LOWER].buf || v[ROW_UPPER].buf))
        code = iqp_problem_set_bounds(p, n, m, v[ROW_LOWER].buf, v[ROW_UPPER].buf);
    return code;
}

FUNCTION(set_vectors)
{
    problem_handle *p;
    PyObject *given[VECTORS];
    if (!PyArg_ParseTuple(args, "O&OOOOO", as_idle_problem, &p, &given[COSTS], &given[LOWER],
                          &given[UPPER], &given[ROW_LOWER], &given[ROW_UPPER]))
        return NULL;
    const int n = iqp_problem_variables(p->iqp), m = iqp_problem_rows(p->iqp);
    Py_buffer view[VECTORS];
    double *copies[VECTORS] = {0};
    bool fit = true;
    int taken = 0;
    for (; taken < VECTORS && fit; taken++) {
        const int count = taken < ROW_LOWER ? n : m;
        fit = take_vector(given[taken], count, &view[taken], &copies[taken]) &&
              is_acceptable(taken, count, view[taken].buf);
    }
    const int code = fit ? store_vectors(p->iqp, n, m, view) : IQP_OK;
    while (taken-- > 0) {
        PyBuffer_Release(&view[taken]);
        PyMem_Free(copies[taken]);
    }
    if (code != IQP_OK)
        return raise_error(code, iqp_problem_message(p->iqp));
    return PyErr_Occurred() ? NULL : PyBool_FromLong(fit);
}

FUNCTION(set_dense)
{
    problem_handle *p;
    int matrix;
    PyObject *given;
    Py_buffer view;
    if (!PyArg_ParseTuple(args, "O&iO", as_idle_problem, &p, &matrix, &given))
        return NULL;
    int code = IQP_ERROR_ARGUMENT;
    if (array_borrow(given, 'd', 2, &view) && view.shape[0] <= INT_MAX && view.shape[1] <= INT_MAX)
        code = iqp_problem_set_dense(p->iqp, matrix, view.shape[0], view.shape[1], view.buf);
    PyBuffer_Release(&view);
    return code == IQP_ERROR_MEMORY ? PyErr_NoMemory() : PyBool_FromLong(code == IQP_OK);
}

FUNCTION(set_sparse)
{
    problem_handle *p;
    int matrix, rows, columns;
    PyObject *starts, *indices, *entries;
    if (!PyArg_ParseTuple(args, "O&i(ii)OOO", as_idle_problem, &p, &matrix, &rows, &columns,
                          &starts, &indices, &entries))
        return NULL;
    Py_buffer start = {0}, index = {0}, value = {0};
    const bool fit = columns >= 0 && vector_borrow(starts, 'i', columns + 1L, &start) &&
                     start.buf &&
                     vector_borrow(indices, 'i', ((int *)start.buf)[columns], &index) &&
                     vector_borrow(entries, 'd', ((int *)start.buf)[columns], &value);
    const int code =
        fit ? iqp_problem_set_sparse(p->iqp, matrix, rows, columns, start.buf, index.buf, value.buf)
            : IQP_ERROR_ARGUMENT;
    PyBuffer_Release(&start);
    PyBuffer_Release(&index);
    PyBuffer_Release(&value);
    return fit ? outcome(code, iqp_problem_message(p->iqp)) : raise_unconverted();
}

/* The list's strings lend their text. */
FUNCTION(set_names)
{
    problem_handle *p;
    PyObject *list;
    if (!PyArg_ParseTuple(args, "O&O!", as_idle_problem, &p, &PyList_Type, &list))
        return NULL;
    const Py_ssize_t count = PyList_Size(list);
    const char **names = count <= INT_MAX ? PyMem_Calloc(count, sizeof *names) : NULL;
    if (!names)
        return PyErr_NoMemory();
    bool fit = true;
    for (Py_ssize_t k = 0; k < count && fit; k++)
        fit = PyArg_Parse(PyList_GetItem(list, k), "s", &names[k]);
    const int code = fit ? iqp_problem_set_names(p->iqp, count, names) : IQP_OK;
    PyMem_Free(names);
    return fit ? outcome(code, iqp_problem_message(p->iqp)) : NULL;
}

FUNCTION(copy_problem)
{
    problem_handle *from, *to;
    PyObject *capsule =
        PyArg_ParseTuple(args, "O&", as_problem, &from) ? problem_capsule(&to) : NULL;
    return capsule ? filled(capsule, to, iqp_problem_copy(to->iqp, from->iqp)) : NULL;
}

const PyMethodDef SETTERS[] = {
    {ENTRY(new_problem)}, {ENTRY(copy_problem)}, {ENTRY(set_objective)}, {ENTRY(set_vectors)},
    {ENTRY(set_dense)},   {ENTRY(set_sparse)},   {ENTRY(set_names)},     {0},
};
