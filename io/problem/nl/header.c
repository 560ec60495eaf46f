#include "io/problem/nl/header.h"

#include <stdint.h>
#include <stdio.h>

enum { MOST_COUNTS = 6 };
enum { ORDER_UNSTATED, ORDER_LITTLE, ORDER_BIG };

typedef struct {
    int at[MOST_COUNTS]; /* 0 where an older writer leaves one out */
    int64_t sum;
} counts;

static counts read_counts(nl_scanner *s, int required)
{
    counts c = {0};
    nl_record(s);
    for (int k = 0; k < MOST_COUNTS && (k < required || nl_has_field(s)); k++) {
        c.at[k] = nl_integer(s);
        if (c.at[k] < 0)
            REFUSE(s->d, "the count %d is negative", c.at[k]);
        c.sum += c.at[k];
    }
    return c;
}

typedef struct {
    char text[48];
} evidence;

static evidence counted(int64_t count)
{
    evidence e;
    snprintf(e.text, sizeof e.text, "%lld in the header", (long long)count);
    return e;
}

static void forbid(draft *d, int64_t count, const char *kind)
{
    if (count > 0)
        draft_refuse_kind(d, kind, word_of(counted(count).text));
}

/* The line ends in "# problem NAME", where Pyomo writes "unknown" for none. */
static void read_name(nl_scanner *s, bool is_raw)
{
    const char *mark = skip_blanks(s->at);
    if (*mark != '#' || !word_is(word_at(mark + 1), "problem"))
        return;
    const word name = rest_of_line(word_end(word_at(mark + 1)));
    for (size_t k = 0; is_raw && k < name.length; k++)
        if (name.text[k] < ' ' || name.text[k] > '~')
            return;
    if (!word_is(name, "unknown"))
        s->d->name = name;
}

static void read_first_line(nl_scanner *s, bool is_raw, nl_heading *h)
{
    nl_record(s);
    const char letter = nl_letter(s), form = lower_case(letter);
    if (form == 'h')
        REFUSE(s->d, "binary .nl files with 64-bit integers are not read; write the file as text");
    if (form != 'g' && form != 'b' && form != 'z')
        nl_refuse_letter(s, letter, "the 'g' or 'b' that opens an .nl file");
    h->binary = form != 'g';
    s->short_operators = form == 'z';
    if (h->binary && !is_raw)
        REFUSE(s->d, "the header of this binary .nl file is damaged");
    h->option_count = nl_has_field(s) ? nl_integer(s) : 0;
    if (h->option_count < 0 || h->option_count > NL_MOST_OPTIONS)
        REFUSE(s->d, "the count of options, %d, is not between 0 and %d", h->option_count,
               NL_MOST_OPTIONS);
    for (int k = 0; k < h->option_count && nl_has_field(s); k++)
        h->options[k] = nl_integer(s);
    if (nl_has_bound_tolerance(h) && nl_has_field(s))
        h->bound_tolerance = nl_coefficient(s);
    read_name(s, is_raw);
}

/* Each thing that is counted has a record of its own, so a short file takes little memory. */
static int checked_size(nl_scanner *s, int64_t size, const char *what)
{
    if (size > MAX_DIMENSION)
        REFUSE(s->d, "the limit of %d %s is exceeded", MAX_DIMENSION, what);
    if (size > s->end - s->at)
        REFUSE(s->d, "the file is cut short: it has no room for %d %s", (int)size, what);
    return (int)size;
}

static void read_sizes(nl_scanner *s, nl_header *h)
{
    const counts sizes = read_counts(s, 3);
    h->heading.n = checked_size(s, sizes.at[0], "variables");
    h->heading.m = checked_size(s, sizes.at[1], "constraints");
    h->objectives = sizes.at[2];
    forbid(s->d, h->objectives > 1 ? h->objectives : 0, "several objectives");
    forbid(s->d, sizes.at[5], "logical constraints");
}

static bool is_swapped(draft *d, int order)
{
    if (order > ORDER_BIG)
        REFUSE(d, "the binary numbers are of kind %d, not IEEE's; write the file as text", order);
    const int own = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? ORDER_BIG : ORDER_LITTLE;
    return order != ORDER_UNSTATED && order != own;
}

static void read_discrete(nl_scanner *s, nl_header *h)
{
    const counts discrete = read_counts(s, 2);
    if (discrete.sum > h->heading.n)
        REFUSE(s->d, "the header has more integer variables than variables");
    if (discrete.sum > 0)
        draft_relax(s->d, word_of(counted(discrete.sum).text));
    h->binaries = discrete.at[0];
    h->integers = discrete.at[1];
}

nl_header nl_read_header(nl_scanner *s, bool is_raw)
{
    nl_header h = {.heading.known = true};
    read_first_line(s, is_raw, &h.heading);
    read_sizes(s, &h);
    /* The counts of nonlinear things are not used: an expression may turn out to be linear. */
    const counts nonlinear = read_counts(s, 2);
    forbid(s->d, (int64_t)nonlinear.at[2] + nonlinear.at[3], "complementarity constraints");
    read_counts(s, 2); /* network constraints, which are rows like any other */
    read_counts(s, 2); /* nonlinear variables */
    const counts machine = read_counts(s, 2);
    forbid(s->d, machine.at[1], "imported functions");
    h.heading.swapped = h.heading.binary && is_swapped(s->d, machine.at[2]);
    read_discrete(s, &h);
    const counts entries = read_counts(s, 2);
    h.matrix_entries = entries.at[0];
    h.costs = entries.at[1];
    read_counts(s, 2); /* the lengths of names */
    h.definitions = checked_size(s, read_counts(s, 3).sum, "defined variables");
    s->binary = h.heading.binary;
    s->swapped = h.heading.swapped;
    return h;
}
