/* The sparse LU against the matrix itself, fresh and after every update. */
#include "core/base/random.h"
#include "core/linalg/lu/lu.h"
#include "core/linalg/sparse.h"
#include "tests/support/in_context.h"

#include <math.h>
#include <string.h>

static const pivot_rules RULES = {.threshold = 0.1, .negligible = 1e-10, .most_work = INFINITY};

typedef struct {
    context *c;
    int size;
    double *entry; /* by columns */
    int *label, *dependent;
    lu *f;
    direction d;
    random_stream random;
} square;

static double *column_of(const square *s, int j)
{
    return s->entry + (size_t)j * s->size;
}

/* A strong entry in the given row, and some weak ones. */
static void draw_column(square *s, double *column, int strong_row, int others)
{
    memset(column, 0, s->size * sizeof(double));
    for (int e = 0; e < others; e++)
        column[random_below(&s->random, s->size)] = random_unit(&s->random) - 0.5;
    column[strong_row] = others > 0 ? 1 + sqrt(others) : -1;
}

static square square_new(context *c, int size, int most_others)
{
    square s = {.c = c, .size = size, .random = {size}};
    s.entry = NEW(c, double, (size_t)size *size);
    s.label = RAW(c, int, size);
    s.dependent = RAW(c, int, size);
    s.f = lu_new(c, size);
    s.d = direction_new(c, size);
    for (int j = 0; j < size; j++) {
        s.label[j] = j;
        draw_column(&s, column_of(&s, j), size - 1 - j, random_below(&s.random, most_others + 1));
    }
    return s;
}

static int factor(const square *s)
{
    const sparse_matrix B = sparse_new(s->c, s->size, s->size, (size_t)s->size * s->size);
    for (int j = 0, at = 0; j < s->size; j++) {
        for (int i = 0; i < s->size; i++)
            if (column_of(s, j)[i] != 0) {
                B.index[at] = i;
                B.value[at++] = column_of(s, j)[i];
            }
        B.start[j + 1] = at;
    }
    return lu_factor(s->f, &B, s->label, RULES, false, s->dependent);
}

/* Solve for rhs, keeping the spike, and check B x = rhs. */
static void assert_solves(square *s, const double *rhs)
{
    double *left = COPY(s->c, double, rhs, s->size);
    for (int i = 0; i < s->size; i++)
        if (rhs[i] != 0)
            lu_load(s->f, i, rhs[i]);
    direction_clear(&s->d);
    lu_solve(s->f, true, &s->d);
    for (int e = 0; e < s->d.value.count; e++)
        for (int i = 0; i < s->size; i++)
            left[i] -= s->d.value.rate[e] * column_of(s, s->d.value.index[e])[i];
    for (int i = 0; i < s->size; i++)
        assert_true(fabs(left[i]) < 1e-10);
    memory_free(s->c, left);
}

static int place_of(const lu *f, int label)
{
    int place = f->places - 1;
    while (f->label[place] != label)
        place--;
    return place;
}

static void assert_survives_updates(square *s)
{
    double *column = RAW(s->c, double, s->size);
    assert_int_equal(factor(s), 0);
    for (int update = 0; update < 60; update++) {
        draw_column(s, column, random_below(&s->random, s->size), update % 5);
        assert_solves(s, column);
        const rates *x = &s->d.value;
        int e = 0;
        while (fabs(x->rate[e]) < x->largest)
            e++;
        assert_true(lu_update(s->f, place_of(s->f, x->index[e]), x->index[e], 1, x->rate[e]) <
                    1e-10);
        memcpy(column_of(s, x->index[e]), column, s->size * sizeof(double));
    }
}

TEST_IN_CONTEXT(solves_from_triangular_to_dense)
{
    static const int shapes[][2] = {{1, 0}, {7, 2}, {64, 1}, {65, 4}, {300, 2}, {120, 60}};
    for (size_t k = 0; k < sizeof shapes / sizeof *shapes; k++) {
        square s = square_new(c, shapes[k][0], shapes[k][1]);
        assert_survives_updates(&s);
    }
}

TEST_IN_CONTEXT(solves_with_a_dense_row_and_column)
{
    square s = square_new(c, 400, 3);
    for (int k = 0; k < s.size; k++) {
        column_of(&s, k)[5] += 0.01;
        column_of(&s, 9)[k] += 0.02;
    }
    assert_survives_updates(&s);
}

TEST_IN_CONTEXT(finds_each_dependent_column)
{
    for (int others = 3; others <= 48; others *= 4) {
        square s = square_new(c, 50, others);
        for (int i = 0; i < s.size; i++) {
            column_of(&s, 3)[i] = 0.3 * column_of(&s, 10)[i] - 0.7 * column_of(&s, 20)[i];
            column_of(&s, 4)[i] = 0;
        }
        assert_int_equal(factor(&s), 2);
        const int other = s.dependent[0] + s.dependent[1] - 4;
        assert_true(other == 3 || other == 10 || other == 20);
    }
}

TEST_IN_CONTEXT(an_update_notices_a_wrong_pivot)
{
    square s = square_new(c, 30, 3);
    assert_int_equal(factor(&s), 0);
    assert_solves(&s, column_of(&s, 7));
    assert_true(fabs(lu_update(s.f, place_of(s.f, 7), 7, 1, 2) - 0.5) < 1e-10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solves_from_triangular_to_dense),
        cmocka_unit_test(solves_with_a_dense_row_and_column),
        cmocka_unit_test(finds_each_dependent_column),
        cmocka_unit_test(an_update_notices_a_wrong_pivot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
