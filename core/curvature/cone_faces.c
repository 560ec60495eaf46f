/* The exact test. If S is semidefinite on the span of a face, that face and all below it are safe.
 * If not, take d in the span with d'Sd < 0. Either d or -d is in the cone, or every way down can be
 * pushed along one of them, falling all the while, until it meets an inequality that d crosses; so
 * only those need be closed next. One that an earlier branch has closed is not closed again. */
#include "core/curvature/cone.h"

#include "core/base/numbers.h"
#include "core/linalg/kernels.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"

#include <string.h>

/* The most doubles that the faces along one branch may take together. */
static const double MOST_STORED = 6e7;

/* Of deepen: the direction need only curve plainly, not most. */
enum { DEEPENING_STEPS = 3 };

/* Row r of `table` belongs to the r-th vector b_r of an orthonormal basis of the face's span. It
 * holds b_r, then the c_i'b_r, then row r of B'SB. */
typedef struct {
    int dimension;
    double **table;
} face;

typedef struct {
    context *c;
    const cone *K;
    cone_effort *effort;
    int size, constraints; /* variables; variables and rows, which is where B'SB begins */
    bool *closed_before;
    double stored;
    double *u;
} face_search;

static void spend(const face_search *s, double nanoseconds)
{
    s->effort->budget -= nanoseconds;
    context_charge(s->c, 1e-9 * nanoseconds);
}

static face face_new(context *c, int dimension, int width)
{
    double *storage = NEW(c, double, (size_t)dimension *width);
    const face f = {dimension, RAW(c, double *, dimension)};
    for (int r = 0; r < dimension; r++)
        f.table[r] = storage + (size_t)r * width;
    return f;
}

static face whole_space(const face_search *s)
{
    const cone *K = s->K;
    const face f = face_new(s->c, s->size, s->constraints + s->size);
    for (int k = 0; k < s->size; k++) {
        f.table[k][k] = 1;
        sparse_add_column(&K->S, k, 1, f.table[k] + s->constraints);
    }
    for (int i = 0; i < K->normals.cols; i++)
        for (int e = K->normals.start[i]; e < K->normals.start[i + 1]; e++)
            f.table[K->normals.index[e]][s->size + i] = K->normals.value[e];
    return f;
}

/* Close constraint k in place: reflect the basis so that only its last vector crosses k, and drop
 * that one. `work` has room for two rows. */
static void close_constraint(const face_search *s, face *f, int k, double *work)
{
    const int size = f->dimension, width = s->constraints + size;
    double *v = work, *sum = work + size;
    for (int r = 0; r < size; r++)
        v[r] = f->table[r][k];
    const double length = sqrt(dense_dot(size, v, v));
    if (length <= TOL_CONE)
        return;
    v[size - 1] += copysign(length, v[size - 1]);
    const double beta = 2 / dense_dot(size, v, v);
    memset(sum, 0, width * sizeof(double));
    dense_combine(width, size, f->table, v, sum);
    for (int r = 0; r < size - 1; r++) {
        double *curvature = f->table[r] + s->constraints;
        dense_add(width, -beta * v[r], sum, f->table[r]);
        dense_add(size, -beta * dense_dot(size, curvature, v), v, curvature);
    }
    f->dimension--;
    spend(s, 0.5 * size * width + 100);
}

/* Eliminate in B'SB + TOL_CURVATURE I. At a pivot that is not positive, return true with d. */
static bool find_negative(const face_search *s, const face *f, double *d)
{
    const int size = f->dimension;
    const face H = face_new(s->c, size, size);
    int k = 0;
    for (; k < size; k++) {
        double *row = H.table[k];
        memcpy(row, f->table[k] + s->constraints, size * sizeof(double));
        row[k] += TOL_CURVATURE;
        for (int r = 0; r < k; r++)
            dense_add(size - k, -H.table[r][k] / H.table[r][r], H.table[r] + k, row + k);
        spend(s, 0.25 * k * (size - k + 20) + size);
        if (row[k] <= 0)
            break;
    }
    if (k == size)
        return false;
    d[k] = 1;
    for (int r = k - 1; r >= 0; r--)
        d[r] = -dense_dot(k - r, H.table[r] + r + 1, d + r + 1) / H.table[r][r];
    return true;
}

/* Elimination may give a d that barely curves. Turn it towards the lowest eigenvector: each step
 * finds the least curvature in the plane of d and its residual. */
static void deepen(const face_search *s, const face *f, double *d)
{
    const int size = f->dimension;
    double *r = RAW(s->c, double, size), **H = RAW(s->c, double *, size),
           *Hr = RAW(s->c, double, size);
    for (int k = 0; k < size; k++)
        H[k] = f->table[k] + s->constraints;
    for (int step = 0; step < DEEPENING_STEPS; step++) {
        const double length = sqrt(dense_dot(size, d, d));
        for (int k = 0; k < size; k++)
            d[k] /= length;
        dense_project(size, size, H, d, r);
        const double along = dense_dot(size, d, r);
        dense_add(size, -along, d, r);
        const double across = sqrt(dense_dot(size, r, r));
        if (across <= -along / 100)
            return;
        dense_project(size, size, H, r, Hr);
        const double angle =
            atan2(2 * across, dense_dot(size, r, Hr) / (across * across) - along) / 2;
        for (int k = 0; k < size; k++)
            d[k] = cos(angle) * d[k] - sin(angle) / across * r[k];
        spend(s, 0.3 * size * size + 100);
    }
}

/* The rates of the inequalities along d, at length 1 and the way that crosses less. */
static void rates_along(const face_search *s, const face *f, const double *d, double *rate)
{
    dense_combine(s->constraints, f->dimension, f->table, d, rate);
    double balance = 0;
    for (int k = 0; k < s->constraints; k++)
        balance += k < s->size && s->K->free[k] ? 0 : rate[k];
    const double scale = copysign(1 / sqrt(dense_dot(s->size, rate, rate)), balance);
    for (int k = 0; k < s->constraints; k++)
        rate[k] *= scale;
}

/* The open inequality with the least rate that is not 0. */
static int next_to_close(const face_search *s, const double *rate)
{
    int best = NONE;
    for (int k = 0; k < s->constraints; k++)
        if (fabs(rate[k]) > TOL_RATE_NOISE && !s->closed_before[k] &&
            (best == NONE || rate[k] < rate[best]))
            best = k;
    return best;
}

static bool crosses_none(const face_search *s, const double *rate)
{
    for (int k = 0; k < s->constraints; k++)
        if (rate[k] < -(s->closed_before[k] ? TOL_CONE / 2 : TOL_RATE_NOISE) &&
            !(k < s->size && s->K->free[k]))
            return false;
    return true;
}

static cone_answer search(face_search *s, const face *f);

static cone_answer branch(face_search *s, const face *f, const double *rate)
{
    const int width = s->constraints + f->dimension;
    bool *on_entry = COPY(s->c, bool, s->closed_before, s->constraints);
    double *work = RAW(s->c, double, 2 * width);
    face child = face_new(s->c, f->dimension, width);
    cone_answer answer = CONE_SAFE;
    for (int k; answer == CONE_SAFE && (k = next_to_close(s, rate)) != NONE;) {
        child.dimension = f->dimension;
        for (int r = 0; r < f->dimension; r++)
            memcpy(child.table[r], f->table[r], width * sizeof(double));
        close_constraint(s, &child, k, work);
        s->closed_before[k] = true;
        answer = search(s, &child);
    }
    memcpy(s->closed_before, on_entry, s->constraints * sizeof(bool));
    return answer;
}

/* Take the way down; or rather, if it only grazes some inequalities, one that lies in them. */
static cone_answer accept(face_search *s, const face *f, const double *rate)
{
    double *grazing = RAW(s->c, double, s->constraints);
    for (int k = 0; k < s->constraints; k++)
        grazing[k] = fabs(rate[k]) < TOL_CONE_SLACK ? rate[k] : 0;
    if (next_to_close(s, grazing) == NONE || branch(s, f, grazing) != CONE_WAY_DOWN)
        memcpy(s->u, rate, s->size * sizeof(double));
    return CONE_WAY_DOWN;
}

static cone_answer search(face_search *s, const face *f)
{
    const double stored = (double)f->dimension * (s->constraints + 2 * f->dimension);
    if (s->effort->budget <= 0 || s->stored + stored > MOST_STORED || context_stopped(s->c))
        return CONE_UNDECIDED;
    const memory_mark mark = memory_now(s->c);
    double *d = NEW(s->c, double, f->dimension), *rate = NEW(s->c, double, s->constraints);
    cone_answer answer = CONE_SAFE;
    s->stored += stored;
    spend(s, 1000);
    if (find_negative(s, f, d)) {
        deepen(s, f, d);
        rates_along(s, f, d, rate);
        answer = crosses_none(s, rate) ? accept(s, f, rate) : branch(s, f, rate);
    }
    s->stored -= stored;
    memory_release(s->c, mark);
    return answer;
}

cone_answer cone_search_faces(context *c, const cone *K, cone_effort *effort, double *u)
{
    const int size = K->S.cols, constraints = size + K->normals.cols;
    if ((double)size * (constraints + size) > MOST_STORED / 4)
        return CONE_UNDECIDED;
    face_search s = {.c = c, .K = K, .effort = effort, .size = size, .constraints = constraints};
    s.u = u;
    s.closed_before = NEW(c, bool, constraints);
    memcpy(s.closed_before, K->free, size * sizeof(bool));
    face f = whole_space(&s);
    double *work = RAW(c, double, 2 * (constraints + size));
    for (int i = 0; i < K->normals.cols && effort->budget > 0 && !context_stopped(c); i++)
        if (K->equality[i]) {
            close_constraint(&s, &f, size + i, work);
            s.closed_before[size + i] = true;
        }
    return search(&s, &f);
}
