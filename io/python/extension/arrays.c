#include "io/python/extension/arrays.h"

bool array_borrow(PyObject *object, char type, int dimensions, Py_buffer *view)
{
    *view = (Py_buffer){0};
    if (!PyObject_CheckBuffer(object))
        return false;
    if (PyObject_GetBuffer(object, view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) != 0) {
        PyErr_Clear();
        return false;
    }
    if (view->ndim == dimensions && view->format && view->format[0] == type && !view->format[1] &&
        ((uintptr_t)view->buf & (view->itemsize - 1)) == 0)
        return true;
    PyBuffer_Release(view);
    return false;
}

bool vector_borrow(PyObject *object, char type, Py_ssize_t count, Py_buffer *view)
{
    if (!array_borrow(object, type, 1, view))
        return object == Py_None;
    if (view->shape[0] == count)
        return true;
    PyBuffer_Release(view);
    return false;
}

PyObject *array_copy(const void *items, Py_ssize_t first, Py_ssize_t count, size_t size)
{
    return items ? PyByteArray_FromStringAndSize((const char *)items + first * size, count * size)
                 : Py_NewRef(Py_None);
}

PyObject *raise_unconverted(void)
{
    PyErr_SetString(PyExc_TypeError, "an array has the wrong type, order or length");
    return NULL;
}
