#include "core/global/tree/strategy.h"

#include "core/global/engines/secants.h"
#include "core/global/engines/semidefinite/boxes.h"
#include "core/global/engines/semidefinite/polytopes.h"
#include "core/global/programs/ranges.h"
#include "core/global/region/propagate.h"

/* Each product adds a variable and two rows to the secants' program. With up to the first of these
 * it costs next to nothing, and with more than the second it would not be solved. */
enum { FEW_PRODUCTS = 30, MOST_PRODUCTS = 100000 };

/* With up to this many for each variable, it is worth a try at the root. */
enum { SPARSE_PRODUCTS = 3 };

/* From this many variables on, a semidefinite node costs as much as hundreds of the secants'. */
enum { DEAR_VARIABLES = 120 };

/* Splitting along so few concave directions may beat a semidefinite engine, unless the component is
 * so small that this costs nothing. */
enum { FEW_DIRECTIONS = 4, SMALL_VARIABLES = 12 };

/* The first review of a trial comes after so many nodes, and each other after twice as many. To go
 * on, the secants must leave no more than this share of what was missing. */
enum { FIRST_REVIEW = 32 };
static const double GOOD_PACE = 0.5;

/* Those of the concave terms, and those of the products that are infinite. */
static void probe_nonconvex(context *c, const prepared_component *s, const double *start)
{
    const component *b = &s->component;
    bool *wanted = NEW(c, bool, b->n + b->m);
    for (const cross_term *p = s->terms.products; p < s->terms.products + s->terms.product_count;
         p++)
        wanted[p->i] = wanted[p->j] = true;
    int list[MOST_PROBES], count = 0;
    for (int k = b->n + b->m - 1; k >= 0 && count < MOST_PROBES; k--)
        if ((wanted[k] || s->terms.curve[k] < 0) && !interval_is_finite(b->sides.range[k]))
            list[count++] = k;
    memory_free(c, wanted);
    if (count > 0 && b->m > 0)
        probe_ranges(c, &(range_task){b, b->sides, .start = start}, list, count, NULL);
}

static prepared_component prepare_component(context *c, component b, terms_method method)
{
    prepared_component s = {.terms = terms_of(c, &b, method)};
    s.component = b;
    s.hessian = terms_convex_hessian(c, &s.terms);
    return s;
}

static bool deserves_trial(const prepared_component *s, int added_rows)
{
    const int products = s->terms.product_count, n = s->component.n;
    if (added_rows > 0)
        return products == 0 && added_rows <= FEW_DIRECTIONS && n > SMALL_VARIABLES;
    if (products == 0 && s->terms.squares.cols == 0)
        return true;
    return n >= DEAR_VARIABLES && products <= SPARSE_PRODUCTS * n && s->component.m > 0;
}

strategy strategy_for(context *c, component b, const double *start)
{
    confine_variables(c, &(range_task){&b, b.sides, .start = start});
    propagate(c, &b, b.sides);
    strategy s = {.semidefinite = !box_is_finite(b.sides, b.n) ? ENGINE_NONE
                                  : box_engine_suits(&b)       ? ENGINE_BOX
                                  : polytope_engine_suits(&b)  ? ENGINE_POLYTOPE
                                                               : ENGINE_NONE,
                  .next_review = FIRST_REVIEW,
                  .missing = INFINITY};
    s.afterwards = s.subject = prepare_component(c, b, TERMS_WITH_ROWS);
    const int added_rows = s.subject.component.m - b.m;
    if (s.semidefinite != ENGINE_NONE) {
        if (added_rows > 0)
            s.afterwards = prepare_component(c, b, TERMS_BY_SPECTRUM);
        s.secants_on_trial = deserves_trial(&s.subject, added_rows);
        s.subject = s.secants_on_trial ? s.subject : s.afterwards;
    }
    s.secants = s.subject.terms.product_count <= MOST_PRODUCTS;
    probe_nonconvex(c, &s.subject, start);
    return s;
}

bool strategy_review(strategy *s, int64_t nodes, double missing)
{
    if (!s->secants_on_trial || nodes < s->next_review)
        return false;
    const bool slow = missing > GOOD_PACE * s->missing;
    s->next_review = 2 * nodes;
    s->missing = missing;
    return slow;
}

void strategy_end_trial(strategy *s)
{
    s->secants_on_trial = false;
    s->subject = s->afterwards;
}

engine_kind strategy_engine(const strategy *s)
{
    if (s->semidefinite != ENGINE_NONE && !s->secants_on_trial)
        return s->semidefinite;
    return s->secants ? ENGINE_SECANTS : ENGINE_NONE;
}

bool strategy_tries_secants(const strategy *s, int depth)
{
    const int products = s->subject.terms.product_count;
    return (products <= FEW_PRODUCTS && s->subject.component.n <= FEW_PRODUCTS) ||
           (depth == 0 && products <= SPARSE_PRODUCTS * s->subject.component.n);
}

memo *strategy_new_memo(context *c, const strategy *s, engine_kind engine)
{
    const component *b = &s->subject.component;
    return memo_new(c, engine,
                    engine == ENGINE_BOX        ? box_memo_size(b)
                    : engine == ENGINE_POLYTOPE ? polytope_memo_size(b)
                                                : secants_memo_size(&s->subject));
}
