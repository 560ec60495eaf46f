#include "core/global/programs/ranges.h"

#include "core/global/programs/program.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

/* The most programs that confine_variables spends on finding rays: each may rule out just one
 * variable. */
enum { MOST_RAYS = 50 };

typedef struct {
    const range_task *task;
    program *program;
    separable f;
    double *cost; /* n */
    double *y;    /* m */
} prober;

/* The component's rows, and the cutoff as one more. */
static void append_cutoff(context *c, const range_task *task, qp *q)
{
    const component *b = task->b;
    double *normal = NEW(c, double, b->n);
    for (int k = 0; k < b->n + b->m; k++) {
        const double slope = interval_middle(task->cutoff->slope[k]);
        if (k < b->n)
            normal[k] += slope;
        else
            sparse_add_column(&b->At, k - b->n, slope, normal);
    }
    const double largest = dense_magnitudes(b->n, normal, NULL).most;
    q->A = sparse_new(c, b->m + 1, b->n, (size_t)sparse_entries(&b->A) + b->n);
    for (int j = 0, at = 0; j < b->n; j++) {
        at = sparse_append(&q->A, at, &b->A, j, 0, 1);
        if (fabs(normal[j]) > TOL_REFINED * largest) {
            q->A.index[at] = b->m;
            q->A.value[at++] = normal[j];
        }
        q->A.start[j + 1] = at;
    }
    q->m++;
    RESIZE(c, q->lower, q->n + q->m)[b->n + b->m] = -INFINITY;
    RESIZE(c, q->upper, q->n + q->m)[b->n + b->m] = task->target - task->cutoff->constant;
}

static prober prober_new(context *c, const range_task *task)
{
    const component *b = task->b;
    qp q = component_as_problem(c, b, task->ranges);
    q.G = sparse_new(c, b->n, b->n, 0);
    memset(q.g, 0, b->n * sizeof(double));
    if (task->cutoff)
        append_cutoff(c, task, &q);
    prober p = {task, .program = program_of(c, q, true)};
    p.f = separable_new(c, b, task->ranges);
    p.cost = RAW(c, double, b->n);
    p.y = RAW(c, double, b->m);
    program_start_at(p.program, task->start, NULL);
    return p;
}

static double weight_of_cutoff(const prober *p)
{
    return p->task->cutoff ? -p->program->at.multiplier[p->f.b->n + p->f.b->m] : 0;
}

/* Minimize the function f, and rewrite it with the multipliers so that its terms show the result.
 * If the program is empty, f becomes the function that its Farkas weights make of 0. */
static program_outcome minimize(prober *p)
{
    const component *b = p->f.b;
    for (int j = 0; j < b->n; j++)
        p->cost[j] = p->f.slope[j].low;
    for (int i = 0; i < b->m; i++)
        if (p->f.slope[b->n + i].low != 0)
            sparse_add_column(&b->At, i, p->f.slope[b->n + i].low, p->cost);
    program_set_costs(p->program, p->cost);
    const program_outcome reached = program_solve(p->program);
    if (reached == PROGRAM_EMPTY)
        separable_reset(&p->f, NONE, 0);
    else if (reached != PROGRAM_SOLVED)
        return reached;
    if (p->task->cutoff)
        separable_take_cutoff(&p->f, p->task->cutoff, p->task->target, weight_of_cutoff(p));
    for (int i = 0; i < b->m; i++)
        p->y[i] = p->program->at.multiplier[b->n + i] - p->f.slope[b->n + i].low;
    separable_take_rows(&p->f, p->y);
    return reached;
}

/* A side that some vertex has reached cannot move. */
static void note_vertex(const prober *p, bool *reached, double *sum)
{
    const double *value = p->program->at.value;
    for (int k = 0; k < p->f.b->n + p->f.b->m; k++) {
        const interval range = p->f.ranges.range[k];
        const double near = interval_is_finite(range) ? TOL_NARROWED * interval_width(range) : 0;
        reached[2 * k] |= value[k] <= range.low + near;
        reached[2 * k + 1] |= value[k] >= range.high - near;
        sum[k] += value[k];
    }
}

bool probe_ranges(context *c, const range_task *task, const int *list, int count, double *mean)
{
    const memory_mark mark = memory_now(c);
    const int size = task->b->n + task->b->m;
    prober p = prober_new(c, task);
    bool *reached = NEW(c, bool, 2 * (size_t)size), empty = false;
    double *sum = NEW(c, double, size), vertices = 0;
    for (int e = 0; e < 2 * (list ? count : size) && !context_stopped(c); e++) {
        const int k = list ? list[e / 2] : e / 2;
        const bool upper = e % 2;
        const double sign = upper ? -1 : 1;
        if (reached[2 * k + upper] || is_thin(task->ranges.range[k], task->b->unit))
            continue;
        separable_reset(&p.f, k, sign);
        const program_outcome found = minimize(&p);
        if (found == PROGRAM_EMPTY) {
            empty = separable_is_absurd(&p.f);
            break;
        }
        if (found != PROGRAM_SOLVED)
            continue;
        box_narrow(task->ranges, k, upper, sign * separable_least(&p.f), weight_of_cutoff(&p) <= 0);
        note_vertex(&p, reached, sum);
        vertices++;
    }
    for (int k = 0; k < size && mean; k++)
        mean[k] = vertices > 0 ? sum[k] / vertices : interval_middle(task->ranges.range[k]);
    memory_release(c, mark);
    return !empty;
}

/* Multipliers in doubles leave a trace of slope on every variable, and on an infinite range that
 * alone spoils a bound. So the open variables are confined together. Each has an anchor, its finite
 * side or 0, and D is the greatest distance of any from its anchor. Programs show that each
 * distance is at most reach + leak D, where the leak is those traces. If leak < 1, D <= reach / (1
 * - leak).
 */
typedef struct {
    bool *open; /* n: the variables that D speaks of */
    double reach, leak;
} confinement;

static double anchor_of(interval range)
{
    return isfinite(range.low) ? range.low : isfinite(range.high) ? range.high : 0;
}

/* f is below minus a distance. */
static void account(const separable *f, confinement *so_far)
{
    double least = f->constant, leak = 0;
    for (int k = 0; k < f->b->n + f->b->m; k++) {
        double term = separable_least_term(f, k);
        if (isinf(term) && k < f->b->n && so_far->open[k]) {
            term = interval_scale(anchor_of(f->ranges.range[k]), f->slope[k]).low;
            leak = add_up(leak, interval_magnitude(f->slope[k]));
        }
        least = add_down(least, term);
    }
    so_far->reach = larger(so_far->reach, -least);
    so_far->leak = larger(so_far->leak, leak);
}

static bool is_free(interval range)
{
    return isinf(range.low) && isinf(range.high);
}

/* One program serves all variables with one side: it maximizes the sum of their distances. Those
 * that a ray moves are given up. */
static bool confine_one_sided(prober *p, confinement *so_far)
{
    const interval *range = p->f.ranges.range;
    for (int rays = 0; rays < MOST_RAYS; rays++) {
        separable_reset(&p->f, NONE, 0);
        for (int j = 0; j < p->f.b->n; j++) {
            if (!so_far->open[j] || is_free(range[j]))
                continue;
            const double sign = isfinite(range[j].low) ? -1 : 1;
            p->f.slope[j] = exactly(sign);
            p->f.constant = add_down(p->f.constant, -sign * anchor_of(range[j]));
        }
        const program_outcome found = minimize(p);
        if (found == PROGRAM_SOLVED)
            account(&p->f, so_far);
        if (found != PROGRAM_UNBOUNDED)
            return found == PROGRAM_SOLVED;
        for (int j = 0; j < p->f.b->n; j++)
            so_far->open[j] &= p->program->at.value[j] == 0;
    }
    return false;
}

/* A variable that is given up may have leaked into the account already, so that is begun again. */
static bool confine_free(prober *p, confinement *so_far)
{
    bool kept_all = true;
    for (int e = 0; e < 2 * p->f.b->n; e++) {
        const int j = e / 2;
        if (!so_far->open[j] || !is_free(p->f.ranges.range[j]))
            continue;
        separable_reset(&p->f, j, e % 2 ? -1 : 1);
        if (minimize(p) == PROGRAM_SOLVED)
            account(&p->f, so_far);
        else
            so_far->open[j] = kept_all = false;
    }
    return kept_all;
}

void confine_variables(context *c, const range_task *task)
{
    const memory_mark mark = memory_now(c);
    const component *b = task->b;
    interval *range = task->ranges.range;
    confinement all = {.open = RAW(c, bool, b->n)};
    int open = 0, free_ones = 0;
    for (int j = 0; j < b->n; j++) {
        all.open[j] = !interval_is_finite(range[j]) && sparse_length(&b->A, j) > 0 &&
                      (!is_free(range[j]) || free_ones++ < MOST_PROBES);
        open += all.open[j];
    }
    bool proved = false;
    if (open > 0) {
        prober p = prober_new(c, task);
        for (int pass = 0; pass < 2 && !proved; pass++) {
            all.reach = all.leak = 0;
            proved = confine_one_sided(&p, &all) && confine_free(&p, &all) && all.leak < 1;
        }
    }
    const double distance = proved ? divide_up(all.reach, add_down(1, -all.leak)) : INFINITY;
    for (int j = 0; j < b->n; j++) {
        const double anchor = anchor_of(range[j]);
        if (all.open[j]) {
            box_narrow(task->ranges, j, false, add_down(anchor, -distance), true);
            box_narrow(task->ranges, j, true, add_up(anchor, distance), true);
        }
    }
    memory_release(c, mark);
}
