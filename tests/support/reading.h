/* Tests of the readers as tables: a file's text, and what must come of it. */
#ifndef TESTS_SUPPORT_READING_H
#define TESTS_SUPPORT_READING_H

#include "io/problem/read.h"

/* A problem on one line: the sense and constant; each variable's cost and bounds; each row's sides
 * and entries; the lower triangle of G, if any. Free it with free().
 *
 *     min 0; x 1 [0 inf]; y 0 [0 4]; r [1 inf] x 2 y 3; G x x 2 x y -1 */
char *problem_outline(const qp *p);

enum { MOST_MESSAGES = 3 };

typedef struct {
    const char *rule;
    const char *text;
    const char *outline; /* NULL if the text must be refused */
    /* The error, or all of the warnings. Each is "LINE: " or "LINExCOUNT: " and part of the text.
     */
    const char *messages[MOST_MESSAGES];
    reader_options options;
    const char *name; /* of the problem, if it matters */
    size_t size;      /* if the text holds zero bytes */
} reading;

/* Assert that the reading goes as stated. AUTO in its options stands for `format`. */
void check_reading(const reading *r, file_format format);

/* Run each as a cmocka test, and return the number that failed. */
int readings_run(const char *group, file_format format, const reading *readings, size_t count);
#define RUN_READINGS(format, table)                                                                \
    readings_run(#table, format, table, sizeof(table) / sizeof(reading))

#endif
