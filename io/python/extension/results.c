/* What a result or a notice holds, and the library's table of fields. */
#include "io/python/extension/arrays.h"
#include "io/python/extension/functions.h"

FUNCTION(field_name)
{
    int k;
    return PyArg_ParseTuple(args, "i", &k) ? text_object(iqp_field_name(k)) : NULL;
}

/* After a failure the list is NULL. */
static void append_field(void *data, const char *name, int type, double number, const char *text)
{
    PyObject **list = data;
    PyObject *entry = *list ? Py_BuildValue("sidN", name, type, number, text_object(text)) : NULL;
    if (!entry || PyList_Append(*list, entry) != 0)
        Py_CLEAR(*list);
    Py_XDECREF(entry);
}

PyObject *notice_fields(const iqp_notice *notice)
{
    PyObject *list = PyList_New(0);
    iqp_notice_visit(notice, append_field, &list);
    return list;
}

FUNCTION(result_fields)
{
    iqp_result *result;
    const char *name;
    if (!PyArg_ParseTuple(args, "O&s", as_result, &result, &name))
        return NULL;
    PyObject *list = PyList_New(0);
    iqp_result_visit(result, name, append_field, &list);
    return list;
}

/* Of the variables or of the rows. The problem is the one that was solved, and gives the sizes. */
FUNCTION(result_array)
{
    iqp_result *r;
    problem_handle *p;
    const char *name;
    int of_rows;
    if (!PyArg_ParseTuple(args, "O&O&sp", as_result, &r, as_problem, &p, &name, &of_rows))
        return NULL;
    const int n = iqp_problem_variables(p->iqp);
    const int first = of_rows ? n : 0, count = of_rows ? iqp_problem_rows(p->iqp) : n;
    if (strcmp(name, "state") == 0)
        return array_copy(iqp_result_states(r), first, count, sizeof(int));
    const double *array = strcmp(name, "value") == 0        ? iqp_result_values(r)
                          : strcmp(name, "multiplier") == 0 ? iqp_result_multipliers(r)
                          : strcmp(name, "ray") == 0        ? iqp_result_ray(r)
                                                            : iqp_result_farkas(r);
    return array_copy(array, first, count, sizeof *array);
}

FUNCTION(result_fraction)
{
    iqp_result *result;
    const char *name;
    int k;
    return PyArg_ParseTuple(args, "O&si", as_result, &result, &name, &k)
               ? text_object(iqp_result_fraction(result, name, k))
               : NULL;
}

const PyMethodDef RESULT_FUNCTIONS[] = {
    {ENTRY(field_name)},
    {ENTRY(result_fields)},
    {ENTRY(result_array)},
    {ENTRY(result_fraction)},
    {0},
};
