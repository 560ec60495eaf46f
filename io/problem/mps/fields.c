#include "io/problem/mps/mps.h"

#include "io/text/unicode.h"

enum { FIELDS = 6, CARD_WIDTH = 72, FIRST_COMMENT_WORD = 2 };

/* Each field's first column and the one after its last, from 0. An empty field closes the card. */
static const struct {
    int first, end;
} fields[FIELDS + 1] = {
    {1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}, {CARD_WIDTH, CARD_WIDTH},
};

void mps_split_free(const char *start, mps_line *line)
{
    const char *at = skip_blanks(start);
    int count = 0;
    for (; *at != '\n' && count < MPS_WORDS; count++) {
        line->words[count] = word_at(at);
        at = skip_blanks(word_end(line->words[count]));
    }
    line->start = start;
    line->end = *at == '\n' ? at : strchr(at, '\n');
    line->count = count;
}

/* Where each column of the card starts. Editors align characters, most programs bytes. */
static void find_columns(const mps_line *line, bool by_bytes, const char *column[CARD_WIDTH + 1])
{
    const char *at = line->start;
    for (int k = 0; k <= CARD_WIDTH; k++) {
        while (!by_bytes && utf8_continues(*at))
            at++;
        column[k] = at;
        at += at < line->end;
    }
}

void mps_cut_card(mps_line *line)
{
    if (line->end - line->start <= CARD_WIDTH)
        return;
    const char *column[CARD_WIDTH + 1];
    find_columns(line, false, column);
    line->end = column[CARD_WIDTH];
    while (line->count > 0 && line->words[line->count - 1].text >= line->end)
        line->count--;
}

bool mps_is_declared(const draft *d, word w)
{
    return names_find(&d->row_names, w.text, w.length) != NAME_ABSENT ||
           names_find(&d->variable_names, w.text, w.length) != NAME_ABSENT ||
           names_find(&d->objective_names, w.text, w.length) != NAME_ABSENT;
}

static bool starts_comment(const draft *d, word w)
{
    return w.length > 0 && w.text[0] == '$' && !mps_is_declared(d, w);
}

typedef struct {
    word field[FIELDS + 1];
    int stray;   /* the number of a column that should be blank and is not, or 0 */
    int aligned; /* how many fields begin in their first column */
} card;

static card cut_fields(const draft *d, const mps_line *line, bool by_bytes)
{
    const char *column[CARD_WIDTH + 1];
    find_columns(line, by_bytes, column);
    card c = {0};
    for (int f = 0, k = 0; f <= FIELDS; k = fields[f++].end) {
        for (; k < fields[f].first; k++)
            if (column[k] < line->end && !is_blank(*column[k])) {
                c.stray = *column[k] == '$' && f >= FIRST_COMMENT_WORD ? 0 : k + 1;
                return c;
            }
        const word w = word_trimmed(word_between(column[k], column[fields[f].end]));
        if (f >= FIRST_COMMENT_WORD && starts_comment(d, w))
            break;
        c.field[f] = w;
        c.aligned += w.length > 0 && w.text == column[k];
    }
    return c;
}

static bool is_ascii(const mps_line *line)
{
    for (const char *at = line->start; at < line->end; at++)
        if (utf8_continues(*at))
            return false;
    return true;
}

static card best_card(draft *d, const mps_line *line)
{
    card best = cut_fields(d, line, false);
    if (!is_ascii(line)) {
        const card other = cut_fields(d, line, true);
        if (!other.stray && (best.stray || other.aligned > best.aligned))
            best = other;
    }
    if (best.stray)
        REFUSE(d, "column %d must be blank in fixed format: %s", best.stray,
               QUOTED(rest_of_line(line->start)));
    return best;
}

static void split_fixed(mps_reader *r, mps_line *line, second_field second)
{
    card c = best_card(r->d, line);
    word *field = c.field;
    if (second == FIELD_COLUMN) {
        if (field[1].length == 0 && r->column_above.length == 0)
            REFUSE(r->d, "the column's name is missing: %s", QUOTED(rest_of_line(line->start)));
        field[1] = r->column_above = field[1].length ? field[1] : r->column_above;
    }
    const bool has_type = second == FIELD_ROW || second == FIELD_BOUND_SET;
    if (has_type != (field[0].length > 0))
        mps_refuse_shape(r, line, has_type ? "a type in columns 2-3" : "blanks in columns 2-3");
    line->count = 0;
    for (int f = 0; f < FIELDS; f++)
        if (field[f].length > 0 || (f == 1 && second != FIELD_ROW))
            line->words[line->count++] = field[f];
}

void mps_split_data(mps_reader *r, mps_line *line, second_field second)
{
    if (r->fixed) {
        split_fixed(r, line, second);
        return;
    }
    for (int k = FIRST_COMMENT_WORD; k < line->count; k++)
        if (starts_comment(r->d, line->words[k]))
            line->count = k;
}

void mps_refuse_shape(const mps_reader *r, const mps_line *line, const char *expected)
{
    REFUSE(r->d, "expected %s, but the line is %s", expected, QUOTED(rest_of_line(line->start)));
}

bool mps_set_in_use(const mps_reader *r, word *used, word set)
{
    if (used->length == 0)
        *used = set;
    if (set.length == 0 || words_equal(set, *used))
        return true;
    if (used == &r->rhs_set)
        WARN(r->d, "the RHS set %s is ignored; only %s is used", QUOTED(set), QUOTED(*used));
    else if (used == &r->range_set)
        WARN(r->d, "the RANGES set %s is ignored; only %s is used", QUOTED(set), QUOTED(*used));
    else
        WARN(r->d, "the BOUNDS set %s is ignored; only %s is used", QUOTED(set), QUOTED(*used));
    return false;
}
