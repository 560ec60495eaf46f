#include "io/result/readers/aliases.h"

#include "io/problem/labels.h"

#include <stdlib.h>

enum { ALIASES_OF_EACH = 3 };

static bool add(alias_table *t, const qp *p, int j, word alias)
{
    if (j < p->n && words_equal(alias, word_of(qp_name(p, j))))
        return true;
    const int known = t->names.count, k = names_add(&t->names, alias.text, alias.length);
    if (k == NAME_NO_MEMORY)
        return false;
    t->variable[k] = k == known || t->variable[k] == j ? j : NAME_ABSENT;
    return true;
}

static bool add_written(alias_table *t, const qp *p, const spelling *rules)
{
    label_set labels;
    io_log unused = {0};
    bool ok = labels_choose(&labels, p, rules, &unused);
    for (int j = 0; ok && j < p->n; j++)
        ok = add(t, p, j, word_of(label_of(&labels, j)));
    if (ok && p->c0 != 0) {
        const int k = labels_add_constant(&labels, p->n);
        ok = k != NAME_NO_MEMORY && add(t, p, p->n, word_of(names_text(&labels.variables, k)));
    }
    labels_free(&labels);
    return ok;
}

static bool add_squeezed(alias_table *t, const qp *p, int j)
{
    char squeezed[LONGEST_MPS_NAME];
    size_t length = 0;
    const char *at = qp_name(p, j);
    for (; *at && length < sizeof squeezed; at++)
        if (*at != ' ')
            squeezed[length++] = *at;
    return *at || add(t, p, j, (word){squeezed, length});
}

static bool build(alias_table *t, const qp *p)
{
    t->variable = calloc(ALIASES_OF_EACH * ((size_t)p->n + 1), sizeof *t->variable);
    bool ok = t->variable && add_written(t, p, &LP_SPELLING) && add_written(t, p, &MPS_SPELLING);
    for (int j = 0; ok && j < p->n; j++)
        ok = add_squeezed(t, p, j);
    return ok;
}

int aliases_find(alias_table *t, const qp *p, word name)
{
    if (!t->variable && !build(t, p))
        return NAME_NO_MEMORY;
    const int k = names_find(&t->names, name.text, name.length);
    return k == NAME_ABSENT ? k : t->variable[k];
}

void aliases_free(alias_table *t)
{
    names_free(&t->names);
    free(t->variable);
}
