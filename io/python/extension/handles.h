/* The library's objects as Python holds them: in capsules, which only the package itself sees. */
#ifndef IO_PYTHON_EXTENSION_HANDLES_H
#define IO_PYTHON_EXTENSION_HANDLES_H

/* The first stable ABI with the buffer protocol. */
#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "core/include/iqp.h"

#include <stdbool.h>
#include <string.h>

/* `users` and `busy` are touched only under the GIL. */
typedef struct {
    iqp_problem *iqp;
    int users; /* calls that are working on it without the GIL */
} problem_handle;

typedef struct {
    iqp_solver *iqp;
    iqp_options *options; /* of the call at hand, with its callbacks */
    bool busy;
} solver_handle;

/* Each returns a new capsule and sets *made to what it owns, or raises MemoryError. */
PyObject *problem_capsule(problem_handle **made);
PyObject *options_capsule(iqp_options **made);
PyObject *solver_capsule(solver_handle **made);
PyObject *result_capsule(iqp_result **made);

/* Converters for the format "O&". Options may be None, for the defaults. The idle ones raise
 * RuntimeError if the object is at work. */
int as_problem(PyObject *capsule, problem_handle **problem);
int as_idle_problem(PyObject *capsule, problem_handle **problem);
int as_options(PyObject *capsule, iqp_options **options);
int as_idle_solver(PyObject *capsule, solver_handle **solver);
int as_result(PyObject *capsule, iqp_result **result);

/* None for NULL. Bytes that are not UTF-8 are escaped, as Python does in a path. */
PyObject *text_object(const char *text);

/* Raises the exception for one of the library's errors, and returns NULL. */
PyObject *raise_error(int code, const char *message);

/* That, or for IQP_OK the message, which then holds the warnings. */
PyObject *outcome(int code, const char *message);

#endif
