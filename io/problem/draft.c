#include "io/problem/draft.h"

#include "io/problem/foreign.h"
#include "io/text/bulk.h"
#include "io/text/number.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 64 };

static bool attempt(draft *d, draft_parser *parse, const loaded_text *text, qp *problem)
{
    if (setjmp(d->refusal))
        return false;
    parse(d, text);
    draft_assemble(d, problem);
    return true;
}

bool draft_read(draft_parser *parse, const loaded_text *text, reader_options options, qp *problem,
                io_log *diagnostics, long *reached)
{
    draft d = {.options = options, .diagnostics = diagnostics, .name = word_of("")};
    *problem = (qp){0};
    const bool ok = attempt(&d, parse, text, problem);
    *reached = d.line;
    if (d.release)
        d.release(d.scratch);
    free(d.variables);
    free(d.rows);
    names_free(&d.variable_names);
    names_free(&d.row_names);
    names_free(&d.objective_names);
    free(d.A.at);
    free(d.G.at);
    sparse_matrix_free(&d.hessian);
    if (!ok) {
        qp_free(problem);
        foreign_explain(text, diagnostics);
    }
    return ok;
}

void draft_refuse_at(draft *d, long line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    log_vfail(d->diagnostics, line, format, arguments);
    va_end(arguments);
    longjmp(d->refusal, 1);
}

void draft_out_of_memory(draft *d)
{
    log_no_memory(d->diagnostics);
    longjmp(d->refusal, 1);
}

void draft_refuse_kind(draft *d, const char *kind, word evidence)
{
    REFUSE(d, "not a continuous QP: the model has %s (%s)", kind, QUOTED(evidence));
}

void draft_relax(draft *d, word evidence)
{
    if (!d->options.relax)
        REFUSE(d,
               "not a continuous QP: the model has integer variables (%s); "
               "--relax treats them as continuous",
               QUOTED(evidence));
    WARN(d, "integer variables are treated as continuous");
}

double draft_number(draft *d, word w)
{
    double value;
    if (parse_number(w.text, w.length, &value))
        return value;
    const bool comma = memchr(w.text, ',', w.length);
    REFUSE(d, "%s is not a number%s", QUOTED(w),
           comma ? "; write a decimal point, and no commas" : "");
}

double draft_coefficient(draft *d, word w)
{
    const double value = draft_number(d, w);
    if (!isfinite(value))
        REFUSE(d, "the coefficient %s is infinite", QUOTED(w));
    return value;
}

double draft_side(draft *d, side_set sides, double value)
{
    value = widen_to_infinity(value);
    if (sides & SIDE_LOWER && value == INFINITY)
        REFUSE(d, "a lower side of +infinity can never be met (1e20 or more is infinite)");
    if (sides & SIDE_UPPER && value == -INFINITY)
        REFUSE(d, "an upper side of -infinity can never be met (-1e20 or less is infinite)");
    return value;
}

void draft_bound(draft *d, int j, side_set sides, double lower, double upper)
{
    draft_variable *v = &d->variables[j];
    if (v->stated & sides)
        WARN(d, "a bound of %s is given again; the last is used",
             QUOTED(draft_variable_name(d, j)));
    v->stated |= sides;
    if (sides & SIDE_LOWER)
        v->lower = draft_side(d, SIDE_LOWER, lower);
    if (sides & SIDE_UPPER) {
        v->upper = draft_side(d, SIDE_UPPER, upper);
        v->upper_line = d->line;
    }
}

int draft_intern(draft *d, name_table *names, word name)
{
    const int number = names_add(names, name.text, name.length);
    if (number == NAME_NO_MEMORY)
        draft_out_of_memory(d);
    return number;
}

void *draft_grow(draft *d, void *array, size_t *capacity, size_t size, size_t limit,
                 const char *what)
{
    if (*capacity == limit)
        REFUSE(d, "the limit of %zu %s is exceeded", limit, what);
    const size_t wanted = 2 * *capacity + FIRST_CAPACITY, count = wanted < limit ? wanted : limit;
    void *grown = bulk_grow(array, *capacity * size, count * size);
    if (!grown)
        draft_out_of_memory(d);
    *capacity = count;
    return grown;
}

void *draft_zeros(draft *d, size_t count, size_t size)
{
    void *memory = bulk_zeros(count * size + 1);
    if (!memory)
        draft_out_of_memory(d);
    return memory;
}

void draft_grow_entries(draft *d, entry_list *list)
{
    list->at =
        draft_grow(d, list->at, &list->capacity, sizeof(entry), MAX_ENTRIES, "entries in a matrix");
}

int draft_add_variable(draft *d, int name)
{
    draft_proceed(d, 1);
    if ((size_t)d->n == d->variable_capacity)
        d->variables = draft_grow(d, d->variables, &d->variable_capacity, sizeof *d->variables,
                                  MAX_DIMENSION, "variables");
    d->variables[d->n] = (draft_variable){.upper = INFINITY, .first_line = d->line, .name = name};
    return d->n++;
}

int draft_add_row(draft *d, int name)
{
    draft_proceed(d, 1);
    if ((size_t)d->m == d->row_capacity)
        d->rows =
            draft_grow(d, d->rows, &d->row_capacity, sizeof *d->rows, MAX_DIMENSION, "constraints");
    d->rows[d->m] = (draft_row){.lower = -INFINITY, .upper = INFINITY, .name = name};
    return d->m++;
}

int draft_variable_named(draft *d, word name, int *recent)
{
    int j = names_guess(&d->variable_names, *recent, name.text, name.length);
    if (j == NAME_ABSENT)
        j = draft_intern(d, &d->variable_names, name);
    if (j == d->n)
        draft_add_variable(d, j);
    return *recent = j;
}

void draft_add_cost(draft *d, int j, double value)
{
    draft_variable *v = &d->variables[j];
    v->cost += value;
    v->has_cost = true;
    if (!isfinite(v->cost))
        REFUSE(d, "repeated costs add up to infinity");
}

void draft_add_constant(draft *d, double value)
{
    d->c0 += value;
    if (!isfinite(d->c0))
        REFUSE(d, "the objective's constant is infinite");
}
