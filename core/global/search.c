/* Send out the walkers and gather what they found. They share nothing, so under a quota or a limit
 * on work the findings are the same however many threads carry them. */
#include "core/global/search.h"

#include "core/base/numbers.h"
#include "core/base/random.h"
#include "core/base/team.h"
#include "core/global/walker.h"

#include <stdlib.h>

/* A walker with fewer starts has no time to get anywhere. The objectives that all of them remember
 * are limited, as a guard on memory. */
enum { LEAST_QUOTA = 100, MOST_MET = 1 << 21 };

typedef struct {
    const context *c;
    walk *walks;
    int count;
    double deadline;
    double work_each; /* nominal seconds: an equal share of what the limit leaves */
    atomic_bool out_of_memory;
} expedition;

static void carry_walkers(const team_member *me, void *data)
{
    expedition *e = data;
    solve_options options = *e->c->options;
    options.threads = 1;
    options.work_limit = e->work_each;
    if (me->rank > 0)
        options.progress = NULL;
    for (int k = me->rank; k < e->count; k += me->size) {
        options.time_limit = e->deadline - clock_seconds();
        if (options.time_limit > 0 && !context_run(&options, walk_run, &e->walks[k]))
            e->out_of_memory = true;
    }
}

/* A walker that has used up its share has cut the search short, so the rest is forfeit. */
static void charge_walks(context *c, const expedition *e)
{
    bool cut_short = false;
    for (const walk *w = e->walks; w < e->walks + e->count; w++) {
        context_charge(c, w->spent);
        cut_short |= w->spent >= e->work_each;
    }
    while (cut_short && !c->stopped)
        context_charge(c, c->work_limit - c->work);
}

static int count_walkers(const solve_options *o, int64_t starts)
{
    if (starts == 0 && isinf(o->work_limit))
        return smaller_int(o->threads, TEAM_LIMIT);
    int count = starts == 0 ? TEAM_LIMIT : 1;
    while (count < TEAM_LIMIT && starts >= 2 * count * LEAST_QUOTA)
        count *= 2;
    return count;
}

static walk *prepare_walks(const tableau *t, const scored_point *origin, int count,
                           search_budget budget)
{
    context *c = t->c;
    const int64_t starts = budget.starts;
    random_stream seeds = {c->options->seed};
    walk *walks = NEW(c, walk, count);
    for (int k = 0; k < count; k++) {
        walk *w = &walks[k];
        w->M = t->M;
        w->origin = origin;
        w->kind = t->F->kind;
        w->seed = random_bits(&seeds);
        w->quota = starts > 0 ? starts / count + (k < starts % count) : INT64_MAX;
        w->work = budget.work;
        w->began = c->began;
        w->best = scored_point_new(c, t->size);
        scored_point_copy(t->size, origin, &w->best);
        w->ray = RAW(c, double, t->n);
        w->met_capacity = (int)smaller(3.0 * (double)w->quota, (double)MOST_MET / count);
        w->met = RAW(c, double, w->met_capacity);
    }
    return walks;
}

static int by_time(const void *a, const void *b)
{
    return by_value(&((const improvement *)a)->seconds, &((const improvement *)b)->seconds);
}

static int64_t count_distinct(context *c, const expedition *e, double first)
{
    size_t total = 1;
    for (int k = 0; k < e->count; k++)
        total += e->walks[k].met_count;
    double *met = RAW(c, double, total);
    met[0] = first;
    for (int k = 0, at = 1; k < e->count; k++)
        for (int i = 0; i < e->walks[k].met_count; i++)
            met[at++] = e->walks[k].met[i];
    qsort(met, total, sizeof *met, by_value);
    int64_t distinct = 1;
    for (size_t i = 1; i < total; i++)
        distinct += clearly_lower(met[i - 1], met[i]);
    return distinct;
}

/* The walkers' improvements in order of time, less those that another had already beaten. */
static void merge_histories(context *c, const expedition *e, const model *M, improvement first,
                            search_record *record)
{
    improvement *all = RAW(c, improvement, (size_t)e->count * WALK_HISTORY + 1);
    int total = 1, kept = 1;
    all[0] = first;
    for (int k = 0; k < e->count; k++)
        for (int i = 0; i < e->walks[k].history_length; i++) {
            all[total] = e->walks[k].history[i];
            all[total].start = (all[total].start - 1) * e->count + k + 1;
            total++;
        }
    qsort(all + 1, total - 1, sizeof *all, by_time);
    for (int i = 1; i < total; i++)
        if (clearly_lower(all[i].objective, all[kept - 1].objective))
            all[kept++] = all[i];
    record->history_length = smaller_int(kept, SEARCH_HISTORY);
    for (int i = 0; i < record->history_length; i++) {
        improvement *entry = &record->history[i];
        *entry = all[(int64_t)i * (kept - 1) / larger_int(record->history_length - 1, 1)];
        entry->objective = M->c0 + entry->objective / M->cost_scale;
    }
}

search_findings search_minima(const tableau *t, search_budget budget, search_record *record)
{
    context *c = t->c;
    const solve_options *o = c->options;
    const scored_point origin = scored_point_of(t);
    const double now = clock_seconds();
    expedition e = {.c = c, .count = count_walkers(o, budget.starts)};
    e.deadline = budget.seconds > 0 ? smaller(c->deadline, now + budget.seconds) : c->deadline;
    e.work_each = context_work_left(c) / e.count;
    e.walks = prepare_walks(t, &origin, e.count, budget);
    team_run(smaller_int(o->threads, e.count), carry_walkers, &e);
    if (e.out_of_memory)
        memory_fail(c);
    charge_walks(c, &e);

    search_findings found = {.best = origin};
    for (int k = 0; k < e.count && !found.ray; k++) {
        const walk *w = &e.walks[k];
        if (w->unbounded || clearly_lower(w->best.objective, found.best.objective))
            found = (search_findings){w->best, true, w->unbounded ? w->ray : NULL};
    }
    *record =
        (search_record){.ran = true, .best_hits = !found.improved, .history = record->history};
    for (int k = 0; k < e.count; k++) {
        const walk *w = &e.walks[k];
        record->starts += w->descents;
        record->pivots += w->pivots;
        record->best_hits +=
            clearly_lower(found.best.objective, w->best.objective) ? 0 : w->best_hits;
    }
    record->distinct = count_distinct(c, &e, origin.objective);
    merge_histories(c, &e, t->M, (improvement){now - c->began, 0, origin.objective}, record);
    return found;
}
