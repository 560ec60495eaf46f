#include "problems/generator/plan.h"

#include <math.h>

enum {
    ROW_ENTRIES = 4, /* in a sparse row */
    REPEAT_EVERY = 8 /* the degenerate family states every eighth row twice */
};

typedef enum { SLACK, AT_LOWER, AT_UPPER, EQUAL } role;

/* Give constraint k, whose value at x* is `value`, its sides and its multiplier. */
static void place(plan *p, int k, double value, role r, bool two_sided)
{
    double *lower = &p->draft.problem.lower[k], *upper = &p->draft.problem.upper[k];
    if (r == SLACK) {
        *lower = value - draw(p, 0.25, 2);
        *upper = two_sided ? value + draw(p, 0.25, 2) : INFINITY;
        return;
    }
    const double width = r == EQUAL ? 0 : two_sided ? 1 : INFINITY;
    *lower = r == AT_UPPER ? value - width : value;
    *upper = r == AT_UPPER ? value : value + width;
    const double sign = r == EQUAL ? draw_sign(p) : r == AT_LOWER ? 1 : -1;
    const family_landscape landscape = p->family->landscape;
    if (landscape == LANDSCAPE_RUGGED) /* Larger multipliers would point the way to x*. */
        p->w[k] = k < p->n ? sign / 64 : 0;
    else if (landscape != LANDSCAPE_DEGENERATE || random_below(&p->random, 2))
        p->w[k] = sign * draw(p, 0.25, 2);
}

static void place_variable(plan *p, int j)
{
    const role end = random_below(&p->random, 2) ? AT_LOWER : AT_UPPER;
    if (p->family->landscape == LANDSCAPE_RUGGED) {
        p->x[j] = end == AT_UPPER;
        place(p, j, p->x[j], end, true);
    } else if (p->family->landscape == LANDSCAPE_DEGENERATE) {
        p->x[j] = random_below(&p->random, 3) ? 0 : 1 + random_below(&p->random, 4);
        place(p, j, 0, AT_LOWER, false);
        p->w[j] = p->x[j] == 0 ? p->w[j] : 0;
    } else { /* Even variables stay off their bounds, which leaves one for each row. */
        p->x[j] = draw(p, -2, 2);
        place(p, j, p->x[j], j % 2 == 1 && random_below(&p->random, 4) ? end : SLACK, true);
    }
}

/* Draw the entries of row i and return its value at x*. A sparse row leans on a variable of its
 * own, which keeps the active rows independent however long the band. */
static double draw_row(plan *p, int i)
{
    const bool dense = p->family->pattern == PATTERN_DENSE;
    const bool integer = p->family->landscape == LANDSCAPE_DEGENERATE;
    const int own = i * p->family->variables_per_row;
    double value = 0;
    for (int k = 0; k < (dense ? p->n : ROW_ENTRIES); k++) {
        const int j = dense ? k : k == 0 ? own : draw_neighbour(p, own, k);
        const double a = integer ? draw_sign(p) : !dense && k == 0 ? draw(p, 2, 3) : draw_entry(p);
        draft_add_A(&p->draft, i, j, a);
        value += a * p->x[j];
    }
    return value;
}

/* Make row i twice the row whose entries begin at `first` in the draft. */
static void repeat_row(plan *p, int i, size_t first)
{
    for (size_t e = first, end = p->draft.A.count; e < end; e++)
        draft_add_A(&p->draft, i, p->draft.A.entry[e].col, 2 * p->draft.A.entry[e].value);
}

void plan_constraints(plan *p)
{
    static const role roles[] = {AT_LOWER, AT_UPPER, EQUAL, SLACK, SLACK, SLACK};
    const family_landscape landscape = p->family->landscape;
    const int choices = landscape == LANDSCAPE_RUGGED ? 6 : 4;
    for (int j = 0; j < p->n; j++)
        place_variable(p, j);
    size_t first = 0;
    double value = 0;
    for (int i = 0; i < p->m; i++) {
        if (landscape == LANDSCAPE_DEGENERATE && i % REPEAT_EVERY == 1) {
            repeat_row(p, i, first);
            value *= 2;
        } else {
            first = p->draft.A.count;
            value = draw_row(p, i);
        }
        const role r = roles[random_below(&p->random, choices)];
        place(p, p->n + i, value, r, random_below(&p->random, 4) == 0);
    }
}
