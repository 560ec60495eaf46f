/* How far printing may have moved the values of a file, judged from all of their digits together:
 * "2.5" beside "0.33333333" was printed to eight digits too. */
#ifndef IO_RESULT_READERS_PRECISION_H
#define IO_RESULT_READERS_PRECISION_H

#include "io/text/word.h"

/* A zeroed struct has seen no value. */
typedef struct {
    /* What a parser may know of the program that wrote the file. */
    bool exact;    /* it prints as many digits as a double needs */
    bool floating; /* it prints significant digits, not a fixed number of decimals */
    double zero;   /* it prints as 0, or leaves out, a value up to this size */
    double grain;  /* it prints no digits below this size */

    int digits;     /* significant ones, in the longest value */
    int decimals;   /* of every value, unless floating */
    double largest; /* in size */
} precision;

/* `printed` is the text of the finite value. */
void precision_note(precision *p, word printed, double value);

/* Whether the values are the very doubles that the writer held. */
bool precision_is_full(const precision *p);

/* The greatest distance to a number that prints as this value; NAN stands for one left out. It is a
 * whole unit in the last place, since some writers cut digits off instead of rounding. */
double precision_reach(const precision *p, double value);

#endif
