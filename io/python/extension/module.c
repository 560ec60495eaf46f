/* iqpsolve._core: iqp.h for the package, which converts the arguments and words the errors. */
#include "io/python/extension/functions.h"

static int add_contents(PyObject *module)
{
    const PyMethodDef *const tables[] = {SETTERS,        GETTERS,          OPTION_FUNCTIONS,
                                         WORK_FUNCTIONS, RESULT_FUNCTIONS, NULL};
    for (int k = 0; tables[k]; k++)
        if (PyModule_AddFunctions(module, (PyMethodDef *)tables[k]) != 0)
            return -1;
#define ADD(name) PyModule_AddIntConstant(module, #name, IQP_##name)
    return ADD(TYPE_FLAG) || ADD(TYPE_INTEGER) || ADD(TYPE_REAL) || ADD(TYPE_TEXT) ||
           ADD(TYPE_LIST) || ADD(TYPE_OBJECT) || ADD(TYPE_CONSTRAINT) || ADD(MATRIX_A) ||
           ADD(MATRIX_G) || PyModule_AddStringConstant(module, "VERSION", iqp_version());
}

PyMODINIT_FUNC PyInit__core(void); // NOLINT(bugprone-reserved-identifier): Python's choice

PyMODINIT_FUNC PyInit__core(void) // NOLINT(bugprone-reserved-identifier)
{
    /* Python writes to the definition; the module has no state of its own. */
    static const PyModuleDef_Slot slots[] = {{Py_mod_exec, add_contents}, {0}};
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "iqpsolve._core",
                                     .m_slots = (PyModuleDef_Slot *)slots};
    return PyModuleDef_Init(&definition);
}
