/* Every option that has a name, once. The library's setters and listing are loops over this table,
 * and the command line, its help, the AMPL keywords and --resume are made from that listing. */
#ifndef IO_OPTIONS_TABLE_H
#define IO_OPTIONS_TABLE_H

#include "core/data/options.h"
#include "io/problem/options.h"

typedef struct {
    solve_options solver;
    file_format format;
    bool relax, stats, quiet;
    double time_spent;
    bool tolerance_given; /* so a point from a file is not judged to the digits that it shows */
} option_values;

option_values option_defaults(void);

enum { MOST_CHOICES = 8, MOST_NAMED_OPTIONS = 40 };

/* The type of the field. A choice is an enum in the order of its words. */
typedef enum {
    AS_SWITCH,
    AS_INVERSE_SWITCH,
    AS_CHOICE,
    AS_REAL,
    AS_INT,
    AS_INT64,
    AS_UINT64
} option_storage;

typedef struct {
    option_storage storage;
    double least, most;
    const char *argument; /* as a usage line shows it; NULL for a switch */
    const char *expected; /* completes "expected ..." */
    const char *words[MOST_CHOICES + 1];
} option_domain;

typedef struct {
    const char *name, *group;
    const option_domain *takes;
    size_t field; /* offset in option_values */
    const char *help;
    size_t given;    /* if to set it is more than its value says: the offset of a bool; else 0 */
    bool incidental; /* the answer does not depend on it, or it is another's synonym */
} named_option;

/* It ends with a row that has no name. */
extern const named_option NAMED_OPTIONS[];

/* A hyphen may stand for an underscore. NULL if there is none, or the name is NULL. */
const named_option *option_named(const char *name);

#endif
