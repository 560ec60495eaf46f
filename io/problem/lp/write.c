/* The CPLEX LP format. */
#include "io/problem/entries.h"
#include "io/problem/writers.h"

#include <math.h>
#include <stdlib.h>

/* A term that would start past this column starts a new line. */
enum { WRAP_COLUMN = 72 };

typedef struct {
    const writing *w;
    size_t line_start;
} expression;

static expression begin_expression(const writing *w, const char *label)
{
    const expression x = {w, sink_position(w->out)};
    PUT(w->out, " ", label, ":");
    return x;
}

static void put_signed(expression *x, double value)
{
    byte_sink *out = x->w->out;
    if (sink_position(out) - x->line_start > WRAP_COLUMN) {
        sink_text(out, "\n  ");
        x->line_start = sink_position(out);
    }
    sink_text(out, value < 0 ? " - " : " + ");
    sink_number(out, fabs(value));
}

static void put_term(expression *x, double value, int j)
{
    put_signed(x, value);
    PUT(x->w->out, " ", label_of(x->w->labels, j));
}

static void put_product(expression *x, double value, int j, int i)
{
    put_term(x, value, j);
    if (i == j)
        sink_text(x->w->out, " ^2");
    else
        PUT(x->w->out, " * ", label_of(x->w->labels, i));
}

/* An entry and its mirror image make one term, unless their sum would overflow. */
static void put_bracket(expression *x)
{
    const sparse_matrix *G = &x->w->p->G;
    log_warn(x->w->diagnostics, 0,
             "Clp and glpsol cannot read a quadratic objective in an LP file; Clp can in MPS");
    sink_text(x->w->out, " + [");
    for (int j = 0; j < G->cols; j++)
        for (int e = G->start[j]; e < G->start[j + 1]; e++) {
            const int i = G->index[e];
            if (i == j || isinf(2 * G->value[e]))
                put_product(x, G->value[e], j, i);
            else if (i > j)
                put_product(x, 2 * G->value[e], j, i);
        }
    sink_text(x->w->out, " ] / 2");
}

/* Every variable is listed, even at no cost, since first mention sets their order. */
static void put_objective(const writing *w)
{
    const qp *p = w->p;
    sink_text(w->out, p->maximize ? "Maximize\n" : "Minimize\n");
    expression x = begin_expression(w, w->labels->objective);
    for (int j = 0; j < p->n; j++)
        put_term(&x, p->g[j], j);
    if (sparse_entries(&p->G) > 0)
        put_bracket(&x);
    sink_text(w->out, "\n");
}

/* A bound's lower side is always stated, since its default is not -infinity. */
static void put_left_side(const writing *w, int k)
{
    if (w->p->lower[k] == w->p->upper[k] || isinf(w->p->upper[k]))
        return;
    sink_text(w->out, " ");
    sink_number(w->out, w->p->lower[k]);
    sink_text(w->out, " <=");
}

static void put_right_side(const writing *w, int k)
{
    const double lower = w->p->lower[k], upper = w->p->upper[k];
    sink_text(w->out, lower == upper ? " = " : isinf(upper) ? " >= " : " <= ");
    sink_number(w->out, isinf(upper) ? lower : upper);
    sink_text(w->out, "\n");
}

/* `rows` holds the entries of A by row, as those of its transpose. */
static void put_rows(const writing *w, const entry_list *rows)
{
    const qp *p = w->p;
    sink_text(w->out, "Subject To\n");
    size_t e = 0;
    for (int i = 0; i < p->m; i++) {
        expression x = begin_expression(w, label_of(w->labels, p->n + i));
        const size_t first = e;
        for (; e < rows->count && rows->at[e].j == i; e++)
            put_term(&x, rows->at[e].value, rows->at[e].i);
        if (e == first)
            PUT(w->out, " 0 ", label_of(w->labels, 0));
        put_right_side(w, p->n + i);
    }
}

static void put_bounds(const writing *w)
{
    const qp *p = w->p;
    sink_text(w->out, "Bounds\n");
    for (int j = 0; j < p->n; j++) {
        if (p->lower[j] == 0 && isinf(p->upper[j]))
            continue;
        put_left_side(w, j);
        PUT(w->out, " ", label_of(w->labels, j));
        if (isinf(p->lower[j]) && isinf(p->upper[j]))
            sink_text(w->out, " free\n");
        else
            put_right_side(w, j);
    }
}

static bool list_by_rows(const sparse_matrix *A, entry_list *rows)
{
    *rows = (entry_list){.at = malloc(((size_t)sparse_entries(A) + 1) * sizeof(entry))};
    if (!rows->at)
        return false;
    for (int j = 0; j < A->cols; j++)
        for (int e = A->start[j]; e < A->start[j + 1]; e++)
            rows->at[rows->count++] = (entry){.i = j, .j = A->index[e], .value = A->value[e]};
    return entries_sort(rows, A->cols, A->rows);
}

bool write_lp(const writing *w)
{
    entry_list rows;
    const bool ok = list_by_rows(&w->p->A, &rows);
    if (ok) {
        if (w->labels->problem[0])
            PUT(w->out, "\\Problem name: ", w->labels->problem, "\n");
        put_objective(w);
        put_rows(w, &rows);
        put_bounds(w);
        sink_text(w->out, "End\n");
    }
    free(rows.at);
    return ok || log_no_memory(w->diagnostics);
}
