/* oracle_solve. Each absent bound on a variable becomes -M or M, for a symbol M that exceeds every
 * number. The feasible set is then a polytope, and its minimum lies on a face where the Hessian is
 * positive definite, at that face's one stationary point. The least such value is a polynomial in
 * M: a constant if the problem has a minimum, and falling with M if it is unbounded.
 *
 * Elimination is fraction-free (Bareiss): every number is a minor of the KKT matrix, and every
 * division is exact. */
#include "tests/support/oracle.h"

#include <stdlib.h>
#include <string.h>

enum { ONE, BIG, FIRST_FREE, WIDTH = FIRST_FREE + TINY_N };

/* The affine hull of a face, in coordinates v = (1, M, u) of which u are free. Constraint k has
 * the value row[k]'v / scale, and twice the objective is v'Hv / scale^2. */
typedef struct {
    int width;
    int64_t scale; /* positive */
    int64_t row[TINY_K][WIDTH], H[WIDTH][WIDTH];
} face;

/* one + big M. */
typedef struct {
    int64_t one, big;
} side;

/* Twice the objective is (term[0] M^2 + 2 term[1] M + term[2]) / scale. */
typedef struct {
    int64_t scale, term[3];
    side value[TINY_K]; /* also over scale */
} candidate;

typedef struct {
    int count;
    bool has[TINY_K][2]; /* lower, then upper */
    side sides[TINY_K][2];
    bool found, unbounded;
    candidate best;
} search;

/* (ab - cd) / divisor. */
static int64_t cross(int64_t a, int64_t b, int64_t c, int64_t d, int64_t divisor)
{
    const __int128 top = (__int128)a * b - (__int128)c * d;
    if (top == (int64_t)top)
        return divisor == 1 ? (int64_t)top : (int64_t)top / divisor;
    const __int128 quotient = top / divisor;
    if (quotient != (int64_t)quotient)
        abort();
    return (int64_t)quotient;
}

/* Of the same sign as value / scale - s. */
static int64_t excess(side value, int64_t scale, side s)
{
    const int64_t big = cross(value.big, 1, s.big, scale, 1);
    return big ? big : cross(value.one, 1, s.one, scale, 1);
}

static bool allows(const search *s, int k, side value, int64_t scale)
{
    return !(s->has[k][0] && excess(value, scale, s->sides[k][0]) < 0) &&
           !(s->has[k][1] && excess(value, scale, s->sides[k][1]) > 0);
}

/* A free coordinate that constraint k depends on, or 0 if it is constant on the face. */
static int moving_coordinate(const face *f, int k)
{
    for (int p = f->width - 1; p >= FIRST_FREE; p--)
        if (f->row[k][p])
            return p;
    return 0;
}

/* Rewrite a linear form without coordinate p, given r'v = 0. The last coordinate takes p's place.
 */
static void substitute(const face *f, const int64_t *r, int p, const int64_t *form, int64_t *out)
{
    for (int j = 0; j < f->width - 1; j++) {
        const int from = j == p ? f->width - 1 : j;
        out[j] = cross(form[from], r[p], form[p], r[from], f->scale);
    }
}

/* The part of f where constraint k, which moves with coordinate p, lies at `at`. */
static void restrict_face(const face *f, int count, int k, int p, side at, face *part)
{
    int64_t r[WIDTH], half[WIDTH][WIDTH] = {{0}};
    memcpy(r, f->row[k], sizeof r);
    r[ONE] -= at.one * f->scale;
    r[BIG] -= at.big * f->scale;
    for (int j = 0; j < f->width && f->row[k][p] < 0; j++)
        r[j] = -r[j];
    part->width = f->width - 1;
    part->scale = r[p];
    for (int i = 0; i < count; i++)
        substitute(f, r, p, f->row[i], part->row[i]);
    for (int i = 0; i < f->width; i++) {
        int64_t line[WIDTH];
        substitute(f, r, p, f->H[i], line);
        for (int j = 0; j < f->width - 1; j++)
            half[j][i] = line[j];
    }
    for (int j = 0; j < f->width - 1; j++)
        substitute(f, r, p, half[j], part->H[j]);
}

/* Minimize over the free coordinates, last first. Row p of H is left as the equation that gave
 * u_p. Returns false unless the Hessian is positive definite on the face. */
static bool eliminate(const face *f, int64_t H[WIDTH][WIDTH], candidate *c)
{
    memcpy(H, f->H, sizeof f->H);
    c->scale = f->scale * f->scale;
    for (int p = f->width - 1; p >= FIRST_FREE; p--) {
        if (H[p][p] <= 0)
            return false;
        for (int i = 0; i < p; i++)
            for (int j = 0; j <= i; j++)
                H[i][j] = cross(H[i][j], H[p][p], H[p][i], H[p][j], c->scale);
        c->scale = H[p][p];
    }
    c->term[0] = H[BIG][BIG];
    c->term[1] = H[BIG][ONE];
    c->term[2] = H[ONE][ONE];
    return true;
}

/* The value of constraint k at the stationary point that `eliminate` found. */
static side stationary_value(const face *f, int64_t H[WIDTH][WIDTH], int k)
{
    int64_t r[WIDTH] = {0}, scale = f->scale * f->scale;
    for (int j = 0; j < f->width; j++)
        r[j] = f->row[k][j] * f->scale;
    for (int p = f->width - 1; p >= FIRST_FREE; p--) {
        for (int j = 0; j < p; j++)
            r[j] = cross(r[j], H[p][p], r[p], H[p][j], scale);
        scale = H[p][p];
    }
    return (side){r[ONE], r[BIG]};
}

static bool is_lower(const candidate *a, const candidate *b)
{
    for (int d = 0; d < 3; d++) {
        const __int128 gap = (__int128)a->term[d] * b->scale - (__int128)b->term[d] * a->scale;
        if (gap)
            return gap < 0;
    }
    return false;
}

/* Try f's stationary point. Returns true if nothing inside f can be better than what is known. */
static bool settle(search *s, const face *f)
{
    int64_t H[WIDTH][WIDTH];
    candidate c;
    if (!eliminate(f, H, &c))
        return false;
    if (s->found && !is_lower(&c, &s->best))
        return true;
    for (int k = 0; k < s->count; k++) {
        c.value[k] = stationary_value(f, H, k);
        if (!allows(s, k, c.value[k], c.scale))
            return false;
    }
    s->best = c;
    s->found = true;
    s->unbounded = (c.term[0] ? c.term[0] : c.term[1]) < 0;
    return true;
}

static bool is_equality(const search *s, int k)
{
    return s->has[k][0] && s->has[k][1] && excess(s->sides[k][0], 1, s->sides[k][1]) == 0;
}

/* Search f and every face of it that constraints from `first` on cut out. */
static void visit(search *s, const face *f, int first)
{
    face part;
    for (int k = 0; k < s->count; k++) {
        const int p = moving_coordinate(f, k);
        if (!p && !allows(s, k, (side){f->row[k][ONE], f->row[k][BIG]}, f->scale))
            return;
        if (p && is_equality(s, k)) {
            restrict_face(f, s->count, k, p, s->sides[k][0], &part);
            visit(s, &part, first);
            return;
        }
    }
    if (settle(s, f))
        return;
    for (int k = first; k < s->count; k++)
        for (int end = 0, p = moving_coordinate(f, k); p && end < 2 && !s->unbounded; end++)
            if (s->has[k][end]) {
                restrict_face(f, s->count, k, p, s->sides[k][end], &part);
                visit(s, &part, k + 1);
            }
}

static face whole_space(const tiny *t)
{
    const int sense = t->maximize ? -1 : 1;
    face f = {.width = FIRST_FREE + t->n, .scale = 1};
    for (int j = 0; j < t->n; j++) {
        const int u = FIRST_FREE + j;
        f.row[j][u] = 1;
        f.H[u][ONE] = f.H[ONE][u] = sense * t->g[j];
        for (int i = 0; i < t->m; i++)
            f.row[t->n + i][u] = t->A[i][j];
        for (int i = 0; i < t->n; i++)
            f.H[FIRST_FREE + i][u] = sense * t->G[i][j];
    }
    return f;
}

static double evaluate(const candidate *c, int k, int64_t M)
{
    return (double)cross(c->value[k].big, M, c->value[k].one, -1, 1) / (double)c->scale;
}

/* The minimizer may slide with M along a flat direction; any M that keeps it feasible serves. */
static void read_minimizer(const tiny *t, const candidate *c, double *x)
{
    int64_t M = 0;
    for (int k = 0; k < t->n + t->m; k++)
        while (evaluate(c, k, M) < tiny_side(t->lower[k]) ||
               evaluate(c, k, M) > tiny_side(t->upper[k]))
            M = 2 * M + 1; /* Each constraint holds for every M beyond some value. */
    for (int j = 0; j < t->n; j++)
        x[j] = evaluate(c, j, M);
}

oracle_answer oracle_solve(const tiny *t)
{
    search s = {.count = t->n + t->m};
    for (int k = 0; k < s.count; k++)
        for (int end = 0; end < 2; end++) {
            const int bound = end ? t->upper[k] : t->lower[k];
            const bool open = abs(bound) == TINY_OPEN;
            s.has[k][end] = !open || k < t->n;
            s.sides[k][end] = open ? (side){0, end ? 1 : -1} : (side){bound, 0};
        }
    const face everything = whole_space(t);
    visit(&s, &everything, 0);
    if (!s.found || s.unbounded)
        return (oracle_answer){.outcome = s.found ? ORACLE_UNBOUNDED : ORACLE_INFEASIBLE};
    const double least = (double)s.best.term[2] / (2 * (double)s.best.scale);
    oracle_answer answer = {ORACLE_ATTAINED, t->c0 + (t->maximize ? -least : least), {0}};
    read_minimizer(t, &s.best, answer.x);
    return answer;
}
