/* Free MPS, in the plain dialect that other solvers agree on. */
#include "io/problem/writers.h"
#include "io/text/limits.h"

#include <math.h>

/* SCIP reads a shorter line as fixed format, and so joins its words into one name. */
enum { LAST_FIELD_COLUMN = 14 };

typedef struct {
    const char *type;
    double rhs, range; /* range is 0 for none */
    double error;      /* in the side that a reader computes */
} row_form;

/* A reader takes the far side to be rhs + range or rhs - range, rounded. Try both ends, with the
 * rounded difference and its two neighbours. */
static row_form two_sided_form(double lower, double upper)
{
    const double widest = nextafter(FILE_INFINITY, 0), width = upper - lower;
    const double ranges[] = {width, nextafter(width, 0), nextafter(width, INFINITY)};
    row_form best = {.error = INFINITY};
    for (size_t k = 0; k < sizeof ranges / sizeof *ranges; k++) {
        const double range = fmin(ranges[k], widest);
        const row_form forms[] = {{"G", lower, range, fabs(lower + range - upper)},
                                  {"L", upper, range, fabs(upper - range - lower)}};
        for (size_t f = 0; f < sizeof forms / sizeof *forms; f++)
            if (forms[f].error < best.error)
                best = forms[f];
    }
    return best;
}

static row_form form_of(const qp *p, int k)
{
    const double lower = p->lower[k], upper = p->upper[k];
    if (lower == upper)
        return (row_form){.type = "E", .rhs = lower};
    if (isinf(lower))
        return (row_form){.type = "L", .rhs = upper};
    if (isinf(upper))
        return (row_form){.type = "G", .rhs = lower};
    return two_sided_form(lower, upper);
}

/* A data line up to its last field. */
static void begin_line(const writing *w, const char *first, const char *second)
{
    const size_t start = sink_position(w->out);
    PUT(w->out, " ", first, " ", second, " ");
    while (sink_position(w->out) - start < LAST_FIELD_COLUMN)
        sink_text(w->out, " ");
}

static void put_entry(const writing *w, const char *first, const char *second, double value)
{
    begin_line(w, first, second);
    sink_number(w->out, value);
    sink_text(w->out, "\n");
}

/* Write a header before its first line only: *pending is the header, and then empty. */
static void open_section(const writing *w, const char **pending)
{
    sink_text(w->out, *pending);
    *pending = "";
}

static void put_rows(const writing *w)
{
    const qp *p = w->p;
    PUT(w->out, "ROWS\n N ", w->labels->objective, "\n");
    for (int k = p->n; k < p->n + p->m; k++)
        PUT(w->out, " ", form_of(p, k).type, " ", label_of(w->labels, k), "\n");
}

static void put_columns(const writing *w)
{
    const qp *p = w->p;
    sink_text(w->out, "COLUMNS\n");
    for (int j = 0; j < p->n; j++) {
        const char *column = label_of(w->labels, j);
        if (p->g[j] != 0 || p->A.start[j] == p->A.start[j + 1])
            put_entry(w, column, w->labels->objective, p->g[j]);
        for (int e = p->A.start[j]; e < p->A.start[j + 1]; e++)
            put_entry(w, column, label_of(w->labels, p->n + p->A.index[e]), p->A.value[e]);
    }
}

static void put_rhs(const writing *w)
{
    const qp *p = w->p;
    sink_text(w->out, "RHS\n");
    for (int k = p->n; k < p->n + p->m; k++) {
        const double rhs = form_of(p, k).rhs;
        if (rhs != 0)
            put_entry(w, "RHS", label_of(w->labels, k), rhs);
    }
}

static void put_ranges(const writing *w)
{
    const qp *p = w->p;
    const char *header = "RANGES\n";
    for (int k = p->n; k < p->n + p->m; k++) {
        const row_form form = form_of(p, k);
        if (form.range == 0)
            continue;
        open_section(w, &header);
        put_entry(w, "RNG", label_of(w->labels, k), form.range);
        if (form.error != 0)
            log_warn(w->diagnostics, 0,
                     "RANGES cannot state both sides of row %s exactly; the nearest is written "
                     "(an LP file is exact)",
                     QUOTED(word_of(label_of(w->labels, k))));
    }
}

static void put_bound(const writing *w, int j)
{
    const double lower = w->p->lower[j], upper = w->p->upper[j];
    const char *column = label_of(w->labels, j);
    if (lower == upper) {
        put_entry(w, "FX BND", column, lower);
        return;
    }
    if (isinf(lower)) {
        begin_line(w, isinf(upper) ? "FR" : "MI", "BND");
        PUT(w->out, column, "\n");
    } else if (lower != 0) {
        put_entry(w, "LO BND", column, lower);
    }
    if (!isinf(upper))
        put_entry(w, "UP BND", column, upper);
}

static void put_bounds(const writing *w)
{
    const char *header = "BOUNDS\n";
    for (int j = 0; j < w->p->n; j++)
        if (w->p->lower[j] != 0 || !isinf(w->p->upper[j])) {
            open_section(w, &header);
            put_bound(w, j);
        }
}

static void put_hessian(const writing *w)
{
    const sparse_matrix *G = &w->p->G;
    const char *header = "QUADOBJ\n";
    for (int j = 0; j < G->cols; j++)
        for (int e = G->start[j]; e < G->start[j + 1]; e++)
            if (G->index[e] >= j) {
                open_section(w, &header);
                put_entry(w, label_of(w->labels, j), label_of(w->labels, G->index[e]), G->value[e]);
            }
}

bool write_mps(const writing *w)
{
    /* Without FREE, Clp takes short names for fixed format. */
    PUT(w->out, "NAME ", w->labels->problem[0] ? w->labels->problem : "unnamed", " FREE\n");
    if (w->p->maximize) {
        sink_text(w->out, "OBJSENSE\n    MAX\n");
        log_warn(w->diagnostics, 0,
                 "a maximization needs OBJSENSE, which glpsol refuses and Clp ignores; "
                 "give Clp -maximize, or write an LP file");
    }
    put_rows(w);
    put_columns(w);
    put_rhs(w);
    put_ranges(w);
    put_bounds(w);
    put_hessian(w);
    sink_text(w->out, "ENDATA\n");
    return true;
}
