#include "io/problem/nl/products.h"

#include <stdlib.h>

/* From each column's count of entries in `next`, which then has the column's first place. */
static void lay_out(draft *d, sparse_matrix *a, int rows, int *next)
{
    *a = (sparse_matrix){.rows = rows, .cols = d->n};
    a->start = draft_zeros(d, (size_t)d->n + 1, sizeof *a->start);
    for (int j = 0; j < d->n; j++) {
        if (next[j] > MAX_ENTRIES - a->start[j])
            REFUSE(d, "the limit of %d entries in a matrix is exceeded", MAX_ENTRIES);
        a->start[j + 1] = a->start[j] + next[j];
        next[j] = a->start[j];
    }
    a->index = draft_zeros(d, (size_t)a->start[d->n] + 1, sizeof *a->index);
    a->value = draft_zeros(d, (size_t)a->start[d->n] + 1, sizeof *a->value);
}

static void place(const sparse_matrix *a, int *next, int i, int j, double value)
{
    a->index[next[j]] = i;
    a->value[next[j]++] = value;
}

static void make_matrices(draft *d, product_sum *s)
{
    const int count = (int)s->factor_count;
    entry repeat;
    if (!entries_sort(&s->weights, count, count))
        draft_out_of_memory(d);
    entries_merge(&s->weights, &repeat);
    if (!entries_compress(&s->weights, count, count, true, &s->W))
        draft_out_of_memory(d);
    free(s->weights.at);
    s->weights = (entry_list){0};

    for (size_t k = 0; k < s->terms.count; k++)
        s->next[s->terms.at[k].expression]++;
    lay_out(d, &s->F, count, s->next);
    for (int f = 0; f < count; f++)
        for (int k = 0; k < s->factors[f].count; k++) {
            const nl_term t = s->terms.at[s->factors[f].first + k];
            place(&s->F, s->next, f, t.expression, t.weight);
        }
}

/* Column j of G from the diagonal down, in no order. Returns how many rows it has. */
static int gather_column(draft *d, const product_sum *s, int j)
{
    int count = 0;
    for (int e = s->F.start[j]; e < s->F.start[j + 1]; e++)
        for (int w = s->W.start[s->F.index[e]]; w < s->W.start[s->F.index[e] + 1]; w++) {
            const nl_factor *other = &s->factors[s->W.index[w]];
            const nl_term *terms = s->terms.at + other->first;
            const double weight = s->W.value[w] * s->F.value[e];
            draft_proceed(d, other->count);
            for (int k = 0; k < other->count && terms[k].expression >= j; k++) {
                const int i = terms[k].expression;
                if (s->seen[i] != j + 1) {
                    s->seen[i] = j + 1;
                    s->sums[i] = 0;
                    s->rows[count++] = i;
                }
                s->sums[i] += weight * terms[k].weight;
            }
        }
    return count;
}

size_t products_count(draft *d, product_sum *s, size_t most)
{
    s->rows = draft_zeros(d, d->n, sizeof *s->rows);
    s->seen = draft_zeros(d, d->n, sizeof *s->seen);
    s->sums = draft_zeros(d, d->n, sizeof *s->sums);
    s->next = draft_zeros(d, d->n, sizeof *s->next);
    make_matrices(d, s);
    memset(s->next, 0, d->n * sizeof *s->next);
    size_t total = 0;
    for (int j = 0; j < d->n && total <= most; j++) {
        const int count = gather_column(d, s, j);
        for (int k = 0; k < count; k++)
            s->next[s->rows[k]] += s->rows[k] != j;
        s->next[j] += count;
        total += count;
    }
    return total;
}

static void drop_zeros(sparse_matrix *G)
{
    for (int j = 0, e = 0, kept = 0; j < G->cols; j++) {
        for (; e < G->start[j + 1]; e++) {
            G->index[kept] = G->index[e];
            G->value[kept] = G->value[e];
            kept += G->value[e] != 0;
        }
        G->start[j + 1] = kept;
    }
}

/* Each triangle is filled as the transpose of the other, which sorts it. */
void products_multiply(draft *d, product_sum *s)
{
    sparse_matrix *G = &d->hessian;
    lay_out(d, G, d->n, s->next);
    memset(s->seen, 0, d->n * sizeof *s->seen);
    for (int j = 0; j < d->n; j++)
        for (int k = gather_column(d, s, j); k-- > 0;) {
            if (!isfinite(s->sums[s->rows[k]]))
                REFUSE(d, "an entry of the Hessian adds up to infinity");
            place(G, s->next, j, s->rows[k], s->sums[s->rows[k]]);
        }
    for (int j = 0; j < d->n; j++) {
        draft_proceed(d, s->next[j] - G->start[j]);
        for (int e = G->start[j]; e < s->next[j] && G->index[e] < j; e++)
            place(G, s->next, j, G->index[e], G->value[e]);
    }
    drop_zeros(G);
}

void products_free(const product_sum *s)
{
    free(s->terms.at);
    free(s->factors);
    free(s->weights.at);
    sparse_matrix_free(&s->F);
    sparse_matrix_free(&s->W);
    free(s->rows);
    free(s->seen);
    free(s->sums);
    free(s->next);
}
