#include "io/problem/labels.h"

#include "io/text/unicode.h"

#include <stdio.h>
#include <stdlib.h>

/* Room for a name that is too long by a character, which is how such a name shows. */
enum { NAME_BYTES = LONGEST_MPS_NAME + UTF8_LONGEST + 1 };

typedef enum { NAME_FINE, NAME_TOO_LONG, NAME_BAD_CHARACTER, NAME_RESERVED } name_fault;

static name_fault fault_of(const spelling *rules, word name, bool of_row)
{
    if (name.length > rules->longest)
        return NAME_TOO_LONG;
    const char *at = name.text;
    for (size_t length; (length = rules->character(at)) > 0;)
        at += length;
    if (at != word_end(name))
        return NAME_BAD_CHARACTER;
    return name.length == 0 || rules->reserved(name, of_row) ? NAME_RESERVED : NAME_FINE;
}

/* As much of the name as fits, with round brackets or underscores for what is not allowed. */
static word respell(const spelling *rules, const char *name, char *out, size_t size)
{
    size_t used = 0;
    while (*name) {
        const size_t allowed = rules->character(name), length = allowed ? allowed : 1;
        if (used + length >= size)
            break;
        memcpy(out + used, allowed ? name : *name == '[' ? "(" : *name == ']' ? ")" : "_", length);
        used += length;
        for (name += length; !allowed && utf8_continues(*name);)
            name++;
    }
    out[used] = '\0';
    return (word){out, used};
}

int labels_add(label_set *labels, bool of_row, const char *stem, const char *suffix, int position)
{
    name_table *table = of_row ? &labels->rows : &labels->variables;
    char name[NAME_BYTES];
    size_t length = (size_t)snprintf(name, sizeof name, "%s%s", stem, suffix);
    if (length > labels->rules->longest || names_find(table, name, length) != NAME_ABSENT)
        length = names_invent(table, of_row ? 'c' : 'x', position, name);
    return names_add(table, name, length);
}

static int add_replacement(label_set *labels, const char *name, bool of_row, int position)
{
    char buffer[NAME_BYTES];
    const word near = respell(labels->rules, name, buffer, sizeof buffer);
    const bool reserved = fault_of(labels->rules, near, of_row) == NAME_RESERVED;
    return labels_add(labels, of_row, reserved ? "_" : "", near.text, position);
}

static void warn_of(name_fault fault, word name, const char *label, io_log *d)
{
    if (fault == NAME_TOO_LONG)
        log_warn(d, 0, "the name %s is too long for Clp; it is written as '%s'", QUOTED(name),
                 label);
    else if (fault == NAME_BAD_CHARACTER)
        log_warn(d, 0, "the name %s has a character that readers refuse; it is written as '%s'",
                 QUOTED(name), label);
    else if (fault == NAME_RESERVED)
        log_warn(d, 0, "the name %s may be read as a keyword or number; it is written as '%s'",
                 QUOTED(name), label);
    else
        log_warn(d, 0, "the name %s is used twice; it is written as '%s'", QUOTED(name), label);
}

/* Returns false for lack of memory. Kept names enter the table first, so none is taken from its
 * owner by a replacement. */
static bool choose(label_set *labels, const qp *p, bool of_rows, io_log *d)
{
    name_table *table = of_rows ? &labels->rows : &labels->variables;
    const int first = of_rows ? p->n : 0, end = of_rows ? p->n + p->m : p->n;
    for (int k = first; k < end; k++) {
        const word name = word_of(qp_name(p, k));
        const int fresh = table->count;
        const int found = fault_of(labels->rules, name, of_rows) == NAME_FINE
                              ? names_add(table, name.text, name.length)
                              : NAME_ABSENT;
        if (found == NAME_NO_MEMORY)
            return false;
        labels->number[k] = found == fresh ? fresh : NAME_ABSENT;
    }
    for (int k = first; k < end; k++) {
        if (labels->number[k] != NAME_ABSENT)
            continue;
        const word name = word_of(qp_name(p, k));
        labels->number[k] = add_replacement(labels, name.text, of_rows, k - first + 1);
        if (labels->number[k] == NAME_NO_MEMORY)
            return false;
        warn_of(fault_of(labels->rules, name, of_rows), name, label_of(labels, k), d);
    }
    return true;
}

bool labels_choose(label_set *labels, const qp *p, const spelling *rules, io_log *d)
{
    *labels = (label_set){.rules = rules, .n = p->n, .objective = "obj"};
    labels->number = malloc(((size_t)p->n + p->m + 1) * sizeof *labels->number);
    if (!labels->number || !choose(labels, p, false, d) || !choose(labels, p, true, d))
        return log_no_memory(d);
    if (names_find(&labels->rows, "obj", strlen("obj")) != NAME_ABSENT)
        names_invent(&labels->rows, 'f', 0, labels->objective);
    respell(&MPS_SPELLING, p->name ? p->name : "", labels->problem, sizeof labels->problem);
    return true;
}

void labels_free(label_set *labels)
{
    names_free(&labels->variables);
    names_free(&labels->rows);
    free(labels->number);
}
