/* A problem's life, its vectors and its getters. */
#include "io/library/problem.h"

#include "core/api/traits.h"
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

static bool make_blank(qp *p, int n, int m)
{
    const size_t size = (size_t)n + m;
    *p = (qp){.n = n, .m = m, .G = {.rows = n, .cols = n}, .A = {.rows = m, .cols = n}};
    bool made = (p->name = calloc(1, 1)) && (p->g = calloc(n + 1, sizeof(double))) &&
                (p->lower = malloc((size + 1) * sizeof(double))) &&
                (p->upper = malloc((size + 1) * sizeof(double))) && problem_invent_names(p);
    for (sparse_matrix *a = &p->G; a && made; a = a == &p->G ? &p->A : NULL)
        made = (a->start = calloc(n + 1, sizeof(int))) && (a->index = malloc(sizeof(int))) &&
               (a->value = malloc(sizeof(double)));
    for (size_t k = 0; k < size && made; k++) {
        p->lower[k] = -INFINITY;
        p->upper[k] = INFINITY;
    }
    if (!made)
        qp_free(p);
    return made;
}

iqp_problem *iqp_problem_new(void)
{
    iqp_problem *problem = calloc(1, sizeof *problem);
    atomic_int *identity = malloc(sizeof *identity);
    if (problem && identity && make_blank(&problem->data, 0, 0)) {
        atomic_init(identity, 1);
        problem->identity = identity;
        return problem;
    }
    free(identity);
    free(problem);
    return NULL;
}

void problem_note_change(iqp_problem *problem, qp_part part)
{
    problem->revision_of[part] = ++problem->revision;
    problem->convexity_known = false;
}

void problem_replace(iqp_problem *problem, qp data)
{
    qp_free(&problem->data);
    free(problem->path);
    free(problem->extras.start);
    problem->data = data;
    problem->path = NULL;
    problem->read_seconds = 0;
    problem->extras = (read_extras){0};
    problem_note_change(problem, PART_WHOLE);
}

static void let_go(atomic_int *identity)
{
    if (identity && atomic_fetch_sub(identity, 1) == 1)
        free(identity);
}

void iqp_problem_delete(iqp_problem *problem)
{
    if (!problem)
        return;
    problem_replace(problem, (qp){0});
    message_clear(&problem->message);
    let_go(problem->identity);
    free(problem);
}

unsigned memo_changes(const problem_memo *memo, const iqp_problem *problem)
{
    unsigned changes = 0;
    for (qp_part part = 0; part < PART_COUNT; part++)
        if (problem->identity != memo->of || problem->revision_of[part] > memo->revision)
            changes |= part_set(part);
    return changes;
}

void memo_take(problem_memo *memo, const iqp_problem *problem)
{
    const problem_memo now =
        problem ? (problem_memo){problem->identity, problem->revision} : (problem_memo){0};
    if (now.of != memo->of) {
        let_go(memo->of);
        if (now.of)
            atomic_fetch_add(now.of, 1);
    }
    *memo = now;
}

const char *iqp_problem_message(const iqp_problem *problem)
{
    return problem ? message_text(&problem->message) : "problem is NULL";
}

int iqp_problem_reset(iqp_problem *problem, int n, int m)
{
    if (!problem)
        return IQP_ERROR_ARGUMENT;
    const bool bad_n = n < 0 || n > MAX_DIMENSION;
    if (bad_n || m < 0 || m > MAX_DIMENSION)
        return BAD_ARGUMENT(&problem->message, "%s is %d, but must be from 0 to %d",
                            bad_n ? "n" : "m", bad_n ? n : m, MAX_DIMENSION);
    qp blank;
    if (!make_blank(&blank, n, m))
        return message_no_memory(&problem->message);
    problem_replace(problem, blank);
    return message_clear(&problem->message);
}

int iqp_problem_set_sense(iqp_problem *problem, int sense)
{
    if (!problem)
        return IQP_ERROR_ARGUMENT;
    if (sense != IQP_MINIMIZE && sense != IQP_MAXIMIZE)
        return BAD_ARGUMENT(&problem->message,
                            "sense is %d, but must be IQP_MINIMIZE or IQP_MAXIMIZE", sense);
    if (sense != iqp_problem_sense(problem))
        problem_note_change(problem, PART_HESSIAN);
    problem->data.maximize = sense == IQP_MAXIMIZE;
    return message_clear(&problem->message);
}

int iqp_problem_set_constant(iqp_problem *problem, double c0)
{
    if (!problem)
        return IQP_ERROR_ARGUMENT;
    if (!isfinite(c0))
        return BAD_ARGUMENT(&problem->message, "c0 is not finite");
    problem->data.c0 = c0;
    problem_note_change(problem, PART_COSTS);
    return message_clear(&problem->message);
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
    if (!problem || check_range(&problem->message, first, count, problem->data.n, "variables"))
        return IQP_ERROR_ARGUMENT;
    if (count == 0)
        return IQP_OK;
    if (!g)
        return BAD_ARGUMENT(&problem->message, "g is NULL");
    for (int j = 0; j < count; j++)
        if (!isfinite(g[j]))
            return message_not_finite(&problem->message, "g", j, g[j]);
    memmove(problem->data.g + first, g, count * sizeof *g);
    problem_note_change(problem, PART_COSTS);
    return IQP_OK;
}

/* `outward` is -1 for lower bounds and 1 for upper. */
static int check_sides(message *m, const char *name, int count, const double *side, double outward)
{
    for (int k = 0; k < count && side; k++)
        if (!(outward * side[k] > -FILE_INFINITY))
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
        if (outward * stored[k] >= FILE_INFINITY)
            stored[k] = outward * INFINITY;
}

static bool overlap(const double *a, const double *b, int count)
{
    return (uintptr_t)a < (uintptr_t)(b + count) && (uintptr_t)b < (uintptr_t)(a + count);
}

int iqp_problem_set_bounds(iqp_problem *problem, int first, int count, const double *lower,
                           const double *upper)
{
    if (!problem ||
        check_range(&problem->message, first, count, problem->data.n + problem->data.m,
                    "variables and rows") ||
        check_sides(&problem->message, "lower", count, lower, -1) ||
        check_sides(&problem->message, "upper", count, upper, 1))
        return IQP_ERROR_ARGUMENT;
    if (count > 0 && !lower && !upper)
        return BAD_ARGUMENT(&problem->message, "lower and upper are both NULL");
    /* The new upper bounds may be the very lower bounds that are replaced first. */
    double *saved = NULL;
    if (lower && upper && overlap(upper, problem->data.lower + first, count)) {
        saved = malloc(count * sizeof *saved);
        if (!saved)
            return message_no_memory(&problem->message);
        upper = memcpy(saved, upper, count * sizeof *saved);
    }
    store_sides(count, lower, -1, problem->data.lower + first);
    store_sides(count, upper, 1, problem->data.upper + first);
    free(saved);
    problem_note_change(problem, PART_SIDES);
    return IQP_OK;
}

int iqp_problem_test_convexity(iqp_problem *problem, const iqp_options *options, int *convex)
{
    if (!problem)
        return IQP_ERROR_ARGUMENT;
    if (!convex)
        return BAD_ARGUMENT(&problem->message, "convex is NULL");
    solve_options unlimited = default_options(); /* a test that is cut short has no answer */
    unlimited.guest = options_values(options).solver.guest;
    OWN_ARITHMETIC(callers);
    if (!problem->convexity_known && !qp_is_convex(&problem->data, &unlimited, &problem->convex))
        return message_no_memory(&problem->message);
    problem->convexity_known = true;
    *convex = problem->convex;
    return message_clear(&problem->message);
}

int iqp_problem_variables(const iqp_problem *problem)
{
    return problem ? problem->data.n : 0;
}

int iqp_problem_rows(const iqp_problem *problem)
{
    return problem ? problem->data.m : 0;
}

int iqp_problem_sense(const iqp_problem *problem)
{
    return !problem ? 0 : problem->data.maximize ? IQP_MAXIMIZE : IQP_MINIMIZE;
}

double iqp_problem_constant(const iqp_problem *problem)
{
    return problem ? problem->data.c0 : 0;
}

const double *iqp_problem_costs(const iqp_problem *problem)
{
    return problem ? problem->data.g : NULL;
}

const double *iqp_problem_lower(const iqp_problem *problem)
{
    return problem ? problem->data.lower : NULL;
}

const double *iqp_problem_upper(const iqp_problem *problem)
{
    return problem ? problem->data.upper : NULL;
}

static field_query ask(const iqp_problem *problem, const char *name)
{
    field_query q;
    field_reader to = field_lookup(&q, name);
    if (!problem)
        return q;
    const problem_outline outline = outline_of(&problem->data, problem->path ? problem->path : "");
    offer_outline(&to, &outline);
    OFFER(&to, {"seconds.read", REAL(problem->read_seconds)},
          {"dense_bytes", REAL(qp_dense_bytes(&problem->data))});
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
