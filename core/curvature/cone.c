/* Simplify the cone, split it into independent components, and try ever costlier tests on each. */
#include "core/curvature/cone.h"

#include "core/base/numbers.h"
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "core/verify/convexity.h"

#include <string.h>

/* With this few inequalities there are too few faces for a heuristic to be worth trying first. The
 * sweeps of the reduction are limited, since each may remove just one variable. */
enum { FEW_INEQUALITIES = 10, SWEEPS = 50 };

static void needed(cone_effort *effort, proof_kind proof)
{
    effort->proof = proof > effort->proof ? proof : effort->proof;
}

bool cone_contains(const cone *K, const double *u)
{
    const double slack = TOL_CONE * dense_magnitudes(K->S.cols, u, NULL).most;
    for (int k = 0; k < K->S.cols; k++)
        if (!K->free[k] && u[k] < -slack)
            return false;
    for (int i = 0; i < K->normals.cols; i++) {
        const double rate = sparse_dot_column(&K->normals, i, u);
        if ((K->equality[i] ? fabs(rate) : -rate) > slack)
            return false;
    }
    return true;
}

bool cone_is_way_down(const cone *K, const double *u)
{
    const double longest = dense_magnitudes(K->S.cols, u, NULL).most;
    double curvature = 0;
    for (int k = 0; k < K->S.cols; k++)
        curvature += u[k] * sparse_dot_column(&K->S, k, u);
    return cone_contains(K, u) && curvature < -TOL_CURVATURE / 2 * longest * longest;
}

/* Is S a semidefinite matrix plus one whose terms the signs of u make nonnegative? */
static bool cone_safe_by_signs(context *c, const cone *K, double *flattest)
{
    const sparse_matrix *S = &K->S;
    const memory_mark mark = memory_now(c);
    const sparse_matrix rest = sparse_new(c, S->rows, S->cols, sparse_entries(S));
    int at = 0;
    for (int k = 0; k < S->cols; k++) {
        for (int e = S->start[k]; e < S->start[k + 1]; e++) {
            const int j = S->index[e];
            if (j == k || S->value[e] < 0 || K->free[j] || K->free[k]) {
                rest.index[at] = j;
                rest.value[at++] = S->value[e];
            }
        }
        rest.start[k + 1] = at;
    }
    const bool safe = at < sparse_entries(S) && is_semidefinite(c, &rest, TOL_CURVATURE, flattest);
    memory_release(c, mark);
    return safe;
}

/* The variables and rows that still matter. */
typedef struct {
    const cone *K;
    sparse_matrix by_variable; /* the transpose of the normals */
    bool *alive, *row_alive;
} reduction;

/* A row with no positive term forces its variables to 0; one with no negative term is implied. */
static bool reduce_row(const reduction *r, int i, cone_effort *effort)
{
    const sparse_matrix *normals = &r->K->normals;
    bool rises = false, falls = false;
    for (int e = normals->start[i]; e < normals->start[i + 1]; e++) {
        const int k = normals->index[e];
        rises |= r->alive[k] && (r->K->free[k] || normals->value[e] > 0);
        falls |= r->alive[k] && (r->K->free[k] || normals->value[e] < 0);
    }
    if (rises && falls)
        return false;
    if (falls || (rises && r->K->equality[i])) {
        for (int e = normals->start[i]; e < normals->start[i + 1]; e++)
            r->alive[normals->index[e]] = false;
        needed(effort, PROOF_MULTIPLIERS);
    }
    r->row_alive[i] = false;
    return true;
}

/* A variable that can only add to u'Su, and helps no row, is best left at 0. */
static bool reduce_variable(const reduction *r, int k)
{
    const cone *K = r->K;
    for (int e = K->S.start[k]; e < K->S.start[k + 1]; e++) {
        const int j = K->S.index[e];
        if (r->alive[j] && (K->S.value[e] < 0 || (j != k && (K->free[j] || K->free[k]))))
            return false;
    }
    for (int e = r->by_variable.start[k]; e < r->by_variable.start[k + 1]; e++) {
        const int i = r->by_variable.index[e];
        if (r->row_alive[i] && (r->by_variable.value[e] > 0 || K->equality[i] || K->free[k]))
            return false;
    }
    r->alive[k] = false;
    return true;
}

static void reduce(const reduction *r, cone_effort *effort)
{
    bool changed = true;
    for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
        changed = false;
        for (int k = 0; k < r->K->S.cols; k++)
            changed |= r->alive[k] && reduce_variable(r, k);
        for (int i = 0; i < r->K->normals.cols; i++)
            changed |= r->row_alive[i] && reduce_row(r, i, effort);
    }
}

/* Every edge u = +-e_k with S_kk < 0 that keeps the rows is a way down, and so is the sum of those
 * that S does not couple. Taking them all at once saves a round of the whole test for each. */
static bool find_edges(const reduction *r, double *u)
{
    const cone *K = r->K;
    bool found = false;
    for (int k = 0; k < K->S.cols; k++) {
        if (!r->alive[k] || sparse_entry(&K->S, k, k) >= -TOL_CURVATURE)
            continue;
        bool up = true, down = K->free[k];
        for (int e = r->by_variable.start[k]; e < r->by_variable.start[k + 1]; e++) {
            const bool equality = K->equality[r->by_variable.index[e]];
            up &= !equality && r->by_variable.value[e] > 0;
            down &= !equality && r->by_variable.value[e] < 0;
        }
        const double sign = up ? 1 : down ? -1 : 0;
        if (sign != 0 && sign * sparse_dot_column(&K->S, k, u) <= 0) {
            u[k] = sign;
            found = true;
        }
    }
    return found;
}

/* A set of variables and rows that S and the normals tie together. */
typedef struct {
    int *variable, *row, *local;
    int variables, rows;
} component;

static void reach(const reduction *r, const sparse_matrix *a, int column, component *b)
{
    for (int e = a->start[column]; e < a->start[column + 1]; e++)
        if (r->alive[a->index[e]]) {
            r->alive[a->index[e]] = false;
            b->variable[b->variables++] = a->index[e];
        }
}

/* Collect the component of `seed`, whose members are then no longer alive. */
static void collect_component(const reduction *r, int seed, component *b)
{
    b->variable[0] = seed;
    b->variables = 1;
    b->rows = 0;
    r->alive[seed] = false;
    for (int next = 0; next < b->variables; next++) {
        const int k = b->variable[next];
        b->local[k] = next;
        reach(r, &r->K->S, k, b);
        for (int e = r->by_variable.start[k]; e < r->by_variable.start[k + 1]; e++) {
            const int i = r->by_variable.index[e];
            if (r->row_alive[i]) {
                r->row_alive[i] = false;
                b->row[b->rows++] = i;
                reach(r, &r->K->normals, i, b);
            }
        }
    }
}

/* The transpose of the listed columns of a, cut down to the component's variables. */
static sparse_matrix cut_transposed(context *c, const sparse_matrix *a, const int *column,
                                    int count, const component *b)
{
    size_t entries = 0;
    for (int k = 0; k < count; k++)
        entries += sparse_length(a, column[k]);
    const sparse_matrix cut = sparse_new(c, b->variables, count, entries);
    for (int k = 0, at = 0; k < count; k++) {
        for (int e = a->start[column[k]]; e < a->start[column[k] + 1]; e++)
            if (b->local[a->index[e]] != NONE) {
                cut.index[at] = b->local[a->index[e]];
                cut.value[at++] = a->value[e];
            }
        cut.start[k + 1] = at;
    }
    return sparse_transpose_unsorted(c, &cut);
}

static cone cone_of_component(context *c, const cone *K, const component *b)
{
    cone part = {.S = cut_transposed(c, &K->S, b->variable, b->variables, b)};
    const sparse_matrix by_variable = cut_transposed(c, &K->normals, b->row, b->rows, b);
    part.normals = sparse_transpose(c, &by_variable);
    part.free = RAW(c, bool, b->variables);
    part.equality = RAW(c, bool, b->rows);
    for (int k = 0; k < b->variables; k++)
        part.free[k] = K->free[b->variable[k]];
    for (int i = 0; i < b->rows; i++)
        part.equality[i] = K->equality[b->row[i]];
    return part;
}

static cone_answer examine_alive(context *c, const cone *K, bool *alive, bool tight,
                                 cone_effort *effort, double *u);

static cone_answer examine_component(context *c, const cone *K, bool tight, cone_effort *effort,
                                     double *u)
{
    const int size = K->S.cols;
    if (is_semidefinite(c, &K->S, TOL_CURVATURE, u) || cone_safe_by_signs(c, K, u))
        return CONE_SAFE;
    const bool few = size + K->normals.cols <= FEW_INEQUALITIES;
    if (!few && !tight && K->normals.cols > 0) {
        bool *alive = RAW(c, bool, size);
        if (cone_tighten(c, K, effort, alive)) {
            needed(effort, PROOF_MULTIPLIERS);
            return examine_alive(c, K, alive, true, effort, u);
        }
    }
    if (!few && cone_descents(c, K, effort, u))
        return CONE_WAY_DOWN;
    needed(effort, PROOF_CONE_SEARCH);
    const cone_answer answer = cone_search_faces(c, K, effort, u);
    if (answer != CONE_WAY_DOWN)
        memset(u, 0, size * sizeof(double));
    return answer;
}

/* Ways down in different components add up to one, and failing them so do flattest directions. */
static cone_answer examine_components(context *c, const reduction *r, bool tight,
                                      cone_effort *effort, double *u)
{
    const int size = r->K->S.cols;
    component b = {0};
    b.variable = RAW(c, int, size);
    b.local = RAW(c, int, size);
    b.row = RAW(c, int, r->K->normals.cols);
    for (int k = 0; k < size; k++)
        b.local[k] = NONE;
    cone_answer whole = CONE_SAFE;
    for (int seed = 0; seed < size; seed++) {
        if (!r->alive[seed])
            continue;
        const memory_mark mark = memory_now(c);
        collect_component(r, seed, &b);
        const cone part = cone_of_component(c, r->K, &b);
        double *part_u = NEW(c, double, b.variables);
        const cone_answer answer = examine_component(c, &part, tight, effort, part_u);
        if (answer == CONE_WAY_DOWN && whole != CONE_WAY_DOWN)
            memset(u, 0, size * sizeof(double));
        for (int k = 0; k < b.variables; k++) {
            u[b.variable[k]] = answer == CONE_WAY_DOWN || whole == CONE_SAFE ? part_u[k] : 0;
            b.local[b.variable[k]] = NONE;
        }
        if (whole != CONE_WAY_DOWN && answer != CONE_SAFE)
            whole = answer;
        memory_release(c, mark);
    }
    return whole;
}

static cone_answer examine_alive(context *c, const cone *K, bool *alive, bool tight,
                                 cone_effort *effort, double *u)
{
    reduction r = {K, sparse_transpose(c, &K->normals), NULL, RAW(c, bool, K->normals.cols)};
    r.alive = alive;
    memset(r.row_alive, true, K->normals.cols * sizeof(bool));
    memset(u, 0, K->S.cols * sizeof(double));
    reduce(&r, effort);
    return find_edges(&r, u) ? CONE_WAY_DOWN : examine_components(c, &r, tight, effort, u);
}

cone_answer cone_examine(context *c, const cone *K, cone_effort *effort, double *u)
{
    effort->proof = PROOF_SEMIDEFINITE;
    if (is_semidefinite(c, &K->S, TOL_CURVATURE, u))
        return CONE_SAFE;
    const memory_mark mark = memory_now(c);
    bool *alive = RAW(c, bool, K->S.cols);
    memset(alive, true, K->S.cols * sizeof(bool));
    effort->proof = PROOF_SIGNS;
    const cone_answer answer = examine_alive(c, K, alive, false, effort, u);
    memory_release(c, mark);
    return answer;
}
