/* What a user should know beside the verdict, in the words that every report shares. */
#ifndef IO_RESULT_NOTES_H
#define IO_RESULT_NOTES_H

#include "io/result/run.h"

typedef struct {
    const char *kind; /* a word for programs */
    char text[320];
} note;

enum { MOST_NOTES = 12 };

/* Returns how many there are. */
int notes_of(const qp *p, const solve_result *r, note notes[MOST_NOTES]);

bool note_kind_exists(const char *kind);

/* "double precision", "exact rational arithmetic". */
const char *precision_phrase(precision_kind precision);

/* After a numerical error: what the user can try. */
const char *doubt_advice(const solve_result *r, const option_values *options);

#endif
