/* Run a test's body in a context with the default options. */
#ifndef TESTS_SUPPORT_IN_CONTEXT_H
#define TESTS_SUPPORT_IN_CONTEXT_H

#include "core/base/context.h"
#include "tests/support/unit.h"

/* Defines the cmocka test `name`; the braces that follow are its body, with the context as c. */
#define TEST_IN_CONTEXT(name)                                                                      \
    static void name##_body(context *c);                                                           \
    static void name##_task(context *c, void *data)                                                \
    {                                                                                              \
        (void)data;                                                                                \
        name##_body(c);                                                                            \
    }                                                                                              \
    static void name(void **state)                                                                 \
    {                                                                                              \
        const solve_options options = default_options();                                           \
        assert_true(context_run(&options, name##_task, state));                                    \
    }                                                                                              \
    static void name##_body(context *c)

#endif
