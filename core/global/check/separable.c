#include "core/global/check/separable.h"

#include "core/model/tolerances.h"

/* A side is moved to within this share of where the function meets the target, so that rounding
 * cannot spoil the proof that it may be. */
static const double LEEWAY = 1e-4;

/* To move a side by less than this share of its range is not worth a step. */
static const double WORTH_MOVING = 0.02;

separable separable_new(context *c, const component *b, box ranges)
{
    return (separable){b, ranges, .slope = NEW(c, interval, b->n + b->m)};
}

void separable_reset(separable *f, int k, double sign)
{
    memset(f->slope, 0, (f->b->n + f->b->m) * sizeof(interval));
    f->curve = NULL;
    f->constant = 0;
    if (k != NONE)
        f->slope[k] = exactly(sign);
}

bool product_corner(const cross_term *p, box ranges, int which, double *a, double *b)
{
    *a = side_of(ranges.range[p->i], which);
    *b = side_of(ranges.range[p->j], p->factor > 0 ? which : !which);
    return isfinite(*a) && isfinite(*b);
}

/* factor x_i x_j >= factor (b x_i + a x_j - ab), for the two corners in shares that add up to 1
 * exactly. */
static void take_product(separable *f, const cross_term *p, double share)
{
    double a[2], b[2];
    const bool first = product_corner(p, f->ranges, 0, &a[0], &b[0]);
    const bool second = product_corner(p, f->ranges, 1, &a[1], &b[1]);
    if (!first && !second) {
        f->constant = -INFINITY;
        return;
    }
    const double rest = !first ? 1 : !second ? 0 : 1 - clamp(isnan(share) ? 0 : share, 0, 1);
    const double shares[2] = {1 - rest, rest}; /* one of the two subtractions was exact */
    for (int which = 0; which < 2; which++) {
        if (shares[which] == 0)
            continue;
        const interval weight = interval_scale(shares[which], exactly(p->factor));
        const interval on_i = interval_scale(b[which], weight);
        f->slope[p->i] = interval_add(f->slope[p->i], on_i);
        f->slope[p->j] = interval_add_scaled(f->slope[p->j], a[which], weight);
        f->constant = add_down(f->constant, interval_scale(-a[which], on_i).low);
    }
}

static void add_column(const separable *f, const sparse_matrix *a, int j, double factor)
{
    for (int e = a->start[j]; e < a->start[j + 1]; e++)
        f->slope[a->index[e]] =
            interval_add_scaled(f->slope[a->index[e]], factor, exactly(a->value[e]));
}

void separable_take_objective(separable *f, const terms *t, const double *x, const double *share)
{
    const sparse_matrix *V = &t->squares;
    separable_reset(f, NONE, 0);
    memcpy(f->slope, f->b->g, f->b->n * sizeof(interval));
    f->curve = t->curve;
    for (int s = 0; s < V->cols; s++) {
        /* w u^2 >= r u - r^2 / 4w for every r. */
        double r = 0;
        for (int e = V->start[s]; e < V->start[s + 1]; e++)
            r += 2 * t->weight[s] * V->value[e] * x[V->index[e]];
        if (!isfinite(r))
            continue;
        add_column(f, V, s, r);
        f->constant = add_down(f->constant, -divide_up(multiply_up(r, r), 4 * t->weight[s]));
    }
    for (int p = 0; p < t->product_count; p++)
        take_product(f, &t->products[p], share ? share[p] : 0.5);
}

void separable_take_rows(separable *f, const double *y)
{
    const component *b = f->b;
    for (int i = 0; i < b->m; i++) {
        const int k = b->n + i;
        const bool curved = f->curve && f->curve[k] != 0;
        /* A weight on an absent side can only be noise. */
        if (y[i] == 0 || !isfinite(y[i]) ||
            (!curved && isinf(side_of(f->ranges.range[k], y[i] + f->slope[k].low < 0)) &&
             y[i] + f->slope[k].low != 0))
            continue;
        f->slope[k] = interval_add(f->slope[k], exactly(y[i]));
        add_column(f, &b->At, i, -y[i]);
    }
}

void separable_take_cutoff(separable *f, const separable *other, double target, double factor)
{
    if (!(factor > 0 && factor < INFINITY))
        return;
    for (int k = 0; k < f->b->n + f->b->m; k++)
        f->slope[k] = interval_add_scaled(f->slope[k], factor, other->slope[k]);
    f->constant = add_down(f->constant, multiply_down(factor, add_down(other->constant, -target)));
}

/* Of (curve v + slope) v, for v >= 0; v may be infinite. */
static double value_down(double curve, double slope, double v)
{
    return multiply_down(add_down(multiply_down(curve, v), slope), v);
}

/* The least of curve v^2 + slope v for 0 <= from <= v <= to. */
static double least_beyond_zero(double curve, double slope, double from, double to)
{
    if (curve <= 0)
        return smaller(value_down(curve, slope, from), value_down(curve, slope, to));
    if (add_down(multiply_down(2 * curve, from), slope) >= 0)
        return value_down(curve, slope, from);
    if (add_up(multiply_up(2 * curve, to), slope) <= 0)
        return value_down(curve, slope, to);
    return -divide_up(multiply_up(slope, slope), 4 * curve);
}

static double least_on(double curve, interval slope, interval range)
{
    double least = INFINITY;
    if (range.high >= 0)
        least = least_beyond_zero(curve, slope.low, larger(range.low, 0), range.high);
    if (range.low < 0)
        least = smaller(least,
                        least_beyond_zero(curve, -slope.high, larger(-range.high, 0), -range.low));
    return least;
}

static double curve_of(const separable *f, int k)
{
    return f->curve ? f->curve[k] : 0;
}

double separable_least_term(const separable *f, int k)
{
    const interval slope = f->slope[k];
    if (curve_of(f, k) == 0 && slope.low == 0 && slope.high == 0)
        return 0;
    return interval_is_finite(slope) ? least_on(curve_of(f, k), slope, f->ranges.range[k])
                                     : -INFINITY;
}

double separable_least(const separable *f)
{
    double sum = f->constant;
    for (int k = 0; k < f->b->n + f->b->m; k++)
        sum = add_down(sum, separable_least_term(f, k));
    return sum;
}

/* Where curve v^2 + slope v rises through `level` as v grows; NAN if it never does. */
static double rising_root(double curve, double slope, double level)
{
    const double root = sqrt(slope * slope + 4 * curve * level);
    return slope > 0 ? 2 * level / (slope + root) : curve != 0 ? (root - slope) / (2 * curve) : NAN;
}

double separable_narrow(const separable *f, double target)
{
    const double headway = add_up(target, -separable_least(f));
    double most = 0;
    for (int k = 0; k < f->b->n + f->b->m && headway > 0 && isfinite(headway); k++) {
        const double curve = curve_of(f, k), slope = interval_middle(f->slope[k]);
        const double level = add_up(separable_least_term(f, k), headway);
        const interval range = f->ranges.range[k];
        for (int upper = 0; upper < 2 && !is_thin(range, f->b->unit); upper++) {
            const double sign = upper ? 1 : -1;
            const double cut = sign * rising_root(curve, sign * slope, level + LEEWAY * headway);
            const interval gone = upper ? (interval){cut, range.high} : (interval){range.low, cut};
            const bool worth = cut > range.low && cut < range.high &&
                               interval_width(gone) >= WORTH_MOVING * interval_width(range);
            if (worth && least_on(curve, f->slope[k], gone) >= level)
                most = larger(most, box_narrow(f->ranges, k, upper, cut, false));
        }
    }
    return most;
}

bool separable_is_absurd(const separable *f)
{
    double size = 0;
    for (int k = 0; k < f->b->n + f->b->m; k++)
        size += fabs(separable_least_term(f, k));
    return separable_least(f) > TOL_VERDICT * size;
}
