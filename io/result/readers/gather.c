#include "io/result/readers/gather.h"

#include "io/problem/format.h"

#include <math.h>
#include <stdlib.h>

static quoted_text quote_name(const qp *p, int k)
{
    return quote_text(qp_name(p, k), strlen(qp_name(p, k)));
}

static double *unknowns(size_t count)
{
    double *values = calloc(count + 1, sizeof *values);
    for (size_t k = 0; values && k < count; k++)
        values[k] = NAN;
    return values;
}

bool gather_begin(gathering *g)
{
    const qp *p = g->problem;
    const size_t count = (size_t)p->n + p->m;
    g->point = (user_point){.x = unknowns(p->n),
                            .multiplier = unknowns(count),
                            .state = calloc(count + 1, sizeof(constraint_state)),
                            .rounding = unknowns(p->n)};
    bool ready = g->point.x && g->point.multiplier && g->point.state && g->point.rounding;
    for (int k = 0; ready && k < p->n + p->m; k++)
        ready = names_add(k < p->n ? &g->variables : &g->rows, qp_name(p, k),
                          strlen(qp_name(p, k))) != NAME_NO_MEMORY;
    return ready || log_no_memory(g->d);
}

bool gather_knows(const gathering *g, bool row, word name)
{
    return names_find(row ? &g->rows : &g->variables, name.text, name.length) != NAME_ABSENT;
}

/* Variables that GAMS and SCIP add to a model, to hold the objective or a part of it. */
static bool is_auxiliary(word name)
{
    static const char *const names[] = {"objvar",   "quadobjvar",  "qmatrixvar",
                                        "nlobjvar", "objconstant", NULL};
    return word_is_one_of(name, names);
}

static bool find_alias(gathering *g, word name, long line, int *j)
{
    const int found = aliases_find(&g->aliases, g->problem, name);
    if (found == NAME_NO_MEMORY)
        return log_no_memory(g->d);
    if (found == g->problem->n)
        return true;
    if (found != NAME_ABSENT) {
        *j = found;
        log_warn(g->d, line, "%s is taken for the problem's %s", QUOTED(name),
                 quote_name(g->problem, found).text);
    } else if (!is_auxiliary(name)) {
        log_warn(g->d, line, "the problem has no variable %s; ignored", QUOTED(name));
        if (g->strangers++ == 0) {
            g->stranger = quote_text(name.text, name.length);
            g->stranger_line = line;
        }
    }
    return true;
}

bool gather_find(gathering *g, bool row, word name, long line, int *k)
{
    const int number = names_find(row ? &g->rows : &g->variables, name.text, name.length);
    *k = NONE;
    if (number != NAME_ABSENT)
        *k = row ? g->problem->n + number : number;
    else if (row)
        log_warn(g->d, line, "the problem has no constraint %s; ignored", QUOTED(name));
    else if (!find_alias(g, name, line, k))
        return false;
    return may_proceed(&g->stop, ITEM_WORK, g->d);
}

bool gather_value(gathering *g, int j, word printed, long line)
{
    double value;
    if (!parse_number(printed.text, printed.length, &value))
        return log_fail(g->d, line, "the value of %s is not a number: %s",
                        quote_name(g->problem, j).text, QUOTED(printed));
    if (!isfinite(value))
        return log_fail(g->d, line, "the value of %s is not finite",
                        quote_name(g->problem, j).text);
    if (!isnan(g->point.x[j]))
        log_warn(g->d, line, "%s has a value already; the last one is used",
                 quote_name(g->problem, j).text);
    g->point.x[j] = value;
    precision_note(&g->printing, printed, value);
    return may_proceed(&g->stop, ITEM_WORK, g->d);
}

bool gather_named(gathering *g, word name, word printed, long line)
{
    int j;
    if (word_is(name, "objvar") && !gather_knows(g, false, name))
        objective_note(&g->objective, printed, line);
    return gather_find(g, false, name, line, &j) &&
           (j == NONE || gather_value(g, j, printed, line));
}

bool gather_wrong_size(gathering *g, int columns, long line)
{
    g->misfit = true;
    return log_fail(g->d, line, "this solution has %d columns, but the problem has %d variables",
                    columns, g->problem->n);
}

bool gather_expected(gathering *g, const line_reader *r, const char *what)
{
    if (r->line.length == 0)
        return log_fail(g->d, r->number, "the file is cut short: expected %s", what);
    return log_fail(g->d, r->number, "expected %s, not %s", what, QUOTED(r->line));
}

bool gather_no_point(gathering *g, const line_reader *r)
{
    g->misfit = true;
    return log_fail(g->d, r->number, "the solver wrote no point: %s", QUOTED(r->line));
}

typedef struct {
    int count, first;
} absence;

static absence find_missing(const gathering *g)
{
    absence missing = {0};
    for (int j = 0; j < g->problem->n; j++)
        if (isnan(g->point.x[j]) && missing.count++ == 0)
            missing.first = j;
    return missing;
}

/* A stranger beside a missing value may be that value under another name, and a check would then
 * judge a point that nobody gave. A start only has to be of some use. */
static bool judge_fit(gathering *g, absence missing, point_use use)
{
    const qp *p = g->problem;
    const int given = p->n - missing.count;
    if (given == 0 && p->n > 0 && (g->strangers > 0 || !g->omits_zeros))
        return log_fail(g->d, 0, "no variable of the problem has a value here");
    if (g->strangers > given)
        return log_fail(g->d, g->stranger_line,
                        "the names do not fit the problem: it lacks %ld of the %ld variables "
                        "here, %s first",
                        g->strangers, g->strangers + given, g->stranger.text);
    if (g->strangers > 0 && missing.count > 0 && use == POINT_TO_CHECK)
        return log_fail(g->d, g->stranger_line,
                        "the names do not fit the problem: it has no variable %s, and its "
                        "variable %s has no value here",
                        g->stranger.text, quote_name(p, missing.first).text);
    return true;
}

static void drop_unused(gathering *g)
{
    if (!g->has_multipliers) {
        free(g->point.multiplier);
        g->point.multiplier = NULL;
    }
    if (!g->has_states) {
        free(g->point.state);
        g->point.state = NULL;
    }
    if (precision_is_full(&g->printing)) {
        free(g->point.rounding);
        g->point.rounding = NULL;
    }
}

static void compare_objectives(const gathering *g)
{
    double ours;
    if (objective_fits(&g->objective, g->problem, g->point.x, g->point.rounding, &ours))
        return;
    char stated[NUMBER_SIZE], found[NUMBER_SIZE];
    format_number(g->objective.value + 0.0, stated);
    format_number(ours + 0.0, found);
    log_warn(g->d, g->objective.line,
             "the file states the objective %s, but its point gives %s; "
             "it may answer another problem, or name the variables otherwise",
             stated, found);
}

bool gather_finish(gathering *g, point_use use)
{
    const qp *p = g->problem;
    const absence missing = find_missing(g);
    g->misfit = !judge_fit(g, missing, use);
    if (g->misfit)
        return false;
    if (missing.count > 0 && !g->omits_zeros)
        log_warn(g->d, 0, "no value for %d of the %d variables, %s first; %s", missing.count, p->n,
                 quote_name(p, missing.first).text,
                 use == POINT_TO_CHECK ? "taken as 0" : "the solver chooses");
    for (int j = 0; j < p->n; j++) {
        g->point.rounding[j] = precision_reach(&g->printing, g->point.x[j]);
        if (isnan(g->point.x[j]) && (g->omits_zeros || use == POINT_TO_CHECK))
            g->point.x[j] = 0;
    }
    drop_unused(g);
    if (use == POINT_TO_CHECK) /* a start is often the answer to other data */
        compare_objectives(g);
    return true;
}

void gather_free(gathering *g)
{
    names_free(&g->variables);
    names_free(&g->rows);
    aliases_free(&g->aliases);
}
