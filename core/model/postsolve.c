/* Undo the removals, last first, keeping  gradient = A'y + z  on the variables restored so far.
 * Farkas weights obey the same equation with a zero gradient. */
#include "core/model/presolve.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"

#include <string.h>

/* Give the forcing row the least multiplier that leaves its variables' with the right sign.
 * `sense` is the sign of a multiplier at a lower side. */
static void undo_forcing(const presolved *ps, int when, double sense, double *w)
{
    const removal *r = &ps->removed[when];
    const sparse_matrix *At = &ps->At;
    const int i = r->constraint - ps->full->n;
    const double sign = sense * r->factor;
    double least = 0;
    int tightest = NONE;
    for (int e = At->start[i]; e < At->start[i + 1]; e++) {
        const int j = At->index[e];
        if (ps->removed_at[j] > when && sign * w[j] / At->value[e] > least) {
            least = sign * w[j] / At->value[e];
            tightest = j;
        }
    }
    w[r->constraint] = sign * least;
    for (int e = At->start[i]; e < At->start[i + 1]; e++) {
        const int j = At->index[e];
        const double rest = w[j] - sign * least * At->value[e];
        if (ps->removed_at[j] > when)
            w[j] = j == tightest || sign * rest / At->value[e] > 0 ? 0 : rest;
    }
}

static void restore_multipliers(const presolved *ps, const double *reduced, const double *gradient,
                                double sense, double *w)
{
    const qp *p = ps->full;
    memset(w, 0, (p->n + p->m) * sizeof(double));
    for (int k = 0; k < ps->reduced.n + ps->reduced.m; k++)
        w[ps->kept[k]] = reduced[k];
    for (int when = ps->removals - 1; when >= 0; when--) {
        const removal *r = &ps->removed[when];
        const int k = r->constraint;
        if (r->kind == REMOVED_FIXED) {
            w[k] = gradient[k] - sparse_dot_column(&p->A, k, w + p->n);
        } else if (r->kind == REMOVED_FORCING) {
            undo_forcing(ps, when, sense, w);
        } else if (r->kind == REMOVED_MERGED && w[r->into] != 0 &&
                   r->tighter[sense * w[r->into] < 0]) {
            w[k] = w[r->into] / r->factor;
            w[r->into] = 0;
        }
    }
}

/* A side that was active with a zero multiplier stays active, in the constraint that it came from.
 */
static void restore_states(const presolved *ps, point reduced, point full)
{
    const qp *p = ps->full;
    for (int k = 0; k < p->n + p->m; k++) {
        const double lambda = p->maximize ? -full.multiplier[k] : full.multiplier[k];
        const bool fixed = k < p->n && ps->removed_at[k] < ps->removals;
        const bool at_bound = fixed && (ps->x[k] == p->lower[k] || ps->x[k] == p->upper[k]);
        full.state[k] = lambda != 0 ? state_at_side(p->lower[k], p->upper[k], lambda < 0)
                        : at_bound
                            ? state_at_side(p->lower[k], p->upper[k], ps->x[k] == p->upper[k])
                            : STATE_INACTIVE;
    }
    for (int k = 0; k < ps->reduced.n + ps->reduced.m; k++)
        if (reduced.state[k] != STATE_INACTIVE && reduced.multiplier[k] == 0) {
            const bool upper = reduced.state[k] == STATE_UPPER;
            const side_origin from = ps->origins.side[upper][k];
            full.state[from.constraint] = state_at_side(
                p->lower[from.constraint], p->upper[from.constraint], upper == (from.factor > 0));
        }
}

void postsolve_point(context *c, const presolved *ps, point reduced, point full)
{
    const qp *p = ps->full;
    double *gradient = NEW(c, double, p->n);
    memcpy(full.value, ps->x, p->n * sizeof(double));
    for (int j = 0; j < ps->reduced.n; j++)
        full.value[ps->kept[j]] = reduced.value[j];
    for (int j = 0; j < p->n; j++)
        if (ps->removed_at[j] < ps->removals)
            gradient[j] = p->g[j] + sparse_dot_column(&p->G, j, full.value);
    restore_multipliers(ps, reduced.multiplier, gradient, p->maximize ? -1 : 1, full.multiplier);
    restore_states(ps, reduced, full);
    memory_free(c, gradient);
}

void postsolve_farkas(context *c, const presolved *ps, const double *reduced, double *full)
{
    double *zero = NEW(c, double, ps->full->n);
    restore_multipliers(ps, reduced, zero, 1, full);
    memory_free(c, zero);
}

void postsolve_vector(const presolved *ps, const double *reduced, double *full)
{
    memset(full, 0, (ps->full->n + ps->full->m) * sizeof(double));
    for (int k = 0; k < ps->reduced.n + ps->reduced.m; k++)
        full[ps->kept[k]] = reduced[k];
}
