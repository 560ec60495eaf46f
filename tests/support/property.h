/* Run a property over consecutive seeds. The environment chooses them:
 *
 *     PROPERTY_CASES   how many (default 1000)
 *     PROPERTY_SEED    the first (default 1)
 *     PROPERTY_ONLY    a pattern, with * and ?, for the names of the properties to run
 *
 * Each failure is reported with its seed; the first few also with the options, the answer and the
 * problem as QPS. Cases run in a child process, so that a crash is one more failure, but a single
 * case runs in the test's own process, where a debugger can follow it. */
#ifndef TESTS_SUPPORT_PROPERTY_H
#define TESTS_SUPPORT_PROPERTY_H

#include "tests/support/trial.h"

typedef struct {
    const char *name;
    const char *(*fault)(trial *t); /* NULL if the property holds */
    unsigned disguises;
    int cost; /* it gets one case in this many */
} property;

/* Run each as a cmocka test, and return the number that failed. */
int properties_run(const property *properties, int count);

#endif
