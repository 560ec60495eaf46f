/* A problem's life, its vectors and its getters. */
#include "io/library/problem.h"

#include "io/library/arithmetic.h"
#include "io/library/options.h"
#include "io/result/record.h"
#include "io/text/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *iqp_version(void)
{
    return IQP_VERSION;
}

static bool make_blank(iqp_problem *p, int n, int m)
{
    const size_t size = (size_t)n + m;
    *p = (iqp_problem){.n = n, .m = m, .G = {.rows = n, .cols = n}, .A = {.rows = m, .cols = n}};
    bool made = (p->name = calloc(1, 1)) && (p->g = calloc(n + 1, sizeof(double))) &&
                (p->lower = malloc((size + 1) * sizeof(double))) &&
                (p->upper = malloc((size + 1) * sizeof(double))) && problem_invent_names(p);
    for (iqp_matrix *a = &p->G; a && made; a = a == &p->G ? &p->A : NULL)
        made = (a->start = calloc(n + 1, sizeof(int))) && (a->index = malloc(sizeof(int))) &&
               (a->value = malloc(sizeof(double)));
    for (size_t k = 0; k < size && made; k++) {
        p->lower[k] = -INFINITY;
        p->upper[k] = INFINITY;
    }
    if (!made)
        iqp_problem_free(p);
    return made;
}

iqp_problem *iqp_problem_new(void)
{
    problem_handle *h = calloc(1, sizeof *h);
    if (!h)
        return NULL;
    atomic_init(&h->holders, 1);
    if (make_blank(&h->data, 0, 0))
        return &h->data;
    free(h);
    return NULL;
}

void problem_note_change(problem_handle *h, iqp_part part)
{
    h->revision_of[part] = ++h->revision;
    h->convexity_known = false;
}

void problem_replace(problem_handle *h, iqp_problem data)
{
    iqp_problem_free(&h->data);
    free(h->path);
    free(h->extras.start);
    h->data = data;
    h->path = NULL;
    h->read_seconds = 0;
    h->extras = (iqp_read_extras){0};
    problem_note_change(h, IQP_PART_WHOLE);
}

static void let_go(problem_handle *h)
{
    if (h && atomic_fetch_sub(&h->holders, 1) == 1)
        free(h);
}

void iqp_problem_delete(iqp_problem *problem)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return;
    problem_replace(h, (iqp_problem){0});
    message_clear(&h->message);
    let_go(h);
}

unsigned memo_changes(const problem_memo *memo, const iqp_problem *problem)
{
    const problem_handle *h = problem_handle_of(problem);
    unsigned changes = 0;
    for (iqp_part part = 0; part < IQP_PART_COUNT; part++)
        if (h != memo->of || h->revision_of[part] > memo->revision)
            changes |= iqp_part_set(part);
    return changes;
}

void memo_take(problem_memo *memo, const iqp_problem *problem)
{
    problem_handle *h = problem_handle_of(problem);
    if (h != memo->of) {
        let_go(memo->of);
        if (h)
            atomic_fetch_add(&h->holders, 1);
    }
    *memo = (problem_memo){h, h ? h->revision : 0};
}

const char *iqp_problem_message(const iqp_problem *problem)
{
    return problem ? message_text(&problem_handle_of(problem)->message) : "problem is NULL";
}

int iqp_problem_reset(iqp_problem *problem, int n, int m)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    const bool bad_n = n < 0 || n > IQP_MAX_DIMENSION;
    if (bad_n || m < 0 || m > IQP_MAX_DIMENSION)
        return BAD_ARGUMENT(&h->message, "%s is %d, but must be from 0 to %d", bad_n ? "n" : "m",
                            bad_n ? n : m, IQP_MAX_DIMENSION);
    iqp_problem blank;
    if (!make_blank(&blank, n, m))
        return message_no_memory(&h->message);
    problem_replace(h, blank);
    return message_clear(&h->message);
}

int iqp_problem_set_sense(iqp_problem *problem, int sense)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    if (sense != IQP_MINIMIZE && sense != IQP_MAXIMIZE)
        return BAD_ARGUMENT(&h->message, "sense is %d, but must be IQP_MINIMIZE or IQP_MAXIMIZE",
                            sense);
    if (sense != iqp_problem_sense(problem))
        problem_note_change(h, IQP_PART_HESSIAN);
    problem->maximize = sense == IQP_MAXIMIZE;
    return message_clear(&h->message);
}

int iqp_problem_set_constant(iqp_problem *problem, double c0)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    if (!isfinite(c0))
        return BAD_ARGUMENT(&h->message, "c0 is not finite");
    problem->c0 = c0;
    problem_note_change(h, IQP_PART_COSTS);
    return message_clear(&h->message);
}

static int check_range(message *m, int first, int count, int size, const char *things)
{
    if (first < 0 || count < 0 || count > size - first)
        return BAD_ARGUMENT(m, "first is %d and count is %d, but the problem has %d %s", first,
                            count, size, things);
    return message_clear(m);
}

int iqp_problem_set_costs(iqp_problem *problem, int first, int count, const double *g)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h || check_range(&h->message, first, count, problem->n, "variables"))
        return IQP_ERROR_ARGUMENT;
    if (count == 0)
        return IQP_OK;
    if (!g)
        return BAD_ARGUMENT(&h->message, "g is NULL");
    for (int j = 0; j < count; j++)
        if (!isfinite(g[j]))
            return message_not_finite(&h->message, "g", j, g[j]);
    memmove(problem->g + first, g, count * sizeof *g);
    problem_note_change(h, IQP_PART_COSTS);
    return IQP_OK;
}

/* `outward` is -1 for lower bounds and 1 for upper. */
static int check_sides(message *m, const char *name, int count, const double *side, double outward)
{
    for (int k = 0; k < count && side; k++)
        if (!(outward * side[k] > -IQP_FILE_INFINITY))
            return isnan(side[k]) ? message_not_finite(m, name, k, side[k])
                                  : BAD_ARGUMENT(m, "%s[%d] is %s infinity", name, k,
                                                 outward < 0 ? "plus" : "minus");
    return IQP_OK;
}

static void store_sides(int count, const double *side, double outward, double *stored)
{
    if (!side)
        return;
    memmove(stored, side, count * sizeof *side);
    for (int k = 0; k < count; k++)
        if (outward * stored[k] >= IQP_FILE_INFINITY)
            stored[k] = outward * INFINITY;
}

static bool overlap(const double *a, const double *b, int count)
{
    return (uintptr_t)a < (uintptr_t)(b + count) && (uintptr_t)b < (uintptr_t)(a + count);
}

int iqp_problem_set_bounds(iqp_problem *problem, int first, int count, const double *lower,
                           const double *upper)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h ||
        check_range(&h->message, first, count, problem->n + problem->m, "variables and rows") ||
        check_sides(&h->message, "lower", count, lower, -1) ||
        check_sides(&h->message, "upper", count, upper, 1))
        return IQP_ERROR_ARGUMENT;
    if (count > 0 && !lower && !upper)
        return BAD_ARGUMENT(&h->message, "lower and upper are both NULL");
    /* The new upper bounds may be the very lower bounds that are replaced first. */
    double *saved = NULL;
    if (lower && upper && overlap(upper, problem->lower + first, count)) {
        saved = malloc(count * sizeof *saved);
        if (!saved)
            return message_no_memory(&h->message);
        upper = memcpy(saved, upper, count * sizeof *saved);
    }
    store_sides(count, lower, -1, problem->lower + first);
    store_sides(count, upper, 1, problem->upper + first);
    free(saved);
    problem_note_change(h, IQP_PART_SIDES);
    return IQP_OK;
}

int iqp_problem_test_convexity(iqp_problem *problem, const iqp_options *options, int *convex)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    if (!convex)
        return BAD_ARGUMENT(&h->message, "convex is NULL");
    iqp_options unlimited = iqp_default_options(); /* a test that is cut short has no answer */
    unlimited.guest = options_values(options).solver.guest;
    OWN_ARITHMETIC(callers);
    if (!h->convexity_known && !iqp_is_convex_under(problem, &unlimited, &h->convex))
        return message_no_memory(&h->message);
    h->convexity_known = true;
    *convex = h->convex;
    return message_clear(&h->message);
}

int iqp_problem_variables(const iqp_problem *problem)
{
    return problem ? problem->n : 0;
}

int iqp_problem_rows(const iqp_problem *problem)
{
    return problem ? problem->m : 0;
}

int iqp_problem_sense(const iqp_problem *problem)
{
    return !problem ? 0 : problem->maximize ? IQP_MAXIMIZE : IQP_MINIMIZE;
}

double iqp_problem_constant(const iqp_problem *problem)
{
    return problem ? problem->c0 : 0;
}

const double *iqp_problem_costs(const iqp_problem *problem)
{
    return problem ? problem->g : NULL;
}

const double *iqp_problem_lower(const iqp_problem *problem)
{
    return problem ? problem->lower : NULL;
}

const double *iqp_problem_upper(const iqp_problem *problem)
{
    return problem ? problem->upper : NULL;
}

static field_query ask(const iqp_problem *problem, const char *name)
{
    field_query q;
    field_reader to = field_lookup(&q, name);
    if (!problem)
        return q;
    const problem_handle *h = problem_handle_of(problem);
    const problem_outline outline = outline_of(problem, h->path ? h->path : "");
    offer_outline(&to, &outline);
    OFFER(&to, {"seconds.read", REAL(h->read_seconds)},
          {"dense_bytes", REAL(iqp_dense_bytes(problem))});
    return q;
}

const char *iqp_problem_text(const iqp_problem *problem, const char *name)
{
    return ask(problem, name).text;
}

double iqp_problem_number(const iqp_problem *problem, const char *name)
{
    return ask(problem, name).number;
}
