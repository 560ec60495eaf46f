/* The command's options: the library's, and its own about files and batches. Parsing and --help are
 * driven from here, and a test holds the man page and the bash completion to it. */
#ifndef CLI_OPTIONS_TABLE_H
#define CLI_OPTIONS_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* What an option takes, and the type of the field of `settings` that receives it. */
typedef enum {
    TAKES_LIBRARY_VALUE, /* no field: it is the library's option of the same name */
    TAKES_ON,            /* bool, set; no argument */
    TAKES_PATH,          /* const char * */
    TAKES_WORKERS,       /* int, from 1 to MOST_WORKERS */
    TAKES_SHARD          /* shard */
} option_kind;

enum { MOST_WORKERS = 1024, MOST_OPTIONS = 64 };

typedef struct {
    char name[32];
    const char *argument; /* as --help shows it, or NULL */
    size_t field;         /* offset in settings */
    option_kind kind;
    char letter; /* the short form, or 0 */
    const char *help;
    const char *remark; /* that follows the help, or NULL */
    const char *group;
    const char *before; /* the library's option that it precedes; NULL for after all of them */
} option_row;

typedef struct {
    int count;
    option_row row[MOST_OPTIONS];
} option_table;

/* In the order of --help. */
void option_table_fill(option_table *table);

/* Whether the library's option of this name is one of the command's too. */
bool option_is_shared(const char *name);

void print_help(FILE *out);

#endif
