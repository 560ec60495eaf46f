/* The functions of iqpsolve._core, file by file. _core.pyi gives their signatures. */
#ifndef IO_PYTHON_EXTENSION_FUNCTIONS_H
#define IO_PYTHON_EXTENSION_FUNCTIONS_H

#include "io/python/extension/handles.h"

extern const PyMethodDef SETTERS[], GETTERS[], OPTION_FUNCTIONS[], WORK_FUNCTIONS[],
    RESULT_FUNCTIONS[];

#define FUNCTION(name) static PyObject *name(PyObject *Py_UNUSED(module), PyObject *args)
#define ENTRY(name) #name, name, METH_VARARGS, NULL

/* The fields of a notice, as a list of (name, type, number, text). */
PyObject *notice_fields(const iqp_notice *notice);

#endif
