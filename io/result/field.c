#include "io/result/field.h"

#include "io/text/word.h"

#include <math.h>
#include <stdlib.h>

void offer_fields(field_reader *to, const field *rows, size_t count)
{
    for (size_t k = 0; k < count; k++)
        to->take(to, &rows[k]);
}

/* Passes over the ".3" that follows a list's name, if the list has such an entry. */
static bool take_place(const field *list, const char **rest, int64_t *k)
{
    char *end;
    if (**rest != '.' || !is_digit((*rest)[1]))
        return false;
    *k = strtoll(*rest + 1, &end, 10);
    *rest = end;
    return (double)*k < list->number;
}

/* `rest` is the name after that of the list or object. */
static void look_inside(field_reader *self, const field *f, const char *rest)
{
    field_query *q = self->data;
    int64_t k = 0;
    if ((f->type == IQP_TYPE_LIST && !take_place(f, &rest, &k)) || *rest != '.')
        return;
    q->name = rest + 1;
    f->entry(self, f->first + k);
    q->name = NULL;
}

static void match(field_reader *self, const field *f)
{
    field_query *q = self->data;
    if (f->absent || !q->name || *q->name != *f->name)
        return;
    const size_t length = strlen(f->name);
    if (strncmp(q->name, f->name, length) != 0)
        return;
    if (q->name[length] == '.' && f->entry)
        look_inside(self, f, q->name + length);
    else if (!q->name[length] && f->type == IQP_TYPE_TEXT)
        q->text = f->text;
    else if (!q->name[length] && f->type != IQP_TYPE_OBJECT)
        q->number = f->number;
}

field_reader field_lookup(field_query *q, const char *name)
{
    *q = (field_query){name, NAN, NULL};
    return (field_reader){match, .data = q};
}

static void guide(field_reader *self, const field *f)
{
    field_tour *tour = self->data;
    const char *const name = tour->name;
    const size_t length = strlen(f->name);
    if (f->absent || !name || !tour->visit)
        return;
    if (!*name) {
        tour->visit(tour->data, f->name, f->type, f->number, f->text);
    } else if (f->entry && strncmp(name, f->name, length) == 0) {
        const char *rest = name + length;
        int64_t k = 0;
        if (f->type == IQP_TYPE_LIST && !take_place(f, &rest, &k))
            return;
        if (*rest && *rest != '.')
            return;
        tour->name = rest + (*rest == '.');
        f->entry(self, f->first + k);
        tour->name = NULL;
    }
}

field_reader field_guide(field_tour *tour)
{
    return (field_reader){guide, .data = tour};
}
