#include "io/write/labels.h"

#include "io/text/unicode.h"

#include <stdlib.h>

/* The length of the character at text, or 0 for the end, a blank, a control or invalid UTF-8. */
static size_t visible_length(const char *text)
{
    enum { DELETE = 0x7f, NO_BREAK_SPACE = 0xa0 };
    uint32_t code;
    const size_t length = utf8_decode(text, &code);
    return code <= ' ' || (code >= DELETE && code <= NO_BREAK_SPACE) ? 0 : length;
}

static bool is_short_word(word name)
{
    const char *at = name.text;
    for (size_t length; (length = visible_length(at)) > 0;)
        at += length;
    return at == word_end(name) && name.length > 0 && name.length <= LONGEST_LABEL;
}

static void name_problem(char out[LONGEST_LABEL + 1], const char *name)
{
    size_t used = 0;
    while (*name) {
        const size_t visible = visible_length(name), length = visible ? visible : 1;
        if (used + length > LONGEST_LABEL)
            break;
        memcpy(out + used, visible ? name : "_", length);
        used += length;
        for (name += length; !visible && utf8_continues(*name);)
            name++;
    }
    out[used] = '\0';
}

/* Returns false for lack of memory. Kept names enter the table first, so none is taken from its
 * owner by a replacement. */
static bool choose(iqp_names *table, int *number, const iqp_problem *p, bool of_rows,
                   bool (*allowed)(word name), iqp_diagnostics *d)
{
    const int first = of_rows ? p->n : 0, end = of_rows ? p->n + p->m : p->n;
    for (int k = first; k < end; k++) {
        const word name = word_of(iqp_name(p, k));
        const int fresh = table->count;
        const int found = is_short_word(name) && allowed(name)
                              ? iqp_names_add(table, name.text, name.length)
                              : IQP_NAME_ABSENT;
        if (found == IQP_NAME_NO_MEMORY)
            return false;
        number[k] = found == fresh ? fresh : IQP_NAME_ABSENT;
    }
    for (int k = first; k < end; k++) {
        if (number[k] != IQP_NAME_ABSENT)
            continue;
        char name[IQP_INVENTED_SIZE];
        const size_t length = iqp_names_invent(table, of_rows ? 'c' : 'x', k - first + 1, name);
        number[k] = iqp_names_add(table, name, length);
        if (number[k] == IQP_NAME_NO_MEMORY)
            return false;
        iqp_warn(d, 0, "the format cannot hold the name %s; it is written as '%s'",
                 QUOTED(word_of(iqp_name(p, k))), name);
    }
    return true;
}

bool labels_choose(label_set *labels, const iqp_problem *p, bool (*allowed)(word name),
                   iqp_diagnostics *d)
{
    *labels = (label_set){.n = p->n, .objective = "obj"};
    labels->number = malloc(((size_t)p->n + p->m + 1) * sizeof *labels->number);
    if (!labels->number || !choose(&labels->variables, labels->number, p, false, allowed, d) ||
        !choose(&labels->rows, labels->number, p, true, allowed, d))
        return iqp_fail_memory(d);
    if (iqp_names_find(&labels->rows, "obj", strlen("obj")) != IQP_NAME_ABSENT)
        iqp_names_invent(&labels->rows, 'f', 0, labels->objective);
    name_problem(labels->problem, p->name ? p->name : "");
    return true;
}

void labels_free(label_set *labels)
{
    iqp_names_free(&labels->variables);
    iqp_names_free(&labels->rows);
    free(labels->number);
}
