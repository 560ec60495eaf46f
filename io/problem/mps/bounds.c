/* BOUNDS. */
#include "io/problem/mps/mps.h"

#include "io/text/number.h"

typedef struct {
    const char *name;
    side_set sides;
    bool takes_value, integer;
    double lower, upper; /* if it takes none */
} bound_type;

static const bound_type bound_types[] = {
    {"up", SIDE_UPPER, .takes_value = true},
    {"lo", SIDE_LOWER, .takes_value = true},
    {"fx", SIDE_BOTH, .takes_value = true},
    {"fr", SIDE_BOTH, .lower = -INFINITY, .upper = INFINITY},
    {"mi", SIDE_LOWER, .lower = -INFINITY},
    {"pl", SIDE_UPPER, .upper = INFINITY},
    {"bv", SIDE_BOTH, .integer = true, .lower = 0, .upper = 1},
    {"li", SIDE_LOWER, .takes_value = true, .integer = true},
    {"ui", SIDE_UPPER, .takes_value = true, .integer = true},
};

static const bound_type *find_type(draft *d, word name)
{
    for (size_t k = 0; k < sizeof bound_types / sizeof *bound_types; k++)
        if (word_is(name, bound_types[k].name))
            return &bound_types[k];
    if (word_is(name, "sc") || word_is(name, "si"))
        draft_refuse_kind(d, "semi-continuous variables", name);
    REFUSE(d, "unknown bound type %s: expected LO, UP, FX, FR, MI or PL", QUOTED(name));
}

static bool is_column(const draft *d, word w)
{
    return names_find(&d->variable_names, w.text, w.length) != NAME_ABSENT;
}

/* The count of words decides, except in `FR a b`, which may be a column and an idle value. */
static bool names_set(const mps_reader *r, const bound_type *type, const mps_line *line)
{
    if (r->fixed || line->count != 3)
        return r->fixed || line->count > 3;
    const word a = line->words[1], b = line->words[2];
    double value;
    return !type->takes_value &&
           !(parse_number(b.text, b.length, &value) && is_column(r->d, a) && !is_column(r->d, b));
}

void mps_read_bound(mps_reader *r, mps_line *line)
{
    draft *d = r->d;
    mps_split_data(r, line, FIELD_BOUND_SET);
    const bound_type *type = find_type(d, line->words[0]);
    const int column = 1 + names_set(r, type, line), values = line->count - column - 1;
    if (values < type->takes_value || values > 1)
        mps_refuse_shape(r, line, "a bound's type, set, column and value");
    if (type->integer)
        draft_relax(d, line->words[0]);
    const double value = values ? draft_number(d, line->words[column + 1]) : 0;
    if (column == 2 && !mps_set_in_use(r, &r->bound_set, line->words[1]))
        return;
    const int j = draft_variable_named(d, line->words[column], &r->recent_column);
    if (type->takes_value)
        draft_bound(d, j, type->sides, value, value);
    else
        draft_bound(d, j, type->sides, type->lower, type->upper);
}

void mps_finish_bounds(const mps_reader *r)
{
    const draft *d = r->d;
    for (int j = 0; j < d->n; j++) {
        draft_variable *v = &d->variables[j];
        const word name = draft_variable_name(d, j);
        if (!v->listed)
            log_warn(d->diagnostics, v->first_line,
                     "column %s is not in COLUMNS; it is added with cost 0", QUOTED(name));
        if (v->binary && !v->stated)
            v->upper = 1;
        if (v->upper < 0 && !(v->stated & SIDE_LOWER)) {
            v->lower = -INFINITY;
            log_warn(d->diagnostics, v->upper_line,
                     "%s has a negative upper bound and no lower bound, which is taken as "
                     "-infinity",
                     QUOTED(name));
        }
    }
}
