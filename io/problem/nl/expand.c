#include "io/problem/nl/expand.h"

#include <inttypes.h>
#include <stdlib.h>

/* A step is one product of two coefficients; a visit to a node costs about as much as several. */
enum { STEPS_PER_VISIT = 8 };

expander expander_of(const nl_graph *graph, size_t file_size)
{
    return (expander){.graph = graph,
                      .most_steps = EXPANSION_STEPS + (uint64_t)STEPS_PER_BYTE * file_size,
                      .most_entries = EXPANSION_ENTRIES + (uint64_t)file_size};
}

void expander_free(expander *x)
{
    free(x->heap.at);
    free(x->whole.terms.at);
    free(x->part.terms.at);
    products_free(&x->products);
    free(x->factor_of);
}

static void require(const expander *x, uint64_t amount, uint64_t limit, const char *what)
{
    if (amount > limit)
        REFUSE(x->graph->d,
               "multiplying out the expressions exceeds the limit of %" PRIu64 " %s for a file of "
               "this size; give each long sum a variable and a constraint of its own",
               limit, what);
}

static void append(draft *d, term_list *list, nl_term t)
{
    if (list->count == list->capacity)
        list->at = draft_grow(d, list->at, &list->capacity, sizeof t, MAX_ENTRIES, "terms");
    list->at[list->count++] = t;
}

static void push(expander *x, int expression, double weight)
{
    const nl_term t = {expression, weight};
    append(x->graph->d, &x->heap, t);
    nl_term *heap = x->heap.at;
    size_t k = x->heap.count - 1;
    for (; k > 0 && heap[(k - 1) / 2].expression < expression; k = (k - 1) / 2)
        heap[k] = heap[(k - 1) / 2];
    heap[k] = t;
}

/* The term of the highest expression. */
static nl_term pop(expander *x)
{
    nl_term *heap = x->heap.at;
    const size_t count = --x->heap.count;
    const nl_term top = heap[0], last = heap[count];
    size_t k = 0;
    for (size_t child = 1; child < count; k = child, child = 2 * k + 1) {
        child += child + 1 < count && heap[child + 1].expression > heap[child].expression;
        if (heap[child].expression <= last.expression)
            break;
        heap[k] = heap[child];
    }
    heap[k] = last;
    return top;
}

/* Weights flow from the top down. Taking the highest node first means that all its users have had
 * their turn, so it is visited once however often it is shared. */
static void flatten(expander *x, int expression, flat_sum *sum)
{
    const nl_graph *g = x->graph;
    sum->constant = 0;
    sum->terms.count = 0;
    push(x, expression, 1);
    while (x->heap.count > 0) {
        nl_term t = pop(x);
        while (x->heap.count > 0 && x->heap.at[0].expression == t.expression)
            t.weight += pop(x).weight;
        draft_proceed(g->d, 1);
        require(x, x->steps += STEPS_PER_VISIT, x->most_steps, "steps");
        if (t.weight == 0)
            continue;
        if (t.expression < g->n || graph_node(g, t.expression)->kind == NODE_PRODUCT) {
            append(g->d, &sum->terms, t);
            continue;
        }
        const nl_node *node = graph_node(g, t.expression);
        if (node->kind == NODE_CONSTANT) {
            sum->constant += t.weight * node->value;
        } else if (node->kind == NODE_SUM) {
            push(x, node->left, t.weight);
            push(x, node->right, t.weight);
        } else {
            push(x, node->left,
                 node->kind == NODE_MULTIPLE ? t.weight * node->value : t.weight / node->value);
        }
    }
}

static double checked(draft *d, double value)
{
    if (!isfinite(value))
        REFUSE(d, "a coefficient becomes infinite when the expression is multiplied out");
    return value;
}

/* An expression of degree 1 is flattened once, however many products it is in. */
static int factor_of(expander *x, int expression)
{
    draft *d = x->graph->d;
    product_sum *s = &x->products;
    if (x->factor_of[expression] > 0)
        return x->factor_of[expression] - 1;
    flatten(x, expression, &x->part);
    const term_list *terms = &x->part.terms;
    require(x, s->terms.count + terms->count, x->most_entries, "terms in factors");
    nl_factor f = {(int)s->terms.count, (int)terms->count, x->part.constant, 0};
    for (size_t k = 0; k < terms->count; k++) {
        append(d, &s->terms, terms->at[k]);
        f.largest = fmax(f.largest, fabs(checked(d, terms->at[k].weight)));
    }
    if (s->factor_count == s->factor_capacity)
        s->factors =
            draft_grow(d, s->factors, &s->factor_capacity, sizeof f, MAX_ENTRIES, "factors");
    s->factors[s->factor_count++] = f;
    x->factor_of[expression] = (int)s->factor_count;
    return x->factor_of[expression] - 1;
}

static void add_costs(const expander *x, const nl_factor *f, double weight)
{
    draft *d = x->graph->d;
    for (int k = 0; weight != 0 && k < f->count; k++) {
        const nl_term t = x->products.terms.at[f->first + k];
        draft_add_cost(d, t.expression, checked(d, weight * t.weight));
    }
}

/* Most factors are a multiple of a variable, and so need not be factors of their own. */
static int without_coefficient(const nl_graph *g, int expression, double *weight)
{
    const nl_node *node = expression < g->n ? NULL : graph_node(g, expression);
    if (!node || node->kind != NODE_MULTIPLE || node->left >= g->n)
        return expression;
    *weight *= node->value;
    return node->left;
}

static void expand_product(expander *x, const nl_node *node, double weight)
{
    draft *d = x->graph->d;
    d->line = node->line;
    const int left = factor_of(x, without_coefficient(x->graph, node->left, &weight));
    const int right = factor_of(x, without_coefficient(x->graph, node->right, &weight));
    const nl_factor *a = &x->products.factors[left], *b = &x->products.factors[right];
    const bool square = left == right;
    /* At least half of the pairs are distinct, so a product that cannot fit is blamed by itself. */
    const uint64_t pairs = (uint64_t)a->count * b->count;
    require(x, pairs / 2, x->most_entries, "entries");
    require(x, x->steps += (square ? pairs / 2 : pairs) + a->count + b->count, x->most_steps,
            "steps");
    draft_proceed(d, (size_t)a->count + b->count);
    checked(d, weight * a->largest * b->largest);

    draft_add_constant(d, weight * a->constant * b->constant);
    add_costs(x, a, weight * b->constant);
    add_costs(x, b, weight * a->constant);
    draft_add_entry(d, &x->products.weights, left > right ? left : right,
                    left > right ? right : left, square ? 2 * weight : weight);
}

void expand_objective(expander *x, int expression)
{
    draft *d = x->graph->d;
    const long line = d->line;
    flatten(x, expression, &x->whole);
    draft_add_constant(d, x->whole.constant);
    x->factor_of = draft_zeros(d, d->n + x->graph->count, sizeof *x->factor_of);
    /* In the file's order, so that sums are rounded as their author would expect. */
    for (size_t k = x->whole.terms.count; k-- > 0; d->line = line) {
        const nl_term t = x->whole.terms.at[k];
        if (t.expression < x->graph->n)
            draft_add_cost(d, t.expression, checked(d, t.weight));
        else
            expand_product(x, graph_node(x->graph, t.expression), t.weight);
    }
    x->entries += products_count(d, &x->products, x->most_entries - x->entries);
    require(x, x->entries, x->most_entries, "entries");
    products_multiply(d, &x->products);
}

void expand_row(expander *x, int i, int expression)
{
    draft *d = x->graph->d;
    flatten(x, expression, &x->whole);
    for (size_t k = 0; k < x->whole.terms.count; k++) {
        const nl_term t = x->whole.terms.at[k];
        require(x, ++x->entries, x->most_entries, "entries");
        draft_add_entry(d, &d->A, i, t.expression, checked(d, t.weight));
    }
    const double constant = checked(d, x->whole.constant);
    d->rows[i].lower = draft_side(d, SIDE_LOWER, d->rows[i].lower - constant);
    d->rows[i].upper = draft_side(d, SIDE_UPPER, d->rows[i].upper - constant);
}
