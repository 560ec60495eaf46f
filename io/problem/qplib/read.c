/* QPLIB: a fixed sequence of items, one on each line. */
#include "io/problem/format.h"
#include "io/problem/parsers.h"

typedef struct {
    draft *d;
    const char *at;   /* within the line of the current item */
    const char *next; /* line */
    const char *item; /* what the current one is, for messages */
    int n, m;
    bool has_hessian, has_rows;
    bool sized; /* the draft has its variables and rows; see parse_qplib */
    double infinity;
} qplib_reader;

static bool advance(qplib_reader *r)
{
    while (*r->next) {
        r->at = skip_blanks(r->next);
        r->next = strchr(r->at, '\n') + 1;
        r->d->line++;
        draft_proceed(r->d, 1);
        if (!strchr("\n!%#", *r->at))
            return true;
    }
    return false;
}

static void next_line(qplib_reader *r)
{
    if (!advance(r))
        REFUSE(r->d, "the file is cut short: it ends at %s", r->item);
}

static word next_word(qplib_reader *r)
{
    const word w = word_at(r->at);
    if (w.length == 0)
        REFUSE(r->d, "the line has too few words for %s", r->item);
    r->at = word_end(w);
    return w;
}

static word begin_item(qplib_reader *r, const char *item)
{
    r->item = item;
    next_line(r);
    return next_word(r);
}

/* Any value above the greatest limit comes back as merely too large. */
static long whole_number(const qplib_reader *r, word w)
{
    long value = 0;
    for (size_t k = w.length > 1 && w.text[0] == '+'; k < w.length; k++) {
        if (!is_digit(w.text[k]))
            REFUSE(r->d, "expected a whole number for %s, but found %s", r->item, QUOTED(w));
        if (value <= MAX_ENTRIES)
            value = 10 * value + (w.text[k] - '0');
    }
    return value;
}

static int read_count(qplib_reader *r, const char *item, int limit)
{
    const word w = begin_item(r, item);
    const long count = whole_number(r, w);
    if (count > limit)
        REFUSE(r->d, "%s exceeds the limit of %d for %s", QUOTED(w), limit, item);
    return (int)count;
}

static int read_index(qplib_reader *r, int size)
{
    const word w = next_word(r);
    const long index = whole_number(r, w);
    if (index < 1 || index > size)
        REFUSE(r->d, "the index %s in %s is not between 1 and %d", QUOTED(w), r->item, size);
    return (int)index - 1;
}

static void read_type(qplib_reader *r)
{
    const word type = begin_item(r, "the problem's type");
    if (type.length != 3 || !strchr("ldcq", lower_case(type.text[0])) ||
        !strchr("cbmig", lower_case(type.text[1])) || !strchr("nbldcq", lower_case(type.text[2])))
        REFUSE(r->d, "unknown QPLIB type %s: expected three letters such as QCL", QUOTED(type));
    if (lower_case(type.text[1]) != 'c')
        draft_refuse_kind(r->d, "integer variables", type);
    if (!strchr("nbl", lower_case(type.text[2])))
        draft_refuse_kind(r->d, "quadratic constraints", type);
    r->has_hessian = lower_case(type.text[0]) != 'l';
    r->has_rows = lower_case(type.text[2]) == 'l';
}

static void read_heading(qplib_reader *r)
{
    r->d->name = begin_item(r, "the problem's name");
    read_type(r);
    const word sense = begin_item(r, "the objective's sense");
    if (!sense_of_word(sense))
        REFUSE(r->d, "unknown objective sense %s: expected minimize or maximize", QUOTED(sense));
    r->d->maximize = sense_of_word(sense) == SENSE_MAXIMIZE;
    r->n = read_count(r, "the number of variables", MAX_DIMENSION);
    r->m = r->has_rows ? read_count(r, "the number of constraints", MAX_DIMENSION) : 0;
}

/* The library's line `i j v` is the term v/2 x_i x_j; GALAHAD's is G_ij = G_ji = v. */
static double off_diagonal(const qplib_reader *r, double value)
{
    draft *d = r->d;
    if (d->options.format == FORMAT_GALAHAD)
        return value;
    if (!word_starts(d->name, "qplib_"))
        WARN(d, "an off-diagonal entry v is read as the term v/2 x_i x_j, as in the QPLIB "
                "library; for GALAHAD's files use --format galahad");
    return value / 2;
}

static void read_matrix(qplib_reader *r, const char *item, entry_list *list, int rows)
{
    for (int count = read_count(r, item, MAX_ENTRIES); count > 0; count--) {
        next_line(r);
        if (r->sized)
            continue; /* The first pass has kept it. */
        const int i = read_index(r, rows), j = read_index(r, r->n);
        const double value = draft_coefficient(r->d, next_word(r));
        draft_add_entry(r->d, list, i, j,
                        list == &r->d->G && i != j ? off_diagonal(r, value) : value);
    }
}

typedef enum { COSTS, ROW_LOWER, ROW_UPPER, LOWER, UPPER, UNUSED } vector_kind;

static double read_element(const qplib_reader *r, vector_kind kind, word w)
{
    if (kind == COSTS)
        return draft_coefficient(r->d, w);
    const double value = draft_number(r->d, w);
    return widen_to_infinity(fabs(value) >= r->infinity ? copysign(INFINITY, value) : value);
}

static double *element(const draft *d, vector_kind kind, int k)
{
    if (kind == ROW_LOWER || kind == ROW_UPPER)
        return kind == ROW_LOWER ? &d->rows[k].lower : &d->rows[k].upper;
    draft_variable *v = &d->variables[k];
    return kind == COSTS ? &v->cost : kind == LOWER ? &v->lower : &v->upper;
}

static double checked(draft *d, vector_kind kind, double value)
{
    if (kind == COSTS)
        return value;
    return draft_side(d, kind == ROW_LOWER || kind == LOWER ? SIDE_LOWER : SIDE_UPPER, value);
}

/* NaN marks the elements not yet given: a default that none of them takes cannot be wrong. */
static void read_vector(qplib_reader *r, const char *item, vector_kind kind, int size)
{
    draft *d = r->d;
    const bool storing = r->sized && kind != UNUSED;
    const double usual = read_element(r, kind, begin_item(r, item));
    const long usual_line = d->line;
    for (int k = 0; storing && k < size; k++)
        *element(d, kind, k) = NAN;
    for (int count = read_count(r, item, MAX_DIMENSION); count > 0; count--) {
        next_line(r);
        const int k = read_index(r, size);
        const double value = read_element(r, kind, next_word(r));
        if (!storing)
            continue;
        if (!isnan(*element(d, kind, k)))
            WARN(d, "index %d in %s is given again; the last is used", k + 1, item);
        *element(d, kind, k) = checked(d, kind, value);
    }
    const long last_line = d->line;
    d->line = usual_line;
    for (int k = 0; storing && k < size; k++)
        if (isnan(*element(d, kind, k)))
            *element(d, kind, k) = checked(d, kind, usual);
    d->line = last_line;
}

static void read_names(qplib_reader *r, const char *item, bool of_rows)
{
    draft *d = r->d;
    name_table *names = of_rows ? &d->row_names : &d->variable_names;
    for (int count = read_count(r, item, MAX_DIMENSION); count > 0; count--) {
        next_line(r);
        const int k = read_index(r, of_rows ? r->m : r->n), known = names->count;
        const word name = next_word(r);
        if (!r->sized)
            continue;
        if (draft_intern(d, names, name) < known)
            REFUSE(d, "%s is in %s twice", QUOTED(name), item);
        *(of_rows ? &d->rows[k].name : &d->variables[k].name) = known;
    }
}

static void read_sides(qplib_reader *r)
{
    const word infinity = begin_item(r, "the value of infinity");
    r->infinity = draft_number(r->d, infinity);
    if (r->infinity <= 0)
        REFUSE(r->d, "the value of infinity, %s, is not positive", QUOTED(infinity));
    if (r->has_rows) {
        read_vector(r, "the rows' lower sides", ROW_LOWER, r->m);
        read_vector(r, "the rows' upper sides", ROW_UPPER, r->m);
    }
    read_vector(r, "the lower bounds", LOWER, r->n);
    read_vector(r, "the upper bounds", UPPER, r->n);
}

static bool more_items(const qplib_reader *r)
{
    qplib_reader ahead = *r;
    const long line = r->d->line;
    const bool more = advance(&ahead);
    r->d->line = line;
    return more;
}

static void read_body(qplib_reader *r)
{
    draft *d = r->d;
    if (r->has_hessian)
        read_matrix(r, "the Hessian's entries", &d->G, r->n);
    read_vector(r, "the costs", COSTS, r->n);
    d->c0 = draft_coefficient(d, begin_item(r, "the objective's constant"));
    if (r->has_rows)
        read_matrix(r, "the rows' entries", &d->A, r->m);
    read_sides(r);
    read_vector(r, "the starting point", UNUSED, r->n);
    if (r->has_rows)
        read_vector(r, "the rows' multipliers", UNUSED, r->m);
    read_vector(r, "the bounds' multipliers", UNUSED, r->n);
    read_names(r, "the variables' names", false);
    if (r->has_rows || more_items(r))
        read_names(r, "the rows' names", true);
}

/* The body is read twice. The first pass keeps only the matrices' entries, so a file that declares
 * a large problem takes no memory for its size until it is known to be whole. */
void parse_qplib(draft *d, const loaded_text *text)
{
    qplib_reader r = {.d = d, .next = text->data};
    read_heading(&r);
    const long heading_end = d->line;
    qplib_reader trial = r;
    read_body(&trial);

    d->line = heading_end;
    r.sized = true;
    while (d->n < r.n)
        draft_add_variable(d, NAME_ABSENT);
    while (d->m < r.m)
        draft_add_row(d, NAME_ABSENT);
    read_body(&r);
    if (advance(&r))
        WARN(d, "text after the last item is ignored: %s", QUOTED(rest_of_line(r.at)));
}
