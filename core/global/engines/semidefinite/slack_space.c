#include "core/global/engines/semidefinite/slack_space.h"

#include "core/linalg/kernels.h"

/* The centre only scales the slacks, so a rough one serves. */
enum { CENTRING_STEPS = 6 };

/* Of a vector's length: less than this is left of one that depends on others. */
static const double DEPENDENT = 1e-9;

/* Of its reach: the least that a slack is taken to be at the centre. */
static const double LEAST_SLACK = 1e-4;

/* Of its form's length: the least size that a slack is scaled from. A sliver's own size would call
 * for weights whose rounding spoils the bound. */
static const double SLIVER = 3e-3;

static double length_of(matrix a, int i)
{
    return sqrt(dense_dot(a.cols, matrix_row(a, i), matrix_row(a, i)));
}

static void scale_row(matrix a, int i, double factor)
{
    dense_scale(a.cols, factor, NULL, matrix_row(a, i), matrix_row(a, i));
}

static void subtract_row(matrix a, int from, double factor, int i)
{
    dense_add(a.cols, -factor, matrix_row(a, i), matrix_row(a, from));
}

/* Gauss-Jordan elimination, with each row's largest entry as its pivot. Sets the inverse, and
 * returns a basis of the null space as rows, the first of which has y_0 = 1 and the others 0. */
static matrix eliminate(context *c, slack_space *s)
{
    const int count = s->equalities.B.rows, order = s->frame->order;
    const matrix E = matrix_new(c, count, order), steps = matrix_new(c, count, count);
    int *pivot_row = RAW(c, int, order), rank = 0;
    matrix_copy(s->equalities.B, E);
    for (int j = 0; j < order; j++)
        pivot_row[j] = NONE;
    for (int i = 0; i < count; i++)
        matrix_row(steps, i)[i] = 1;
    for (int i = 0; i < count; i++) {
        const double *row = matrix_row(E, i);
        int p = 1;
        for (int j = 2; j < order; j++)
            p = fabs(row[j]) > fabs(row[p]) ? j : p;
        if (!(fabs(row[p]) > DEPENDENT * length_of(s->equalities.B, i)) || pivot_row[p] != NONE)
            continue;
        scale_row(steps, i, 1 / row[p]);
        scale_row(E, i, 1 / row[p]);
        for (int other = 0; other < count; other++) {
            const double factor = matrix_row(E, other)[p];
            if (other != i && factor != 0) {
                subtract_row(E, other, factor, i);
                subtract_row(steps, other, factor, i);
            }
        }
        pivot_row[p] = i;
        rank++;
    }
    s->inverse = matrix_new(c, count, order);
    const matrix basis = matrix_new(c, order - rank, order);
    for (int j = 0, made = 0; j < order; j++) {
        if (pivot_row[j] != NONE) {
            for (int i = 0; i < count; i++)
                matrix_row(s->inverse, i)[j] = matrix_row(steps, pivot_row[j])[i];
            continue;
        }
        double *vector = matrix_row(basis, made++);
        for (int p = 0; p < order; p++)
            vector[p] = pivot_row[p] != NONE ? -matrix_row(E, pivot_row[p])[j] : p == j;
    }
    return basis;
}

/* Make the rows of Ut orthonormal, from the last up to row `first`, and do the same to those of Zt.
 * Gram and Schmidt's method, twice over. */
static bool orthonormalize(matrix Ut, matrix Zt, int first)
{
    for (int i = Ut.rows - 1; i >= first; i--) {
        const double before = length_of(Ut, i);
        for (int pass = 0; pass < 2; pass++)
            for (int k = i + 1; k < Ut.rows; k++) {
                const double part = dense_dot(Ut.cols, matrix_row(Ut, i), matrix_row(Ut, k));
                subtract_row(Ut, i, part, k);
                subtract_row(Zt, i, part, k);
            }
        const double after = length_of(Ut, i);
        if (!(after > DEPENDENT * before))
            return false;
        scale_row(Ut, i, 1 / after);
        scale_row(Zt, i, 1 / after);
    }
    return true;
}

/* Set Ut and Zt for the present scale. */
static bool factor(slack_space *s, matrix basis, matrix images, int first)
{
    matrix_copy(basis, s->Zt);
    for (int i = 0; i < basis.rows; i++)
        dense_scale(images.cols, 1, s->scale, matrix_row(images, i), matrix_row(s->Ut, i));
    return orthonormalize(s->Ut, s->Zt, first);
}

/* Damped Newton steps toward the greatest product of the slacks. In units of the slacks
 * themselves, the step is the projection of a vector of ones. */
static bool find_centre(context *c, slack_space *s, matrix basis, matrix images)
{
    const int count = images.cols;
    double *change = RAW(c, double, count);
    for (int step = 0; step < CENTRING_STEPS; step++) {
        for (int i = 0; i < count; i++) {
            s->centre[i] = larger(s->centre[i], LEAST_SLACK * s->slacks.reach[i]);
            s->scale[i] = 1 / s->centre[i];
            change[i] = 0;
        }
        if (context_stopped(c) || !factor(s, basis, images, 1))
            return false;
        for (int k = 1; k < basis.rows; k++) {
            double sum = 0;
            for (int i = 0; i < count; i++)
                sum += matrix_row(s->Ut, k)[i];
            dense_add(count, sum, matrix_row(s->Ut, k), change);
        }
        const double damping = 1 / (1 + dense_magnitudes(count, change, NULL).most);
        for (int i = 0; i < count; i++)
            s->centre[i] *= 1 + damping * change[i];
    }
    return true;
}

/* The sum of s_i (reach_i - s_i) is not negative, and is size - |z|^2. */
static void find_ball(context *c, slack_space *s)
{
    const int count = s->U.rows, rank = s->U.cols;
    const double xi_0 = 1 / matrix_row(s->Zt, 0)[0];
    double *reach = RAW(c, double, count);
    dense_scale(count, 1, s->scale, s->slacks.reach, reach);
    const matrix scaled = matrix_new(c, count, s->frame->order);
    for (int i = 0; i < count; i++)
        dense_scale(scaled.cols, s->scale[i], NULL, matrix_row(s->slacks.B, i),
                    matrix_row(scaled, i));
    s->from_ball = matrix_new(c, rank, rank);
    s->to_ball = matrix_new(c, rank, scaled.cols);
    matrix_multiply(s->Ut, scaled, s->to_ball);
    memset(matrix_row(s->to_ball, 0), 0, scaled.cols * sizeof(double));
    matrix_row(s->to_ball, 0)[0] = 1;
    matrix_row(s->from_ball, 0)[0] = xi_0;
    s->size = xi_0 * (dense_dot(count, reach, matrix_row(s->Ut, 0)) - xi_0);
    for (int k = 1; k < rank; k++) {
        const double middle = dense_dot(count, reach, matrix_row(s->Ut, k)) / 2;
        matrix_row(s->from_ball, k)[0] = middle;
        matrix_row(s->from_ball, k)[k] = 1;
        matrix_row(s->to_ball, k)[0] -= middle;
        s->size += middle * middle;
    }
}

/* A row whose range is thin beside what its variables could make of it is an equality too. */
static bool is_equality(const frame *f, int k)
{
    const component *b = f->b;
    double span = 0;
    for (int e = b->At.start[k - b->n]; e < b->At.start[k - b->n + 1]; e++)
        span += fabs(b->At.value[e]) * f->radius[b->At.index[e]];
    return is_thin(f->ranges.range[k], larger(b->unit, span));
}

static bool choose_slacks(context *c, slack_space *s, const double *inside, matrix basis,
                          bool with_implied)
{
    const frame *f = s->frame;
    const int n = f->b->n, size = n + f->b->m;
    int count = 1;
    s->centre[0] = 1;
    for (int side = 0; side < 2 * size; side++) {
        const int k = side / 2;
        const interval range = f->ranges.range[k];
        const bool moves = k < n ? f->place[k] != NONE : !is_equality(f, k);
        if (!moves || !interval_is_finite(range) ||
            (f->ranges.implied[side] && !(with_implied && k < n)))
            continue;
        s->centre[count] = fabs(inside[k] - side_of(range, side % 2));
        s->side[count++ - 1] = side;
    }
    s->slacks = frame_slacks(c, f, s->side, count - 1);
    const matrix Bt = matrix_new(c, f->order, count), images = matrix_new(c, basis.rows, count);
    matrix_transpose(s->slacks.B, Bt);
    matrix_multiply(basis, Bt, images);
    s->Ut = matrix_new(c, basis.rows, count);
    if (!find_centre(c, s, basis, images))
        return false;
    for (int i = 1; i < count; i++) {
        s->scale[i] =
            1 / larger(sqrt(s->centre[i] * s->slacks.reach[i]), SLIVER * length_of(s->slacks.B, i));
        s->centre[i] *= s->scale[i];
    }
    s->centre[0] = s->scale[0] = sqrt(dense_dot(count - 1, s->centre + 1, s->centre + 1));
    return factor(s, basis, images, 0);
}

bool slack_space_build(context *c, const frame *f, const double *inside, slack_space *s)
{
    const int n = f->b->n, size = n + f->b->m;
    if (f->order == 1)
        return false;
    *s = (slack_space){f, .side = RAW(c, int, 2 * (size_t)size)};
    int count = 0;
    for (int k = n; k < size; k++)
        if (is_equality(f, k))
            s->side[count++] = k;
    s->equalities = frame_equalities(c, f, s->side, count);
    const matrix basis = eliminate(c, s);
    s->scale = RAW(c, double, 2 * size + 1);
    s->centre = RAW(c, double, 2 * size + 1);
    s->Zt = matrix_new(c, basis.rows, f->order);
    if (basis.rows == 1 ||
        !(choose_slacks(c, s, inside, basis, false) || choose_slacks(c, s, inside, basis, true)))
        return false;
    s->U = matrix_new(c, s->Ut.cols, s->Ut.rows);
    s->Z = matrix_new(c, s->Zt.cols, s->Zt.rows);
    matrix_transpose(s->Ut, s->U);
    matrix_transpose(s->Zt, s->Z);
    find_ball(c, s);
    return s->size > 0;
}

/* With P = K'E, a symmetric S that is 0 on the null space is P'S + S P - P'S P. As a form that is
 * E'V, with V = K S (2I - P). */
void take_equalities(ledger *l, const slack_space *s)
{
    const matrix K = s->inverse, E = s->equalities.B;
    const matrix Kt = matrix_new(l->c, K.cols, K.rows), KSKt = matrix_new(l->c, K.rows, K.rows);
    const matrix V = matrix_new(l->c, K.rows, K.cols), KSP = matrix_new(l->c, K.rows, K.cols);
    const matrix symmetric = matrix_new(l->c, K.cols, K.cols);
    matrix_transpose(l->S, symmetric);
    dense_add(matrix_span(symmetric), 1, l->S.data, symmetric.data);
    matrix_transpose(K, Kt);
    matrix_multiply(K, symmetric, V);
    matrix_multiply(V, Kt, KSKt);
    matrix_multiply(KSKt, E, KSP);
    dense_add(matrix_span(V), -0.5, KSP.data, V.data);
    ledger_take_equalities(l, s->equalities, V);
}
