/* The records of an .nl file, in text or binary. In text a record is a line. A binary file has the
 * same records, so messages give the line that its text form would have. */
#ifndef IO_PROBLEM_NL_SCANNER_H
#define IO_PROBLEM_NL_SCANNER_H

#include "io/problem/draft.h"

typedef struct {
    draft *d;
    const char *at, *end;
    bool binary, swapped, short_operators;
    bool unended; /* as in loaded_text */
    bool in_line; /* a text record has begun */
} nl_scanner;

/* Begin the next record. The first returns false at the end of the file; the second refuses. */
bool nl_try_record(nl_scanner *s);
void nl_record(nl_scanner *s);

/* Whether a text record has another field. */
bool nl_has_field(const nl_scanner *s);

/* The fields of a record. */
char nl_letter(nl_scanner *s);
int nl_integer(nl_scanner *s);
int nl_short(nl_scanner *s);
double nl_number(nl_scanner *s); /* never NaN */
double nl_hint(nl_scanner *s);   /* NaN stands for none */
double nl_coefficient(nl_scanner *s);
word nl_name(nl_scanner *s);

/* From 0 to size - 1. `what` is a noun such as "variable". */
int nl_index(nl_scanner *s, int size, const char *what);

/* Of things that the file goes on to list, and so no more than it has bytes left. */
int nl_count(nl_scanner *s);

/* Refuse a letter that is not `what` it should be. */
_Noreturn void nl_refuse_letter(nl_scanner *s, char letter, const char *what);

#endif
