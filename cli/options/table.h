/* Every option, once. Parsing and --help are driven from here, and a test holds the man page and
 * the bash completion to it. */
#ifndef CLI_OPTIONS_TABLE_H
#define CLI_OPTIONS_TABLE_H

#include <stddef.h>
#include <stdio.h>

/* What an option takes, and the type of the field of `settings` that receives it. */
typedef enum {
    TAKES_ON,            /* bool, set; no argument */
    TAKES_PATH,          /* const char * */
    TAKES_CHOICE,        /* an enum, in the order of the words of the argument "a|b|c" */
    TAKES_WORKERS,       /* int, from 1 to MOST_WORKERS */
    TAKES_SHARD,         /* shard */
    TAKES_LIBRARY_VALUE, /* no field: it is the library's option of the same name */
    TAKES_LIBRARY_COUNT  /* likewise, but not 0 */
} option_kind;

enum { MOST_WORKERS = 1024, OPTION_COUNT = 38 };

typedef struct {
    const char *name;
    const char *argument; /* as --help shows it, or NULL */
    size_t field;         /* offset in settings */
    option_kind kind;
    char letter; /* the short form, or 0 */
    const char *help;
    const char *heading; /* of the group that this option opens, or NULL */
} option_row;

extern const option_row option_table[];

void print_help(FILE *out);

#endif
