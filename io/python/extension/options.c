/* Options, and the library's table of them. */
#include "io/python/extension/functions.h"

FUNCTION(option_entry)
{
    int k;
    if (!PyArg_ParseTuple(args, "i", &k))
        return NULL;
    const char *name = iqp_option_name(k);
    return name ? Py_BuildValue("sissdz", name, iqp_option_type(name),
                                iqp_option_about(name, "help"), iqp_option_about(name, "range"),
                                iqp_options_number(NULL, name), iqp_options_text(NULL, name))
                : Py_NewRef(Py_None);
}

static bool set_option(iqp_options *options, PyObject *key, PyObject *value)
{
    const char *name, *text = NULL;
    double number = 0;
    if (!PyArg_Parse(key, "s", &name) ||
        !(PyUnicode_Check(value) ? PyArg_Parse(value, "s", &text)
                                 : PyArg_Parse(value, "d", &number)))
        return false;
    const int code = text ? iqp_options_set_text(options, name, text)
                          : iqp_options_set_number(options, name, number);
    return code == IQP_OK || raise_error(code, iqp_options_message(options));
}

/* They never change afterwards, so that threads may share them. */
FUNCTION(new_options)
{
    PyObject *given, *key, *value;
    iqp_options *options;
    PyObject *capsule =
        PyArg_ParseTuple(args, "O!", &PyDict_Type, &given) ? options_capsule(&options) : NULL;
    for (Py_ssize_t place = 0; capsule && PyDict_Next(given, &place, &key, &value);)
        if (!set_option(options, key, value))
            Py_CLEAR(capsule);
    return capsule;
}

const PyMethodDef OPTION_FUNCTIONS[] = {{ENTRY(option_entry)}, {ENTRY(new_options)}, {0}};
