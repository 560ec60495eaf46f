/* A problem while it is being read. The draft owns all of a parser's memory, and a refusal or a
 * failed allocation unwinds to draft_read, so parsers carry no error paths. */
#ifndef IO_PROBLEM_DRAFT_H
#define IO_PROBLEM_DRAFT_H

#include "core/data/problem.h"
#include "io/problem/entries.h"
#include "io/problem/options.h"
#include "io/text/limits.h"
#include "io/text/load.h"
#include "io/text/names.h"
#include "io/text/word.h"

#include <math.h>
#include <setjmp.h>

typedef enum { SIDE_LOWER = 1, SIDE_UPPER = 2, SIDE_BOTH = SIDE_LOWER | SIDE_UPPER } side_set;

typedef struct {
    double cost, lower, upper;
    long first_line, upper_line; /* where it was first named, and its upper bound last stated */
    int name;                    /* in variable_names; NAME_ABSENT has one invented */
    unsigned char stated;        /* the side_set that the file gave */
    bool has_cost;
    bool listed; /* in MPS's COLUMNS */
    bool binary; /* listed so in LP, or between MPS's integer markers */
} draft_variable;

typedef struct {
    double lower, upper;
    int name; /* in row_names, likewise */
    /* What MPS states in place of the two sides. */
    char type;
    bool has_rhs;
    double rhs, range;
    long range_line; /* 0 without a range */
} draft_row;

/* How the entries for (i, j) and (j, i), with totals a and b, make G_ij = G_ji. */
typedef enum {
    HESSIAN_SUM,      /* a + b */
    HESSIAN_TRIANGLE, /* whichever is given; they must agree if both are */
    HESSIAN_FULL,     /* (a + b) / 2; both must be given */
} hessian_layout;

typedef struct {
    reader_options options;
    io_log *diagnostics;
    long line; /* being read */
    jmp_buf refusal;

    word name;
    bool maximize;
    double c0;
    int n, m;
    draft_variable *variables;
    draft_row *rows;
    size_t variable_capacity, row_capacity;
    name_table variable_names, row_names, objective_names;
    entry_list A, G;
    hessian_layout layout;
    sparse_matrix hessian; /* in place of the list G, from a parser that makes the matrix itself */
    bool repeats_expected; /* repeated entries add without a warning */

    void *scratch; /* the parser's own memory, if any, which `release` frees */
    void (*release)(void *scratch);
} draft;

typedef void draft_parser(draft *d, const loaded_text *text);

/* Parse the text and assemble the problem, which is zeroed on failure. Sets *reached to the last
 * line that was read. */
bool draft_read(draft_parser *parse, const loaded_text *text, reader_options options, qp *problem,
                io_log *diagnostics, long *reached);

/* The second half of draft_read. */
void draft_assemble(draft *d, qp *problem);

__attribute__((format(printf, 3, 4))) _Noreturn void draft_refuse_at(draft *d, long line,
                                                                     const char *format, ...);
#define REFUSE(d, ...) draft_refuse_at(d, (d)->line, __VA_ARGS__)
#define WARN(d, ...) log_warn((d)->diagnostics, (d)->line, __VA_ARGS__)
_Noreturn void draft_out_of_memory(draft *d);

/* Count so many lines, tokens or entries as work, and unwind if the caller wants to stop. */
static inline void draft_proceed(draft *d, size_t items)
{
    if (!may_proceed(&d->options.stop, items * ITEM_WORK, d->diagnostics))
        longjmp(d->refusal, 1);
}

/* Refuse a model that is not a continuous QP. `kind` is a plural, `evidence` the file's word. */
_Noreturn void draft_refuse_kind(draft *d, const char *kind, word evidence);

/* Refuse integrality, or drop it with a warning if the options say so. */
void draft_relax(draft *d, word evidence);

/* Refuse a word that is no number, or for the second no finite one. */
double draft_number(draft *d, word w);
double draft_coefficient(draft *d, word w);

static inline double widen_to_infinity(double side)
{
    return fabs(side) >= FILE_INFINITY ? copysign(INFINITY, side) : side;
}

/* Widen a value for these sides, and refuse a lower side of +infinity or an upper of -infinity. */
double draft_side(draft *d, side_set sides, double value);

/* State a variable's bound; the last statement wins. */
void draft_bound(draft *d, int j, side_set sides, double lower, double upper);

/* The number of a name, added if it is new. */
int draft_intern(draft *d, name_table *names, word name);

/* A new variable in [0, inf), or a new free row. Returns its index. */
int draft_add_variable(draft *d, int name);
int draft_add_row(draft *d, int name);

/* The variable of this name, added if it is new. *recent, at first 0, remembers the answer, since
 * the next is likely to be near it. For files that name every variable. */
int draft_variable_named(draft *d, word name, int *recent);

/* For a variable that has one. */
static inline word draft_variable_name(const draft *d, int j)
{
    const int name = d->variables[j].name;
    return (word){names_text(&d->variable_names, name), names_length(&d->variable_names, name)};
}

void draft_add_cost(draft *d, int j, double value);
void draft_add_constant(draft *d, double value);

/* Memory for the parser to keep in its scratch. The first enlarges a full array, and refuses the
 * file if it already has `limit` of `what`. */
void *draft_grow(draft *d, void *array, size_t *capacity, size_t size, size_t limit,
                 const char *what);
void *draft_zeros(draft *d, size_t count, size_t size);

void draft_grow_entries(draft *d, entry_list *list);

static inline void draft_add_entry(draft *d, entry_list *list, int i, int j, double value)
{
    if (list->count == list->capacity)
        draft_grow_entries(d, list);
    list->at[list->count++] = (entry){i, j, value, d->line};
}

#endif
