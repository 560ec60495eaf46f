/* What a problem holds, and the texts that the library prints of it or of its result. */
#include "io/python/extension/arrays.h"
#include "io/python/extension/functions.h"

#include <stdlib.h>

FUNCTION(outline)
{
    problem_handle *p;
    if (!PyArg_ParseTuple(args, "O&", as_problem, &p))
        return NULL;
    return Py_BuildValue("iiNd", iqp_problem_variables(p->iqp), iqp_problem_rows(p->iqp),
                         PyBool_FromLong(iqp_problem_sense(p->iqp) == IQP_MAXIMIZE),
                         iqp_problem_constant(p->iqp));
}

/* In the order of set_vectors. */
FUNCTION(get_vector)
{
    problem_handle *p;
    int part;
    if (!PyArg_ParseTuple(args, "O&i", as_problem, &p, &part))
        return NULL;
    const int n = iqp_problem_variables(p->iqp), m = iqp_problem_rows(p->iqp);
    const double *vector = part == 0  ? iqp_problem_costs(p->iqp)
                           : part % 2 ? iqp_problem_lower(p->iqp)
                                      : iqp_problem_upper(p->iqp);
    return array_copy(vector, part > 2 ? n : 0, part > 2 ? m : n, sizeof *vector);
}

FUNCTION(get_matrix)
{
    problem_handle *p;
    int matrix;
    if (!PyArg_ParseTuple(args, "O&i", as_problem, &p, &matrix))
        return NULL;
    const int n = iqp_problem_variables(p->iqp), *start = iqp_problem_starts(p->iqp, matrix);
    const int count = start ? start[n] : 0;
    return Py_BuildValue("NNN", array_copy(start, 0, n + 1, sizeof(int)),
                         array_copy(iqp_problem_indices(p->iqp, matrix), 0, count, sizeof(int)),
                         array_copy(iqp_problem_entries(p->iqp, matrix), 0, count, sizeof(double)));
}

FUNCTION(get_name)
{
    problem_handle *p;
    int k;
    return PyArg_ParseTuple(args, "O&i", as_problem, &p, &k)
               ? text_object(iqp_problem_name(p->iqp, k))
               : NULL;
}

/* The bytes of the problem, or of the result if there is one, and the warnings. The GIL is kept,
 * since printing sets the message of an object that threads may share. */
FUNCTION(render)
{
    problem_handle *p;
    const char *format;
    iqp_options *options;
    iqp_result *result = NULL;
    if (!PyArg_ParseTuple(args, "O&sO&|O&", as_problem, &p, &format, as_options, &options,
                          as_result, &result))
        return NULL;
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&bytes, &size);
    if (!stream)
        return PyErr_NoMemory();
    const int code = result ? iqp_result_print(result, p->iqp, format, options, stream)
                            : iqp_problem_print(p->iqp, format, options, stream);
    const char *message = result ? iqp_result_message(result) : iqp_problem_message(p->iqp);
    const bool intact = !ferror(stream);
    PyObject *rendered = fclose(stream) != 0 || !intact || !bytes ? PyErr_NoMemory()
                         : code != IQP_OK
                             ? raise_error(code, message)
                             : Py_BuildValue("y#N", bytes, (Py_ssize_t)size, text_object(message));
    free(bytes);
    return rendered;
}

const PyMethodDef GETTERS[] = {
    {ENTRY(outline)},  {ENTRY(get_vector)}, {ENTRY(get_matrix)},
    {ENTRY(get_name)}, {ENTRY(render)},     {0},
};
