/* The limits of the file formats. Input past one is refused before memory is taken for it. */
#ifndef IO_TEXT_LIMITS_H
#define IO_TEXT_LIMITS_H

enum {
    MAX_WORD = 1 << 16,   /* bytes */
    MAX_LINE = 1 << 20,   /* bytes, in all formats but LP */
    MAX_BLANKS = 1 << 24, /* blanks and line ends in a row */
    MAX_WINDOW = 1 << 27, /* bytes that unpacking may look back; enough for any preset */
};

/* Of the expressions in an .nl file. Multiplying them out may make so many entries, and one more
 * for each byte of the file; and may take so many steps, and more for each byte. */
enum {
    MAX_NESTING = 1000000,
    EXPANSION_ENTRIES = 20000000,
    EXPANSION_STEPS = 100000000,
    STEPS_PER_BYTE = 1000,
};

/* Of an XML solution, whose parser keeps memory for each open element and each distinct name.
 * CPLEX writes four levels and a few dozen names. */
enum { MAX_XML_NESTING = 100, MAX_XML_NAMES = 1000 };

/* GLPK's own limits. The fuzzers lower them, since a few bytes can declare a huge problem. */
#ifndef MAX_DIMENSION
#define MAX_DIMENSION 100000000 /* variables, and constraints */
#endif
#ifndef MAX_ENTRIES
#define MAX_ENTRIES 500000000 /* in one matrix */
#endif

/* By common convention a bound, right-hand side or range of this size is infinite. */
#define FILE_INFINITY 1e20

#endif
