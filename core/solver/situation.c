#include "core/solver/situation.h"

#include "core/basis/factors.h"
#include "core/interior/interior.h"
#include "core/linalg/dense/cholesky.h"

/* Up to this many variables and constraints, keeping a factor of G costs more than it saves the
 * pivots. */
enum { TINY_SIZE = 50 };

/* With this many rows for each variable, a dense basis holds mostly rows, and not bounds. */
static const double ROWS_THAT_MATTER = 0.125;

/* With more, the dual pivots take in many rows only to release them again. */
static const double MOST_ROWS_FOR_DUAL = 4;

/* With columns of G this long, the ordering alone may take as long as the pivots. */
static const double LONG_COLUMNS = 30;

/* At this many nominal seconds for each entry, an interior run costs as much as some ten thousand
 * products with the data. */
static const double FILL_IS_RUINOUS = 3e-5;

static bool is_textbook(const solver *s)
{
    return s->c->options->textbook && s->trace;
}

static bool is_large(solver *s)
{
    const qp *p = solver_subject(s)->p;
    return (s->start == START_AUTO || s->start == START_DUAL) && !is_textbook(s) &&
           (s->is_component || p->n + p->m > SMALL_SIZE);
}

static bool splits(planner *P)
{
    solver *s = P->s;
    context *c = s->c;
    const memory_mark mark = memory_now(c);
    if (is_large(s) && s->start == START_AUTO && !s->is_component && c->options->presolve &&
        split_problem(c, &solver_subject(s)->survey, &P->components))
        return true;
    memory_release(c, mark);
    P->components.count = 0;
    return false;
}

/* Would the range factors, which rest on a factor of G, be of use? */
static bool wants_hessian_factor(const solver *s, const qp *p)
{
    return s->c->options->factors != FACTORS_SPARSE &&
           (s->start == START_DUAL || (p->m >= ROWS_THAT_MATTER * p->n && p->n + p->m > TINY_SIZE));
}

void foresee(planner *P)
{
    solver *s = P->s;
    subproblem *sub = solver_subject(s);
    const qp *p = sub->p;
    if (s->warm || is_textbook(s) || s->start == START_INTERIOR || splits(P) ||
        !suits_dense_factors(p))
        return;
    if (wants_hessian_factor(s, p))
        subproblem_factor_hessian(s->c, sub);
    /* A dense problem needs no ordering to tell that the interior method is costly. */
    if (is_large(s) && (is_best_factored_dense(&p->G) || sub->hessian.definite)) {
        P->interior.seconds = interior_cost_if_dense(p, subproblem_is_convex(s->c, sub));
        P->interior_waits = true;
    }
}

static double count_entries(const qp *p)
{
    return (double)p->n + p->m + sparse_entries(&p->G) + sparse_entries(&p->A);
}

static bool is_in(const planner *P, situation asked)
{
    solver *s = P->s;
    subproblem *sub = solver_subject(s);
    const qp *p = sub->p;
    switch (asked) {
    case WARM:
        return s->warm;
    case WARM_LARGE_CONVEX:
        return s->warm && is_in_any(P, LARGE | ASKED_INTERIOR) && subproblem_is_convex(s->c, sub);
    case TEXTBOOK:
        return is_textbook(s);
    case ASKED_INTERIOR:
        return s->start == START_INTERIOR && !is_textbook(s);
    case LARGE:
        return is_large(s);
    case SEPARABLE:
        return P->components.count > 0;
    case DUAL_SUITS:
        return s->start == START_DUAL
                   ? !is_textbook(s)
                   : is_large(s) && sub->hessian.definite && p->m <= MOST_ROWS_FOR_DUAL * p->n;
    case COSTLY_ORDERING:
        return is_in(P, INTERIOR_FIRST) && p->m > 0 &&
               sparse_entries(&p->G) > LONG_COLUMNS * p->n && !subproblem_is_convex(s->c, sub);
    case INTERIOR_FIRST:
        return is_large(s) && !P->interior_waits;
    case PIVOTS_FIRST:
        return is_large(s) && P->interior_waits;
    case RUINOUS_FILL:
        return is_in(P, PIVOTS_FIRST) && P->interior.seconds > FILL_IS_RUINOUS * count_entries(p) &&
               subproblem_is_convex(s->c, sub);
    case WIDE_SIDES_MATTER:
        return P->wide_sides_matter;
    case EXACT_AFFORDABLE:
        return !s->c->options->exact && !P->unfinished.value;
    case FEW_ENTRIES:
        return has_few_entries(s->as_read.p);
    case IMPERFECT_FIT:
        return fabs(s->result.objective) > s->result.notes.objective_rounding;
    case BEYOND_DOUBLES:
        return is_in(P, IMPERFECT_FIT) && P->last == ATTEMPT_BROKE_DOWN;
    case MINIMUM_CLAIMED:
        return proof_is_minimum(s->as_read.found.proof) &&
               s->as_read.found.precision == PRECISION_DOUBLE;
    default:
        return asked == ALWAYS;
    }
}

bool is_in_any(const planner *P, unsigned situations)
{
    for (unsigned one = 1; one <= situations; one <<= 1)
        if ((situations & one) && is_in(P, one))
            return true;
    return false;
}
