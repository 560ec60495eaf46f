/* Arrays between Python and C, by the buffer protocol, so that no NumPy header is needed. */
#ifndef IO_PYTHON_EXTENSION_ARRAYS_H
#define IO_PYTHON_EXTENSION_ARRAYS_H

#include "io/python/extension/handles.h"

/* Borrows an aligned array in C's order, with this many dimensions, of doubles ('d') or ints ('i').
 * For anything else it returns false, and raises nothing. PyBuffer_Release accepts either view. */
bool array_borrow(PyObject *object, char type, int dimensions, Py_buffer *view);

/* The same for a vector of `count` entries, or for None, whose `buf` is NULL. */
bool vector_borrow(PyObject *object, char type, Py_ssize_t count, Py_buffer *view);

/* A bytearray with `count` items of `size` bytes, from item `first` on; None for NULL. */
PyObject *array_copy(const void *items, Py_ssize_t first, Py_ssize_t count, size_t size);

/* Raises TypeError for an array that the package should have converted, and returns NULL. */
PyObject *raise_unconverted(void);

#endif
