#include "core/model/scaling.h"

#include "core/linalg/sparse.h"
#include "core/model/noise.h"
#include "core/model/units.h"

/* Scales are rounded to powers of two, so a few passes come near enough. */
enum { GEOMETRIC_PASSES = 2, JOINT_PASSES = 4, LOG_PASSES = 12 };

/* For the mean square of the entries' binary logarithms: what is too mild to work on, the share
 * that a useful pass leaves at most, and the share that may be left if units were the cause. */
static const double MILD_SPREAD = 2, LOG_PROGRESS = 0.95, UNEXPLAINED = 0.25;

/* Entries this far below the largest of their row or column do not steer a geometric mean:
 * they are more often rounding noise than a matter of units. */
static const double SCALE_SPREAD = 1e-6;

/* Entries that differ by more than this factor may do so through units that a few passes over the
 * rows would not undo. */
static const double WILD_SPREAD = 1e8;

/* Choose factor[j] to centre column j of diag(weight) a on 1, or to make its largest entry 1. */
static void balance(const sparse_matrix *a, const double *weight, bool centre, double *factor)
{
    for (int j = 0; j < a->cols; j++) {
        const magnitudes m = sparse_magnitudes(a, j, weight);
        if (m.most > 0)
            factor[j] = power_of_two_near(
                1 / (centre ? m.most * sqrt(larger(m.least / m.most, SCALE_SPREAD)) : m.most));
    }
}

double cost_factor(const qp *p, const double *column)
{
    double log_sum = 0, most = 0;
    int count = 0;
    for (int j = 0; j < p->n; j++) {
        const double curvature = column[j] * sparse_magnitudes(&p->G, j, column).most;
        const double size = larger(curvature, column[j] * fabs(p->g[j]));
        most = larger(most, curvature);
        if (size > 0) {
            log_sum += ilogb(size);
            count++;
        }
    }
    if (count == 0)
        return 1;
    const double typical = exp2(log_sum / count);
    return power_of_two_near(1 / larger(typical, most / 16));
}

typedef struct {
    double count, sum, squares;
} log_moments;

/* Of the logarithms of column j's entries, each plus shift[its row] + offset. */
static void add_logs(const sparse_matrix *a, int j, const double *shift, double offset,
                     log_moments *s)
{
    for (int e = a->start[j]; e < a->start[j + 1]; e++) {
        const double size = rough_log(a->value[e]) + shift[a->index[e]] + offset;
        s->sum += size;
        s->squares += size * size;
    }
    s->count += sparse_length(a, j);
}

/* One Gauss-Seidel sweep on the least-squares problem of Curtis and Reid, with G taken in; column
 * and row are logarithms. Returns the mean square of the entries' logarithms before it. */
static double centre_logs(const survey *v, double *column, double *row)
{
    const qp *p = v->p;
    log_moments G = {0}, A = {0};
    for (int j = 0; j < p->n; j++)
        add_logs(&p->G, j, column, column[j], &G);
    const double cost = G.count > 0 ? -G.sum / G.count : 0;
    for (int i = 0; i < p->m; i++) {
        log_moments s = {0};
        add_logs(&v->At, i, column, 0, &s);
        row[i] = s.count > 0 ? -s.sum / s.count : 0;
        A.squares += s.squares + row[i] * s.sum;
        A.count += s.count;
    }
    for (int j = 0; j < p->n; j++) {
        log_moments s = {0}, q = {0};
        add_logs(&p->A, j, row, column[j], &s);
        add_logs(&p->G, j, column, column[j] + cost, &q);
        if (s.count + q.count > 0)
            column[j] -= (s.sum + q.sum) / (s.count + q.count + (q.count > 0));
    }
    return (A.squares + G.squares + cost * G.sum) / larger(A.count + G.count, 1);
}

/* Ruiz's iteration has many fixed points, and keeps badly chosen units in the one it reaches. So
 * if units explain most of the spread of the entries, begin from columns that undo them. */
static void undo_units(const survey *v, double *column, double *row)
{
    const qp *p = v->p;
    memset(column, 0, p->n * sizeof *column);
    const double first = centre_logs(v, column, row);
    double spread = first, before = INFINITY;
    for (int pass = 1; pass < LOG_PASSES && first > MILD_SPREAD && spread < LOG_PROGRESS * before;
         pass++) {
        before = spread;
        spread = centre_logs(v, column, row);
    }
    for (int j = 0; j < p->n; j++)
        column[j] = spread < UNEXPLAINED * first ? power_of_two_near(exp2(column[j])) : 1;
    for (int i = 0; i < p->m; i++)
        row[i] = 1;
}

static void scale_rows_first(const survey *v, double *column, double *row)
{
    const qp *p = v->p;
    if (v->wild)
        undo_units(v, column, row);
    for (int pass = 0; pass < GEOMETRIC_PASSES; pass++) {
        balance(&v->At, column, true, row);
        balance(&p->A, row, true, column);
    }
    balance(&v->At, column, false, row);
    balance(&p->A, row, false, column);
}

/* Ruiz's iteration. */
static void scale_jointly(const survey *v, double *column, double *row)
{
    const qp *p = v->p;
    undo_units(v, column, row);
    balance(&v->At, column, false, row);
    const double cost = cost_factor(p, column);
    for (int pass = 0; pass < JOINT_PASSES; pass++) {
        for (int j = 0; j < p->n; j++) {
            const double most = column[j] * larger(cost * sparse_magnitudes(&p->G, j, column).most,
                                                   sparse_magnitudes(&p->A, j, row).most);
            if (most > 0)
                column[j] = power_of_two_near(column[j] / sqrt(most));
        }
        balance(&v->At, column, false, row);
    }
}

static double *new_scale(context *c, const survey *v, scaling how)
{
    const int n = v->p->n, size = n + v->p->m;
    double *scale = RAW(c, double, size);
    for (int k = 0; k < size; k++)
        scale[k] = 1;
    if (how == SCALING_ROWS_FIRST)
        scale_rows_first(v, scale, scale + n);
    else if (how == SCALING_JOINT)
        scale_jointly(v, scale, scale + n);
    for (int k = n; k < size; k++)
        scale[k] = 1 / scale[k];
    return scale;
}

survey survey_new(context *c, const qp *p)
{
    survey v = {.p = p, .At = sparse_transpose(c, &p->A), .component = components_of(c, p)};
    v.G_entries = dense_magnitudes(sparse_entries(&p->G), p->G.value, NULL);
    v.wild = larger(sparse_spread(&p->A), v.G_entries.most / v.G_entries.least) > WILD_SPREAD;
    double *scale = new_scale(c, &v, SCALING_ROWS_FIRST);
    v.scale = scale;
    v.noise = RAW(c, double, p->n + p->m);
    estimate_noise(c, &v);
    if (v.wild)
        balance_components(c, &v, scale);
    return v;
}

double *choose_scale(context *c, const survey *v, scaling how)
{
    return how == SCALING_ROWS_FIRST ? COPY(c, double, v->scale, v->p->n + v->p->m)
                                     : new_scale(c, v, how);
}

double *natural_scale(context *c, const survey *v)
{
    double *scale = choose_scale(c, v, SCALING_ROWS_FIRST);
    if (!v->wild)
        balance_components(c, v, scale);
    return scale;
}
