#include "core/global/tree/forest.h"

#include "core/global/region/propagate.h"
#include "core/global/region/split.h"
#include "core/global/tree/tree.h"
#include "core/model/tolerances.h"

/* A batch has room for this many nodes, or for this share of the components if that is more: each
 * batch takes stock of all of them, which would be quadratic in their number. */
enum { BATCH = 16, BATCHES_PER_TURN = 16 };

/* Of the usable gap: the share of the components that need no tree. */
static const double FOR_EASY_COMPONENTS = 0.1;

/* Of the objective's terms: no bound comes nearer than this, so none is asked to. A tree that has
 * more than a few nodes may be chasing rounding, so it is asked less and less, up to what is lost
 * on a thin range. */
static const double NEAREST = 8 * TOL_ROUNDING, FEW_NODES = 8;

typedef struct {
    context *c;
    const forest_task *task;
    partition parts;
    tree *trees;
    double *share; /* of the usable gap, for each tree */
    double *terms; /* of each tree's objective, where it began */
    size_t bytes;
    int turn; /* the tree that goes next */
    forest_state now;
} forest;

static double usable_gap(const forest *f)
{
    const forest_task *task = f->task;
    return USABLE_GAP * task->gap * size_for_gap(task->floors, task->offset + f->now.objective);
}

static void take_stock(forest *f)
{
    f->now = (forest_state){interval_middle(f->parts.constant), f->parts.constant.low,
                            .settled = f->parts.settled, .components = f->parts.count};
    for (const tree *t = f->trees; t < f->trees + f->parts.count; t++) {
        f->now.objective += t->objective;
        f->now.bound = add_down(f->now.bound, smaller(tree_bound(t), t->objective));
        f->now.nodes += t->visited;
        f->now.open += tree_has_work(t) ? t->count : 0;
    }
    const double usable = usable_gap(f);
    for (int k = 0; k < f->parts.count; k++) {
        const double age = (double)f->trees[k].visited / FEW_NODES;
        const double nearest = clamp(NEAREST * age * age, NEAREST, TOL_THIN_RANGE);
        f->trees[k].allowance = larger(f->share[k] * usable, nearest * f->terms[k]);
    }
}

static void plant(forest *f)
{
    context *c = f->c;
    const int count = f->parts.count, n = f->task->whole.n;
    f->trees = RAW(c, tree, count);
    f->share = NEW(c, double, count);
    f->terms = RAW(c, double, count);
    for (int k = 0; k < count; k++) {
        const component *b = &f->parts.components[k];
        double *start = RAW(c, double, b->n);
        for (int j = 0; j < b->n; j++)
            start[j] =
                clamp(f->task->x[b->origin[j]], b->sides.range[j].low, b->sides.range[j].high);
        f->trees[k] = tree_plant(c, b, start, &f->bytes);
        f->terms[k] = component_objective_terms(b, start);
    }
    take_stock(f);
    double left = USABLE_GAP, hard = 0;
    for (int k = 0; k < count; k++) {
        const tree *t = &f->trees[k];
        const double share = FOR_EASY_COMPONENTS * t->component->n / n;
        if (t->objective - tree_bound(t) <= share * usable_gap(f))
            left -= f->share[k] = share;
        else
            hard += t->component->n;
    }
    for (int k = 0; k < count; k++)
        if (f->share[k] == 0)
            f->share[k] = left * f->trees[k].component->n / hard;
    take_stock(f);
}

/* Examine one batch, of the lowest nodes of each tree in turn. Returns false if there were none. */
static bool grow(forest *f, job *jobs, node *taken, int *owner, int capacity)
{
    int count = 0;
    for (int idle = 0; count < capacity && idle < f->parts.count && !context_stopped(f->c);) {
        tree *t = &f->trees[f->turn];
        idle = tree_has_work(t) ? 0 : idle + 1;
        if (idle == 0) {
            owner[count] = f->turn;
            taken[count] = tree_take(t, f->bytes < f->task->most_bytes / 2, &jobs[count]);
            count++;
        }
        f->turn = (f->turn + 1) % f->parts.count;
    }
    examine_all(f->c, jobs, count);
    for (int k = 0; k < count; k++)
        tree_give_back(&f->trees[owner[k]], taken[k], &jobs[k]);
    take_stock(f);
    return count > 0;
}

/* For a forest that has no work left, and yet a gap. */
static proof_ending obstacle_of(const forest *f)
{
    proof_ending ending = ENDING_PRECISION;
    double widest = 0;
    for (const tree *t = f->trees; t < f->trees + f->parts.count; t++)
        if (t->objective - t->stuck > widest) {
            widest = t->objective - t->stuck;
            ending = t->obstacle;
        }
    return ending;
}

proof_ending ending_of_stop(const context *c)
{
    return c->stop_reason == IQP_STATUS_INTERRUPTED  ? ENDING_INTERRUPTED
           : c->stop_reason == IQP_STATUS_TIME_LIMIT ? ENDING_TIME_LIMIT
                                                     : ENDING_ITERATION_LIMIT;
}

static proof_ending grow_until_done(forest *f)
{
    context *c = f->c;
    const forest_task *task = f->task;
    const int capacity = larger_int(BATCH, f->parts.count / BATCHES_PER_TURN);
    job *jobs = RAW(c, job, capacity);
    node *taken = RAW(c, node, capacity);
    int *owner = RAW(c, int, capacity);
    for (;;) {
        if (task->observe)
            task->observe(task->observer, &f->now);
        const double bound =
            larger(f->now.bound, task->known_bound ? *task->known_bound : -INFINITY);
        if (f->now.objective - bound <= usable_gap(f))
            return ENDING_CLOSED;
        if (context_stopped(c))
            return ending_of_stop(c);
        if (task->good_enough > 0 && f->now.objective < task->good_enough)
            return ENDING_PRECISION;
        if (f->bytes > task->most_bytes || f->now.nodes >= task->most_nodes)
            return ENDING_MEMORY_LIMIT;
        if (!grow(f, jobs, taken, owner, capacity) && !c->stopped)
            return obstacle_of(f);
    }
}

static void gather_point(const forest *f)
{
    const component *whole = &f->task->whole;
    double *x = f->task->x;
    for (int j = 0; j < whole->n; j++)
        x[j] = clamp(x[j], whole->sides.range[j].low, whole->sides.range[j].high);
    for (const tree *t = f->trees; t < f->trees + f->parts.count; t++)
        for (int j = 0; j < t->component->n; j++)
            x[t->component->origin[j]] = t->best[j];
}

proof_ending grow_forest(context *c, const forest_task *task, forest_state *reached)
{
    const memory_mark mark = memory_now(c);
    forest f = {.c = c, .task = task};
    /* A box that is found empty is left as far as it was narrowed, and any bound holds on it. */
    propagate(c, &task->whole, task->whole.sides);
    f.parts = split_component(c, &task->whole);
    plant(&f);
    const proof_ending ending = grow_until_done(&f);
    gather_point(&f);
    *reached = f.now;
    memory_release(c, mark);
    return ending;
}
