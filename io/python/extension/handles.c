#include "io/python/extension/handles.h"

static const char PROBLEM[] = "iqp_problem", OPTIONS[] = "iqp_options", SOLVER[] = "iqp_solver",
                  RESULT[] = "iqp_result";

static void release(const char *kind, void *object)
{
    if (kind == OPTIONS) {
        iqp_options_delete(object);
    } else if (kind == RESULT) {
        iqp_result_delete(object);
    } else if (kind == PROBLEM && object) {
        iqp_problem_delete(((problem_handle *)object)->iqp);
        PyMem_Free(object);
    } else if (object) {
        iqp_solver_delete(((solver_handle *)object)->iqp);
        iqp_options_delete(((solver_handle *)object)->options);
        PyMem_Free(object);
    }
}

static void destroy(PyObject *capsule)
{
    const char *kind = PyCapsule_GetName(capsule);
    release(kind, PyCapsule_GetPointer(capsule, kind));
}

static PyObject *wrap(const char *kind, void *object, bool whole)
{
    PyObject *capsule = whole ? PyCapsule_New(object, kind, destroy) : PyErr_NoMemory();
    if (!capsule)
        release(kind, object);
    return capsule;
}

PyObject *problem_capsule(problem_handle **made)
{
    problem_handle *problem = *made = PyMem_Malloc(sizeof *problem);
    if (problem)
        *problem = (problem_handle){iqp_problem_new(), 0};
    return wrap(PROBLEM, problem, problem && problem->iqp);
}

PyObject *options_capsule(iqp_options **made)
{
    *made = iqp_options_new();
    return wrap(OPTIONS, *made, *made);
}

PyObject *solver_capsule(solver_handle **made)
{
    solver_handle *solver = *made = PyMem_Malloc(sizeof *solver);
    if (solver)
        *solver = (solver_handle){iqp_solver_new(), iqp_options_new(), false};
    return wrap(SOLVER, solver, solver && solver->iqp && solver->options);
}

PyObject *result_capsule(iqp_result **made)
{
    *made = iqp_result_new();
    return wrap(RESULT, *made, *made);
}

static int is_free(bool at_work)
{
    if (at_work)
        PyErr_SetString(PyExc_RuntimeError, "this Solver is at work; give each thread its own, and "
                                            "leave it alone in its callbacks");
    return !at_work;
}

int as_problem(PyObject *capsule, problem_handle **problem)
{
    *problem = PyCapsule_GetPointer(capsule, PROBLEM);
    return *problem != NULL;
}

int as_idle_problem(PyObject *capsule, problem_handle **problem)
{
    return as_problem(capsule, problem) && is_free((*problem)->users > 0);
}

int as_options(PyObject *capsule, iqp_options **options)
{
    *options = capsule == Py_None ? NULL : PyCapsule_GetPointer(capsule, OPTIONS);
    return *options || capsule == Py_None;
}

int as_idle_solver(PyObject *capsule, solver_handle **solver)
{
    *solver = PyCapsule_GetPointer(capsule, SOLVER);
    return *solver && is_free((*solver)->busy);
}

int as_result(PyObject *capsule, iqp_result **result)
{
    *result = PyCapsule_GetPointer(capsule, RESULT);
    return *result != NULL;
}

PyObject *text_object(const char *text)
{
    return text ? PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "surrogateescape")
                : Py_NewRef(Py_None);
}

PyObject *raise_error(int code, const char *message)
{
    PyObject *text = text_object(message);
    if (text)
        PyErr_SetObject(code == IQP_ERROR_MEMORY    ? PyExc_MemoryError
                        : code == IQP_ERROR_STOPPED ? PyExc_TimeoutError
                                                    : PyExc_ValueError,
                        text);
    Py_XDECREF(text);
    return NULL;
}

PyObject *outcome(int code, const char *message)
{
    return code == IQP_OK ? text_object(message) : raise_error(code, message);
}
