/* A set of distinct names, numbered from 0 in order of arrival, with look-up in constant time.
 * A zeroed table is empty. Names are compared byte by byte and passed without a NUL. */
#ifndef IO_TEXT_NAMES_H
#define IO_TEXT_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { NAME_ABSENT = -1, NAME_NO_MEMORY = -2 };

typedef struct {
    uint32_t hash;
    int number; /* plus one; 0 in an empty slot */
} name_slot;

typedef struct {
    int count;
    char *text;    /* the names, each ended by NUL */
    size_t *start; /* count + 1 offsets into text */
    size_t text_capacity;
    name_slot *slots;
    size_t slot_count; /* a power of two, at least twice count */
} name_table;

/* The name's number, or NAME_ABSENT. */
int names_find(const name_table *names, const char *name, size_t length);

/* The name's number if that is recent >= 0 or the next, or else NAME_ABSENT. Files mostly
 * list names in order, and this spares the look-up its cache misses. */
int names_guess(const name_table *names, int recent, const char *name, size_t length);

/* The name's number, which is the old count if the name is new; or NAME_NO_MEMORY, with the
 * table as it was. The name is copied. */
int names_add(name_table *names, const char *name, size_t length);

enum { INVENTED_SIZE = 32 };

/* Write a name that is not in the table, such as x7 or else x7_2, and return its length. Different
 * numbers give different names. */
size_t names_invent(const name_table *names, char letter, int number, char out[INVENTED_SIZE]);

/* Valid until the next addition. */
static inline const char *names_text(const name_table *names, int number)
{
    return names->text + names->start[number];
}

static inline size_t names_length(const name_table *names, int number)
{
    return names->start[number + 1] - names->start[number] - 1;
}

/* Leaves the table empty. */
void names_free(name_table *names);

#endif
