/* ROWS, RHS and RANGES. */
#include "io/problem/mps/mps.h"

static bool is_in(const name_table *names, word name)
{
    return names_find(names, name.text, name.length) != NAME_ABSENT;
}

int mps_find_row(mps_reader *r, word name)
{
    draft *d = r->d;
    int i = names_guess(&d->row_names, r->recent_row, name.text, name.length);
    if (i == NAME_ABSENT && words_equal(name, r->objective))
        return MPS_OBJECTIVE;
    if (i == NAME_ABSENT)
        i = names_find(&d->row_names, name.text, name.length);
    if (i != NAME_ABSENT)
        return r->recent_row = i;
    if (is_in(&d->objective_names, name))
        return MPS_DROPPED;
    REFUSE(d, "unknown row %s: %s", QUOTED(name),
           r->seen_rows ? "ROWS does not declare it" : "ROWS must come first");
}

static void declare_objective(mps_reader *r, word name)
{
    draft_intern(r->d, &r->d->objective_names, name);
    if (r->wanted_objective.length ? words_equal(name, r->wanted_objective) : !r->objective.length)
        r->objective = name;
    else
        WARN(r->d, "the N row %s is not the objective; it is dropped", QUOTED(name));
}

void mps_read_row(mps_reader *r, mps_line *line)
{
    enum { WITH_PRIORITIES = 6 };
    draft *d = r->d;
    mps_split_data(r, line, FIELD_ROW);
    const char type = lower_case(line->words[0].text[0]);
    if (line->count == WITH_PRIORITIES && word_is(line->words[0], "n"))
        draft_refuse_kind(d, "several objectives", rest_of_line(line->start));
    if (line->count != 2)
        mps_refuse_shape(r, line, "a row's type and name");
    if (line->words[0].length != 1 || !strchr("nlge", type))
        REFUSE(d, "unknown row type %s: expected N, L, G or E", QUOTED(line->words[0]));
    const word name = line->words[1];
    if (is_in(&d->objective_names, name) ||
        (type == 'n' ? is_in(&d->row_names, name) : draft_intern(d, &d->row_names, name) < d->m))
        REFUSE(d, "row %s is declared twice", QUOTED(name));
    if (type == 'n') {
        declare_objective(r, name);
        return;
    }
    const int i = draft_add_row(d, d->m);
    d->rows[i].type = type;
}

static side_set sides_of(const draft_row *row)
{
    return row->type == 'g' ? SIDE_LOWER : row->type == 'l' ? SIDE_UPPER : SIDE_BOTH;
}

static void set_rhs(mps_reader *r, int i, word name, double value)
{
    draft *d = r->d;
    if (i == MPS_DROPPED)
        return;
    bool *given = i == MPS_OBJECTIVE ? &r->has_constant : &d->rows[i].has_rhs;
    if (*given)
        WARN(d, "the right-hand side of %s is given again; the last is used", QUOTED(name));
    *given = true;
    if (i == MPS_OBJECTIVE) {
        d->c0 = 0;
        draft_add_constant(d, -value);
    } else {
        d->rows[i].rhs = draft_side(d, sides_of(&d->rows[i]), value);
    }
}

static void set_range(mps_reader *r, int i, word name, double value)
{
    draft *d = r->d;
    if (i < 0) {
        WARN(d, "the range on the N row %s is ignored", QUOTED(name));
        return;
    }
    if (d->rows[i].range_line)
        WARN(d, "the range of %s is given again; the last is used", QUOTED(name));
    d->rows[i].range = value;
    d->rows[i].range_line = d->line;
}

/* The count of words tells whether a set is named, since sets and rows may share names. */
static void read_pairs(mps_reader *r, mps_line *line, word *used,
                       void (*set)(mps_reader *r, int i, word name, double value))
{
    mps_split_data(r, line, FIELD_SET);
    const int first = line->count % 2;
    if (line->count < 2 || line->count > 5 || (r->fixed && !first))
        mps_refuse_shape(r, line, "a set's name and one or two pairs of row and value");
    const bool in_use = !first || mps_set_in_use(r, used, line->words[0]);
    for (int k = first; k < line->count; k += 2) {
        const int i = mps_find_row(r, line->words[k]);
        const double value = widen_to_infinity(draft_number(r->d, line->words[k + 1]));
        if (in_use)
            set(r, i, line->words[k], value);
    }
}

void mps_read_rhs(mps_reader *r, mps_line *line)
{
    read_pairs(r, line, &r->rhs_set, set_rhs);
}

void mps_read_range(mps_reader *r, mps_line *line)
{
    read_pairs(r, line, &r->range_set, set_range);
}

static void apply_range(draft *d, draft_row *row)
{
    const double size = fabs(row->range);
    if (row->type == 'g' || (row->type == 'e' && row->range > 0))
        row->upper = isinf(size) ? size : widen_to_infinity(row->rhs + size);
    else
        row->lower = isinf(size) ? -size : widen_to_infinity(row->rhs - size);
    if (row->lower == INFINITY || row->upper == -INFINITY)
        draft_refuse_at(d, row->range_line, "row %s has a finite range from an infinite side",
                        QUOTED(word_of(names_text(&d->row_names, row->name))));
}

void mps_finish_rows(const mps_reader *r)
{
    for (int i = 0; i < r->d->m; i++) {
        draft_row *row = &r->d->rows[i];
        if (sides_of(row) & SIDE_LOWER)
            row->lower = row->rhs;
        if (sides_of(row) & SIDE_UPPER)
            row->upper = row->rhs;
        if (row->range_line)
            apply_range(r->d, row);
    }
}
