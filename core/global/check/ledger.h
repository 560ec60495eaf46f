/* The check of a semidefinite bound. Each variable that can move is written as
 *
 *     x_j = middle_j + radius_j t_j,   -1 <= t_j <= 1,   and y = (1, t).
 *
 * The ledger holds a matrix S and a number `loss` such that
 *
 *     the component's objective  >=  y'S y - loss    at every feasible point of the box. (1)
 *
 * It opens with the objective itself. Each entry takes from S a form that cannot be negative there,
 * and adds to the loss a bound on its own rounding. So (1) holds whatever weights an engine brings.
 * With good weights little is left of S but S_00, and |y_i y_j| <= 1 bounds the rest. */
#ifndef CORE_GLOBAL_CHECK_LEDGER_H
#define CORE_GLOBAL_CHECK_LEDGER_H

#include "core/global/region/component.h"
#include "core/linalg/dense/matrix.h"

/* The coordinates y of a box whose variables have finite ranges. */
typedef struct {
    const component *b;
    box ranges;
    int order;               /* the length of y */
    int *variable;           /* order: the variable of each t, from place 1 on */
    int *place;              /* n: the inverse, or NONE if the range is thin */
    double *middle, *radius; /* n */
} frame;

frame frame_new(context *c, const component *b, box ranges);

/* Affine forms: on the feasible points, 0 <= (row i of B) y <= reach_i for slacks, and
 * |(row i of B) y| <= reach_i for equalities. */
typedef struct {
    matrix B;
    double *reach;
} forms;

/* The constant 1, then the distance from each side listed, 2k for the lower of constraint k and
 * 2k + 1 for its upper. Their ranges must be finite. */
forms frame_slacks(context *c, const frame *f, const int *side, int count);

/* The distance of each constraint listed from the middle of its range. */
forms frame_equalities(context *c, const frame *f, const int *constraint, int count);

/* sign_0 y_i y_j + sign_1 y_i y_k + sign_2 y_j y_k >= -1 on the box, for distinct i > j > k and
 * signs whose product is 1. `kind` is 0 if all are positive; else 1 + the place of the one that is.
 */
typedef struct {
    short i, j, k, kind;
    double weight;
} triangle;

static inline double triangle_sign(int kind, int place)
{
    static const double sign[4][3] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
    return sign[kind][place];
}

typedef struct {
    context *c;
    const frame *frame;
    matrix S; /* not always symmetric */
    double loss;
} ledger;

ledger ledger_open(context *c, const frame *f);
ledger ledger_copy(const ledger *from);

/* Take `factor` times each triangle's weight, if that is positive. */
void ledger_take_triangles(ledger *l, const triangle *cuts, int count, double factor);

/* Take weight (1 - t^2) for the t at this place. The weight may be negative only in a component
 * without rows, for a variable that prefers its ends; (1) then holds where t is 1 or -1, as it is
 * at some minimizer. Otherwise a negative weight is ignored. */
void ledger_take_ends(ledger *l, int place, double weight);

/* Take the products of the slacks, with weights from a matrix that is overwritten. Its negative
 * entries count as 0; but one on the diagonal stands for -weight slack (reach - slack). */
void ledger_take_products(ledger *l, forms slacks, matrix weights);

/* Take |L y|^2. */
void ledger_take_squares(ledger *l, matrix L);

/* Take (E y)'(V y), which is all but zero. */
void ledger_take_equalities(ledger *l, forms E, matrix V);

/* The bound that (1) gives; -INFINITY if a number has overflowed. */
double ledger_bound(const ledger *l);

#endif
