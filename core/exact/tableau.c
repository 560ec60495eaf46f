#include "core/exact/tableau.h"

/* The entering variable's column of the tableau, which took the place of `position`. */
struct exchange_column {
    int position, count;
    int *index;
    rational *value; /* the pivot, then `count` others */
};

static void forget_exchanges(exact_tableau *t)
{
    for (exchange_column *e = t->exchanges; e < t->exchanges + t->exchange_count; e++) {
        memory_free(t->a->c, e->index);
        rationals_free(t->a, e->value, e->count + 1);
    }
    t->exchange_count = 0;
    t->exchange_work = 0;
}

/* With p = (x, -y), the free variables and the active rows solve a part of K p = t->column, and the
 * other equations each give one basic variable. */
static void solve_as_factored(exact_tableau *t)
{
    arithmetic *a = t->a;
    for (int k = 0; k < t->size; k++) {
        rational_set(a, &t->product[k], &t->column[k]);
        rational_negate(&t->product[k]);
    }
    elimination_solve(t->factors, t->column);
    const rational_matrix *K = &t->q->K;
    for (int k = 0; k < t->size; k++)
        for (int e = K->start[k]; e < K->start[k + 1] && rational_sign(&t->column[k]) != 0; e++)
            if (!is_eliminated(t->factors, K->index[e]))
                rational_add_product(a, &t->product[K->index[e]], 1, &K->value[e], &t->column[k]);
    for (int k = 0; k < t->size; k++)
        if (!is_eliminated(t->factors, k))
            rational_set(a, &t->column[k], &t->product[k]);
        else if (k >= t->n)
            rational_negate(&t->column[k]);
    arithmetic_charge(a, 30.0 * t->size);
}

/* Replace t->column by the solution of M_B d = t->column, by position. */
static void solve(exact_tableau *t)
{
    solve_as_factored(t);
    const double before = t->a->work;
    for (const exchange_column *e = t->exchanges; e < t->exchanges + t->exchange_count; e++) {
        rational *own = &t->column[e->position];
        if (rational_sign(own) == 0)
            continue;
        rational_divide(t->a, own, own, &e->value[0]);
        for (int s = 0; s < e->count; s++)
            rational_add_product(t->a, &t->column[e->index[s]], -1, &e->value[s + 1], own);
    }
    t->exchange_work += t->a->work - before;
}

/* t->column += sign x times the column of a variable. */
static void add_column(const exact_tableau *t, int variable, int sign, const rational *x)
{
    const int k = variable < t->size ? variable : variable - t->size;
    if ((variable < t->size) == (k < t->n))
        program_add_column(t->a, t->q, k, k < t->n ? sign : -sign, x, t->column);
    else
        (sign > 0 ? rational_subtract : rational_add)(t->a, &t->column[k], &t->column[k], x);
}

static void clear_column(const exact_tableau *t)
{
    for (int k = 0; k < t->size; k++)
        rational_clear(&t->column[k]);
}

static void solve_for_point(exact_tableau *t)
{
    clear_column(t);
    for (int j = 0; j < t->n; j++)
        rational_subtract(t->a, &t->column[j], &t->column[j], &t->q->g[j]);
    for (int k = 0; k < t->size; k++) {
        rational_clear(&t->multiplier[k]);
        if (t->state[k] != STATE_INACTIVE && t->state[k] != STATE_TEMPORARY)
            rational_set(t->a, &t->value[k], program_side(t->q, k, t->state[k] == STATE_UPPER));
        if (t->state[k] != STATE_INACTIVE)
            add_column(t, k, -1, &t->value[k]);
    }
    solve(t);
    for (int k = 0; k < t->size; k++)
        rational_set(t->a, &t->value[t->basic[k]], &t->column[k]);
}

void exact_factor(exact_tableau *t)
{
    const double before = t->a->work;
    bool *included = RAW(t->a->c, bool, t->size);
    for (int k = 0; k < t->size; k++)
        included[k] = (t->state[k] == STATE_INACTIVE) == (k < t->n);
    forget_exchanges(t);
    if (t->factors)
        elimination_free(t->factors);
    t->factors = elimination_new(t->a, t->q, included, 0);
    for (int k = 0; k < t->size; k++) {
        if (included[k] && !is_eliminated(t->factors, k))
            t->state[k] = k < t->n ? STATE_TEMPORARY : STATE_INACTIVE;
        t->basic[k] = t->state[k] == STATE_INACTIVE ? k : t->size + k;
        t->position[k] = t->position[t->size + k] = NONE;
        t->position[t->basic[k]] = k;
    }
    memory_free(t->a->c, included);
    solve_for_point(t);
    t->factor_work = t->a->work - before;
}

void exact_refresh(exact_tableau *t)
{
    if (t->exchange_work > t->factor_work)
        exact_factor(t);
}

exact_tableau exact_tableau_new(arithmetic *a, const rational_program *q, point guess)
{
    const int size = q->size;
    const qp *p = q->p;
    exact_tableau t = {.a = a, .q = q, .n = q->n, .size = size, .exchange_capacity = 1};
    t.state = COPY(a->c, constraint_state, guess.state, size);
    t.value = rationals_new(a, 2 * (size_t)size);
    t.multiplier = t.value + size;
    t.rate = rationals_new(a, 2 * (size_t)size);
    t.basic = RAW(a->c, int, size);
    t.position = RAW(a->c, int, 2 * (size_t)size);
    t.exchanges = RAW(a->c, exchange_column, t.exchange_capacity);
    t.column = rationals_new(a, size);
    t.product = rationals_new(a, size);
    for (int k = 0; k < size; k++) {
        const double x = isfinite(guess.value[k]) ? guess.value[k] : 0;
        const bool below = x <= p->lower[k], above = x >= p->upper[k];
        if (k < q->n && (below || above))
            rational_set(a, &t.value[k], program_side(q, k, above));
        else if (k < q->n)
            rational_set_double(a, &t.value[k], x);
        if (k < q->n && program_is_equality(q, k))
            t.state[k] = STATE_FIXED;
        else if (k >= q->n && t.state[k] == STATE_TEMPORARY)
            t.state[k] = STATE_INACTIVE;
    }
    exact_factor(&t);
    return t;
}

void exact_direct(exact_tableau *t, int entering, int sign)
{
    for (int v = 0; v < 2 * t->size; v++)
        rational_clear(&t->rate[v]);
    rational_set_double(t->a, &t->rate[entering], sign);
    clear_column(t);
    add_column(t, entering, -1, &t->rate[entering]);
    solve(t);
    for (int k = 0; k < t->size; k++)
        rational_set(t->a, &t->rate[t->basic[k]], &t->column[k]);
}

void exact_move(exact_tableau *t, const rational *length)
{
    for (int v = 0; v < 2 * t->size; v++)
        rational_add_product(t->a, &t->value[v], 1, length, &t->rate[v]);
}

void exact_exchange(exact_tableau *t, int entering, int leaving)
{
    context *c = t->a->c;
    exchange_column e = {.position = t->position[leaving]};
    for (int k = 0; k < t->size; k++)
        e.count += k != e.position && rational_sign(&t->rate[t->basic[k]]) != 0;
    e.index = RAW(c, int, e.count);
    e.value = rationals_new(t->a, e.count + 1);
    for (int k = 0, s = 0; k < t->size; k++) {
        if (rational_sign(&t->rate[t->basic[k]]) == 0)
            continue;
        if (k != e.position)
            e.index[s++] = k;
        rational *entry = &e.value[k == e.position ? 0 : s];
        rational_set(t->a, entry, &t->rate[t->basic[k]]);
        if (rational_sign(&t->rate[entering]) > 0)
            rational_negate(entry);
    }
    if (t->exchange_count == t->exchange_capacity) {
        t->exchange_capacity *= 2;
        RESIZE(c, t->exchanges, t->exchange_capacity);
    }
    t->exchanges[t->exchange_count++] = e;
    t->basic[e.position] = entering;
    t->position[entering] = e.position;
    t->position[leaving] = NONE;
}

int exact_side_reached(const exact_tableau *t, int k)
{
    for (int upper = 0; upper < 2; upper++) {
        const rational *side = program_side(t->q, k, upper);
        if (side && rational_compare(t->a, &t->value[k], side) == 0)
            return upper ? -1 : 1;
    }
    return 0;
}

int exact_first_blocking(const exact_tableau *t, const rational *rate, rational *length)
{
    rational *distance = t->product;
    int first = NONE;
    for (int k = 0; k < t->size && (first == NONE || rational_sign(length) > 0); k++) {
        const rational *side = program_side(t->q, k, rational_sign(&rate[k]) > 0);
        if (rational_sign(&rate[k]) == 0 || !side)
            continue;
        rational_subtract(t->a, distance, side, &t->value[k]);
        rational_divide(t->a, distance, distance, &rate[k]);
        if (first == NONE || rational_compare(t->a, distance, length) < 0) {
            rational_set(t->a, length, distance);
            first = k;
        }
    }
    return first;
}
