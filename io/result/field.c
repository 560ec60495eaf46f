#include "io/result/field.h"

#include "io/text/word.h"

#include <math.h>
#include <stdlib.h>

void offer_fields(field_reader *to, const field *rows, size_t count)
{
    for (size_t k = 0; k < count; k++)
        to->take(to, &rows[k]);
}

/* `rest` is the name after that of the list or object, and the dot. */
static void look_inside(field_reader *self, const field *f, const char *rest)
{
    field_query *q = self->data;
    int64_t k = 0;
    if (f->type == IQP_TYPE_LIST) {
        char *end;
        k = strtoll(rest, &end, 10);
        if (!is_digit(*rest) || *end != '.' || (double)k >= f->number)
            return;
        rest = end + 1;
    }
    q->name = rest;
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
        look_inside(self, f, q->name + length + 1);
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
