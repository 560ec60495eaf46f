#include "core/global/tree/tree.h"

#include "core/global/engines/secants.h"

/* A node is given up after so many failures in a row, or at this depth for each constraint. It
 * might otherwise be split for ever. */
enum { MOST_FAILURES = 6, DEPTH_PER_CONSTRAINT = 100 };

/* What the allocator and the heap add to a node. */
enum { NODE_OVERHEAD = 128 + 2 * sizeof(node) };

static int size_of(const tree *t)
{
    const component *b = t->strategy ? &t->strategy->subject.component : t->component;
    return b->n + b->m;
}

static bool goes_before(const node *a, const node *b)
{
    return a->bound < b->bound || (a->bound == b->bound && a->serial > b->serial);
}

/* Add a node like this one, with a box of its own. */
static void push(tree *t, node like)
{
    if (t->count == t->capacity) {
        t->capacity *= 2;
        RESIZE(t->c, t->heap, t->capacity);
    }
    const box ranges = like.ranges;
    like.ranges = box_raw(t->c, size_of(t));
    box_copy(size_of(t), ranges, like.ranges);
    like.serial = t->made++;
    *t->bytes += box_bytes(size_of(t)) + NODE_OVERHEAD;
    if (like.memo)
        like.memo->users++;
    int at = t->count++;
    for (; at > 0 && goes_before(&like, &t->heap[(at - 1) / 2]); at = (at - 1) / 2)
        t->heap[at] = t->heap[(at - 1) / 2];
    t->heap[at] = like;
}

static node pop(tree *t)
{
    const node top = t->heap[0], last = t->heap[--t->count];
    int at = 0;
    for (int child = 1; child < t->count; at = child, child = 2 * child + 1) {
        child += child + 1 < t->count && goes_before(&t->heap[child + 1], &t->heap[child]);
        if (!goes_before(&t->heap[child], &last))
            break;
        t->heap[at] = t->heap[child];
    }
    t->heap[at] = last;
    return top;
}

static void let_go(const tree *t, memo *m)
{
    if (m && --m->users == 0) {
        *t->bytes -= m->bytes;
        memo_free(t->c, m);
    }
}

static void discard(const tree *t, node old)
{
    *t->bytes -= box_bytes(size_of(t)) + NODE_OVERHEAD;
    box_free(t->c, old.ranges);
    let_go(t, old.memo);
}

static double first_bound(context *c, const component *b, const double *start)
{
    const memory_mark mark = memory_now(c);
    prepared_component quick = {.component = *b};
    quick.terms = terms_of(c, &quick.component, TERMS_BY_ENTRY);
    visit v = {&quick, start, INFINITY, .ranges = b->sides, .bound = -INFINITY};
    v.x = RAW(c, double, b->n);
    bound_cheaply(c, &v);
    memory_release(c, mark);
    return v.bound;
}

tree tree_plant(context *c, const component *b, double *start, size_t *bytes)
{
    tree t = {.c = c,
              .component = b,
              .objective = component_objective(b, start),
              .heap = RAW(c, node, 1),
              .capacity = 1,
              .dropped = INFINITY,
              .stuck = INFINITY};
    t.bytes = bytes;
    t.best = start;
    push(&t, (node){first_bound(c, b, start), .ranges = b->sides});
    return t;
}

/* Once a node is stuck, the others need only come about as near as it did. */
static double target_of(const tree *t)
{
    return t->objective - larger(t->allowance, 2 * (t->objective - t->stuck));
}

bool tree_has_work(const tree *t)
{
    return t->count > 0 && t->heap[0].bound < target_of(t);
}

/* The strategy may give the component more rows, so the root is made anew. */
static void prepare(tree *t)
{
    const node root = pop(t);
    discard(t, root);
    const strategy chosen = strategy_for(t->c, *t->component, t->best);
    t->strategy = COPY(t->c, strategy, &chosen, 1);
    push(t, (node){root.bound, .ranges = chosen.subject.component.sides});
}

node tree_take(tree *t, bool with_memo, job *j)
{
    if (!t->strategy)
        prepare(t);
    const node taken = pop(t);
    t->taken++;
    *j = (job){t->strategy, strategy_engine(t->strategy), .objective = INFINITY};
    j->visit = (visit){.subject = &t->strategy->subject,
                       .incumbent = t->best,
                       .target = target_of(t),
                       .allowance = t->allowance,
                       .depth = taken.depth,
                       .inherited = taken.memo,
                       .ranges = taken.ranges,
                       .bound = taken.bound,
                       .discarded = INFINITY,
                       .x = RAW(t->c, double, t->component->n),
                       .split.constraint = NONE};
    if (with_memo && j->engine != ENGINE_NONE) {
        j->visit.for_children = strategy_new_memo(t->c, t->strategy, j->engine);
        j->visit.for_children->users = 1;
        *t->bytes += j->visit.for_children->bytes;
    }
    return taken;
}

/* The two children cover the box; or, for a variable that prefers its ends, a best point of it. */
static void branch(tree *t, node child, branching split)
{
    const int k = split.constraint;
    const interval whole = child.ranges.range[k];
    for (int upper = 0; upper < 2; upper++) {
        const bool was_implied = child.ranges.implied[2 * k + !upper];
        const double at = clamp(split.at, whole.low, whole.high);
        child.ranges.range[k] = split.to_ends ? exactly(side_of(whole, upper))
                                : upper       ? (interval){at, whole.high}
                                              : (interval){whole.low, at};
        child.ranges.implied[2 * k + !upper] = false;
        push(t, child);
        child.ranges.implied[2 * k + !upper] = was_implied;
    }
}

static void give_up(tree *t, double bound, const job *j)
{
    t->dropped = smaller(t->dropped, bound);
    if (bound < t->stuck)
        t->obstacle = j->engine == ENGINE_NONE                           ? ENDING_TOO_LARGE
                      : !box_is_finite(j->visit.ranges, t->component->n) ? ENDING_NO_RANGE
                                                                         : ENDING_PRECISION;
    t->stuck = smaller(t->stuck, bound);
}

/* A stronger engine is better spent on one box than on each of many. */
static void return_to_root(tree *t)
{
    const double bound = tree_bound(t);
    while (t->count > 0)
        discard(t, pop(t));
    strategy_end_trial(t->strategy);
    push(t, (node){bound, .ranges = t->strategy->subject.component.sides});
}

void tree_give_back(tree *t, node taken, const job *j)
{
    const visit *v = &j->visit;
    if (j->objective < t->objective) {
        t->objective = j->objective;
        memcpy(t->best, v->x, t->component->n * sizeof(double));
    }
    t->visited += j->finished;
    t->dropped = smaller(t->dropped, v->discarded);
    const node child = {v->bound, .depth = taken.depth + 1,
                        .failures = v->failed ? taken.failures + 1 : 0, .ranges = v->ranges,
                        .memo =
                            v->for_children && v->for_children->filled ? v->for_children : NULL};
    const bool hopeless = isinf(v->bound) || child.failures > MOST_FAILURES ||
                          child.depth / DEPTH_PER_CONSTRAINT > size_of(t);
    if (v->bound >= target_of(t))
        t->dropped = smaller(t->dropped, v->bound);
    else if (!j->finished || (v->split.again && !hopeless))
        push(t, child);
    else if (v->split.constraint != NONE && !hopeless)
        branch(t, child, v->split);
    else
        give_up(t, v->bound, j);
    memory_free(t->c, v->x);
    let_go(t, v->for_children);
    discard(t, taken);
    if (--t->taken == 0 && tree_has_work(t) &&
        strategy_review(t->strategy, t->visited, t->objective - tree_bound(t)))
        return_to_root(t);
}
