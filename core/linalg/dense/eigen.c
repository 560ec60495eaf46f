#include "core/linalg/dense/eigen.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"
#include "core/linalg/ldl/kernels.h"

enum { MOST_STEPS = 60 }; /* for one eigenvalue; two are usual */

/* The rows of the scratch matrix. */
enum { OFF_DIAGONAL, IMAGE, COSINES, SINES, SCRATCH_ROWS };

/* Beside a largest entry of 1, this is zero, and its square does not underflow. */
static const double NEGLIGIBLE = 1e-100;

/* Loops over rows run to the end of a group, where the padding is zero. */
typedef double lanes __attribute__((vector_size(VECTOR_LENGTH * sizeof(double)), may_alias));

eigensystem eigensystem_new(context *c, int n)
{
    eigensystem e = {.value = RAW(c, double, n)};
    e.V = matrix_new(c, n, n);
    e.reflectors = matrix_new(c, n, n);
    e.scratch = matrix_new(c, SCRATCH_ROWS, n);
    return e;
}

/* p = v'A over the first k rows and columns. Past k, p holds what the rows do. */
static inline __attribute__((always_inline)) void combine_rows(matrix A, int k, const double *v,
                                                               double *p)
{
    for (int j = 0; j < k; j += GROUP) {
        lanes sum[4] = {0};
        for (int i = 0; i < k; i += 2) {
            const lanes *even = (const lanes *)(matrix_row(A, i) + j);
            const lanes *odd = (const lanes *)(matrix_row(A, i + 1) + j);
            sum[0] += v[i] * even[0];
            sum[1] += v[i] * even[1];
            sum[2] += v[i + 1] * odd[0]; /* v_k is 0 */
            sum[3] += v[i + 1] * odd[1];
        }
        ((lanes *)(p + j))[0] = sum[0] + sum[2];
        ((lanes *)(p + j))[1] = sum[1] + sum[3];
    }
}

/* From the last row up, I - vv' clears row k left of its subdiagonal, and v takes its place. */
VECTORIZED static void tridiagonalize(matrix A, double *diagonal, double *off, double *p)
{
    for (int k = A.rows - 1; k >= 0; k--) {
        double *v = matrix_row(A, k);
        diagonal[k] = v[k];
        memset(v + k, 0, (A.cols - k) * sizeof(double));
        if (k == 0)
            break;
        const double length = sqrt(dense_dot(k, v, v));
        off[k - 1] = length > NEGLIGIBLE ? -copysign(length, v[k - 1]) : 0;
        const double scale = length > NEGLIGIBLE ? 1 / sqrt(length * (length + fabs(v[k - 1]))) : 0;
        v[k - 1] -= off[k - 1];
        dense_scale(k, scale, NULL, v, v);
        /* A -= vp' + pv', with p = Av - (v'Av/2) v. */
        combine_rows(A, k, v, p);
        dense_add(k, -dense_dot(k, v, p) / 2, v, p);
        memset(p + k, 0, (whole_groups(k) - k) * sizeof(double));
        for (int i = 0; i < k; i++) {
            lanes *row = (lanes *)matrix_row(A, i);
            const double vi = v[i], pi = p[i];
            for (int j = 0; j * VECTOR_LENGTH < k; j++)
                row[j] -= vi * ((const lanes *)p)[j] + pi * ((const lanes *)v)[j];
        }
    }
}

/* Q = the product of the reflections, the last row's leftmost. */
VECTORIZED static void accumulate(matrix reflectors, matrix Q, double *p)
{
    memset(Q.data, 0, matrix_span(Q) * sizeof(double));
    for (int k = 0; k < Q.rows; k++) {
        const double *v = matrix_row(reflectors, k);
        combine_rows(Q, k, v, p);
        for (int i = 0; i < k; i++) {
            lanes *row = (lanes *)matrix_row(Q, i);
            const double vi = v[i];
            for (int j = 0; j * VECTOR_LENGTH < k; j++)
                row[j] -= vi * ((const lanes *)p)[j];
        }
        matrix_row(Q, k)[k] = 1;
    }
}

/* Rotate rows i and i + 1 for i from last - 1 down to first. A strip of the row that two rotations
 * share stays in registers. */
static inline __attribute__((always_inline)) void
rotate_strip(matrix V, int column, int count, int first, int last, const double *c, const double *s)
{
    lanes carried[6];
    for (int v = 0; v < count; v++)
        carried[v] = ((lanes *)(matrix_row(V, last) + column))[v];
    for (int i = last - 1; i >= first; i--) {
        const lanes *above = (lanes *)(matrix_row(V, i) + column);
        lanes *below = (lanes *)(matrix_row(V, i + 1) + column);
        const double cosine = c[i], sine = s[i];
        for (int v = 0; v < count; v++) {
            const lanes row = above[v];
            below[v] = sine * row + cosine * carried[v];
            carried[v] = cosine * row - sine * carried[v];
        }
    }
    for (int v = 0; v < count; v++)
        ((lanes *)(matrix_row(V, first) + column))[v] = carried[v];
}

VECTORIZED static void rotate_rows(matrix V, int first, int last, const double *c, const double *s)
{
    int column = 0;
    for (; column + 2 * GROUP < V.cols; column += 3 * GROUP)
        rotate_strip(V, column, 6, first, last, c, s);
    if (column + GROUP < V.cols)
        rotate_strip(V, column, 4, first, last, c, s);
    else if (column < V.cols)
        rotate_strip(V, column, 2, first, last, c, s);
}

/* One QL step with Wilkinson's shift on the block from first to last, whose rotations go to c and
 * s. Returns the first row that was rotated. */
VECTORIZED static int ql_step(double *d, double *off, int first, int last, double *c, double *s)
{
    const double ratio = (d[first + 1] - d[first]) / (2 * off[first]);
    double g = d[last] - d[first] + off[first] / (ratio + copysign(sqrt(ratio * ratio + 1), ratio));
    double sine = 1, cosine = 1, moved = 0;
    int i = last - 1;
    for (; i >= first; i--) {
        const double bulge = sine * off[i], kept = cosine * off[i];
        const double length = sqrt(bulge * bulge + g * g);
        off[i + 1] = length;
        if (length == 0)
            break;
        s[i] = sine = bulge / length;
        c[i] = cosine = g / length;
        g = d[i + 1] - moved;
        const double r = (d[i] - g) * sine + 2 * cosine * kept;
        moved = sine * r;
        d[i + 1] = g + moved;
        g = cosine * r - kept;
    }
    d[i + 1] -= moved;
    if (i < first)
        off[first] = g;
    off[last] = 0;
    return i + 1;
}

static bool diagonalize(const eigensystem *e, matrix V)
{
    double *off = matrix_row(e->scratch, OFF_DIAGONAL);
    double *c = matrix_row(e->scratch, COSINES), *s = matrix_row(e->scratch, SINES);
    for (int first = 0, steps = 0; first < V.rows;) {
        int last = first;
        while (last < V.rows - 1 && fabs(off[last]) > DBL_EPSILON)
            last++;
        if (last == first) {
            first++;
            steps = 0;
        } else if (steps++ == MOST_STEPS) {
            return false;
        } else {
            rotate_rows(V, ql_step(e->value, off, first, last, c, s), last, c, s);
        }
    }
    return true;
}

bool eigen_decompose(const eigensystem *e, matrix S, int first)
{
    const int n = e->V.rows;
    const matrix A = e->reflectors;
    double largest = 0, *p = matrix_row(e->scratch, IMAGE);
    for (int i = 0; i < n; i++) {
        memcpy(matrix_row(A, i), matrix_row(S, first + i) + first, n * sizeof(double));
        largest = larger(largest, dense_magnitudes(n, matrix_row(A, i), NULL).most);
    }
    const double unit = power_of_two_near(largest);
    dense_scale(matrix_span(A), 1 / unit, NULL, A.data, A.data);
    if (!isfinite(matrix_norm(A))) {
        memset(A.data, 0, matrix_span(A) * sizeof(double));
        return false;
    }
    tridiagonalize(A, e->value, matrix_row(e->scratch, OFF_DIAGONAL), p);
    accumulate(A, e->V, p);
    matrix_transpose(e->V, A);
    if (!diagonalize(e, A))
        return false;
    for (int k = 0; k < n; k++) {
        int least = 0;
        for (int i = 1; i < n; i++)
            least = e->value[i] < e->value[least] ? i : least;
        p[k] = e->value[least];
        e->value[least] = INFINITY;
        memcpy(matrix_row(e->V, k), matrix_row(A, least), n * sizeof(double));
    }
    dense_scale(n, unit, NULL, p, e->value);
    return true;
}
