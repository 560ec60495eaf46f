#include "io/result/write_ampl.h"

#include "core/include/iqp.h"
#include "io/text/number.h"

#include <math.h>
#include <string.h>

enum { SIZE_COUNT = 4 };

typedef struct {
    char message[256];
    int32_t counts[1 + NL_MOST_OPTIONS + SIZE_COUNT]; /* the options, then the sizes */
    int count_length;                                 /* 0 if the .nl file had no options */
    const double *tolerance, *y, *x;                  /* each may be NULL */
    int y_length, x_length;
    int32_t outcome[2]; /* the objective's number, and solve_result_num */
} answer;

int ampl_result_number(iqp_status status)
{
    switch (status) {
    case IQP_STATUS_OPTIMAL:
        return 0;
    case IQP_STATUS_LOCAL_OPTIMUM:
        return 1;
    case IQP_STATUS_STATIONARY:
        return 100;
    case IQP_STATUS_INFEASIBLE:
        return 200;
    case IQP_STATUS_UNBOUNDED:
        return 300;
    case IQP_STATUS_ITERATION_LIMIT:
        return 400;
    case IQP_STATUS_TIME_LIMIT:
        return 401;
    case IQP_STATUS_INTERRUPTED:
        return 402;
    default:
        return 500;
    }
}

static bool all_finite(const double *values, int count)
{
    for (int k = 0; k < count; k++)
        if (!isfinite(values[k]))
            return false;
    return true;
}

static void compose_message(answer *a, const solve_result *r)
{
    char digits[NUMBER_SIZE] = "";
    const char *remark = "";
    if (!a->x) {
        remark = "; no point was reached";
    } else if (!r->feasible) {
        remark = "; the point is not feasible";
    } else if (r->status != IQP_STATUS_UNBOUNDED && isfinite(r->objective)) {
        remark = "; objective ";
        format_number(r->objective == 0 ? 0 : r->objective, digits);
    }
    char bound[NUMBER_SIZE] = "";
    if (r->global.ran && isfinite(r->global.bound))
        format_number(r->global.bound + 0.0, bound);
    snprintf(a->message, sizeof a->message, "iqpsolve " IQP_VERSION ": %s%s%s%s%s",
             status_name(r->status), remark, digits, *bound ? "; bound " : "", bound);
}

static void compose_counts(answer *a, const nl_heading *h)
{
    if (h->option_count == 0)
        return;
    int32_t *next = a->counts;
    /* Two more options than there are announce the tolerance. */
    a->tolerance = nl_has_bound_tolerance(h) ? &h->bound_tolerance : NULL;
    *next++ = h->option_count + (a->tolerance ? 2 : 0);
    for (int k = 0; k < h->option_count; k++)
        *next++ = h->options[k];
    const int32_t sizes[SIZE_COUNT] = {h->m, a->y_length, h->n, a->x_length};
    memcpy(next, sizes, sizeof sizes);
    a->count_length = 1 + h->option_count + SIZE_COUNT;
}

static void write_numbers(FILE *out, const double *values, int count)
{
    char digits[NUMBER_SIZE];
    for (int k = 0; k < count; k++) {
        fwrite_unlocked(digits, 1, format_number(values[k] == 0 ? 0 : values[k], digits), out);
        putc_unlocked('\n', out);
    }
}

static void write_text(FILE *out, const answer *a)
{
    fprintf(out, "%s\n\n%s", a->message, a->count_length > 0 ? "Options\n" : "");
    for (int k = 0; k < a->count_length; k++)
        fprintf(out, "%d\n", a->counts[k]);
    write_numbers(out, a->tolerance, a->tolerance != NULL);
    write_numbers(out, a->y, a->y_length);
    write_numbers(out, a->x, a->x_length);
    fprintf(out, "objno %d %d\n", a->outcome[0], a->outcome[1]);
}

/* The multipliers of the bounds on one side, -1 or 1, or with 0 on both. Zeros are written too,
 * since Pyomo has no value for a variable that is left out. */
static void write_suffix(FILE *out, const char *name, const solver_run *run, int side)
{
    enum { REALS_OF_VARIABLES = 4 };
    const qp *p = run->problem;
    fprintf(out, "suffix %d %d %zu 0 0\n%s\n", REALS_OF_VARIABLES, p->n, strlen(name) + 1, name);
    for (int j = 0; j < p->n; j++) {
        const double z = run->result->multiplier[j];
        const int its_side = (z > 0) != p->maximize ? -1 : 1;
        fprintf(out, "%d ", j);
        write_numbers(out, &(double){side == -its_side ? 0 : z}, 1);
    }
}

/* As in Fortran's unformatted files, a record has its length at both ends. */
static void write_record(FILE *out, const void *bytes, size_t size)
{
    const uint32_t length = (uint32_t)size;
    fwrite(&length, sizeof length, 1, out);
    if (size > 0)
        fwrite(bytes, 1, size, out);
    fwrite(&length, sizeof length, 1, out);
}

static void write_binary(FILE *out, const answer *a)
{
    write_record(out, "binary", strlen("binary"));
    write_record(out, a->message, strlen(a->message));
    write_record(out, NULL, 0);
    if (a->count_length > 0) {
        char options[sizeof "Options" + sizeof a->counts];
        char *end = stpcpy(options, "Options");
        end = mempcpy(end, a->counts, a->count_length * sizeof *a->counts);
        write_record(out, options, (size_t)(end - options));
    }
    write_record(out, a->y, a->y_length * sizeof(double));
    write_record(out, a->x, a->x_length * sizeof(double));
    write_record(out, a->outcome, sizeof a->outcome);
}

void solution_write_ampl(FILE *out, const solver_run *run)
{
    /* For a run that was stopped before it came to the header. */
    static const nl_heading unknown = {.option_count = 3, .options = {1, 1, 0}};
    const qp *p = run->problem;
    const solve_result *r = run->result;
    const nl_heading *h = run->heading->known ? run->heading : &unknown;
    answer a = {.outcome = {0, ampl_result_number(r->status)}};
    /* Even for an infeasible problem: AMPL's library finds no outcome in a file without x. */
    if (r->value && all_finite(r->value, p->n)) {
        a.x = r->value;
        a.x_length = p->n;
    }
    /* AMPL's dual is our multiplier in either sense: the objective's rate of change with a side. */
    if (status_is_solved(r->status)) {
        a.y = r->multiplier + p->n;
        a.y_length = p->m;
    }
    compose_message(&a, r);
    compose_counts(&a, h);
    /* Text serves a machine of the other byte order too. It also serves for the tolerance, whose
     * binary record AMPL's library writes with one length and reads with another. */
    if (h->binary && !h->swapped && !a.tolerance)
        write_binary(out, &a);
    else
        write_text(out, &a);
    /* Pyomo and JuMP write text, and JuMP knows only Ipopt's names. AMPL finds its own .rc. */
    if (!h->binary && status_is_solved(r->status) && p->n > 0) {
        write_suffix(out, "rc", run, 0);
        write_suffix(out, "ipopt_zL_out", run, -1);
        write_suffix(out, "ipopt_zU_out", run, 1);
    }
}
