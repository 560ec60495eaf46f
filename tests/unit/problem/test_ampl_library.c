/* AMPL's own solver library as a second reader, of random .nl files and of the answers to them. */
#include "core/base/random.h"
#include "core/include/iqp.h"
#include "io/problem/read.h"
#include "io/result/write_ampl.h"
#include "tests/support/unit.h"

#include <unistd.h>

#define NO_STDIO1 /* or it replaces printf */
#include <ampl-netlib-solvers/asl.h>

enum { N = 4, M = 2, DEFINED = 2, CASES = 400, LONGEST_ANSWER = 512 };
typedef enum { TEXT, NATIVE, SWAPPED, SHORT_CODES, FORM_COUNT } form;

typedef struct {
    FILE *out;
    form form;
    random_stream random;
    int defined; /* so far; the first is of degree 1 and the second of degree 2 */
} writer;

static void put_bytes(const writer *w, const void *bytes, size_t size)
{
    for (size_t k = 0; k < size; k++)
        putc(((const char *)bytes)[w->form == SWAPPED ? size - 1 - k : k], w->out);
}

/* A record: its letter or 0, and for each field i for an int, h for a short or f for a double. */
static void put(const writer *w, char letter, const char *fields, double first, double second)
{
    if (letter)
        putc(letter, w->out);
    for (int k = 0; fields[k]; k++) {
        const double value = k == 0 ? first : k == 1 ? second : 0;
        if (w->form == TEXT)
            fprintf(w->out, k > 0 || letter < 'A' ? " %.17g" : "%.17g", value);
        else if (fields[k] == 'f')
            put_bytes(w, &value, sizeof value);
        else if (fields[k] == 'i')
            put_bytes(w, &(int32_t){(int32_t)value}, sizeof(int32_t));
        else
            put_bytes(w, &(int16_t){(int16_t)value}, sizeof(int16_t));
    }
    if (w->form == TEXT)
        putc('\n', w->out);
}

static void put_operator(const writer *w, int code)
{
    put(w, 'o', w->form == SHORT_CODES ? "h" : "i", code, 0);
}

static double any_number(writer *w)
{
    return 4 * random_unit(&w->random) - 2;
}

/* Within every function's domain, and not 0. */
static void put_constant(writer *w)
{
    static const int unary[] = {14, 15, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 49, 50, 51, 53};
    static const int binary[] = {4, 5, 48};
    const int choice = random_below(&w->random, 4);
    if (choice == 0) {
        put(w, 'l', "i", 1 + random_below(&w->random, 3), 0);
        return;
    }
    if (choice == 1)
        put_operator(w, unary[random_below(&w->random, sizeof unary / sizeof *unary)]);
    if (choice == 2)
        put_operator(w, binary[random_below(&w->random, sizeof binary / sizeof *binary)]);
    for (int k = 0; k <= (choice == 2); k++)
        put(w, 'n', "f", 0.1 + 0.8 * random_unit(&w->random), 0);
}

static void put_expression(writer *w, int degree, int depth)
{
    enum { ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, LIST, RAISE, LEAF };
    static const int codes[] = {0, 1, 2, 3, 16, 54, 5};
    const int choice = depth > 0 ? random_below(&w->random, LEAF) : LEAF;
    if (degree == 0) {
        put_constant(w);
        return;
    }
    if (choice == LEAF) {
        put(w, 'v', "i", random_below(&w->random, N + (degree < w->defined ? degree : w->defined)),
            0);
        return;
    }
    put_operator(w, codes[choice]);
    const int part = random_below(&w->random, degree + 1);
    if (choice == LIST)
        put(w, 0, "i", 3, 0);
    put_expression(w, choice == MULTIPLY ? part : choice == RAISE ? 1 : degree, depth - 1);
    if (choice == RAISE)
        put(w, 'n', "f", degree, 0);
    else if (choice != NEGATE)
        put_expression(w,
                       choice == MULTIPLY ? degree - part
                       : choice == DIVIDE ? 0
                                          : part,
                       depth - 1);
    if (choice == LIST)
        put_expression(w, degree, depth - 1);
}

static void put_pairs(writer *w)
{
    for (int j = 0; j < N; j++)
        put(w, 0, "if", j, any_number(w));
}

static void put_intervals(writer *w, char letter, int count)
{
    static const char *const fields[] = {"ff", "f", "f", "", "f"};
    put(w, letter, "", 0, 0);
    for (int k = 0; k < count; k++) {
        const int kind = random_below(&w->random, 5);
        put(w, (char)('0' + kind), fields[kind], any_number(w), 3);
    }
}

static void write_model(const char *path, int seed)
{
    writer w = {fopen(path, "wb"), seed % FORM_COUNT, {seed}, 0};
    const bool little = (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) != (w.form == SWAPPED);
    assert_non_null(w.out);
    fprintf(w.out,
            "%c%s\n %d %d 1 0 0\n %d 1\n 0 0\n %d %d %d\n 0 0 %d 1\n 0 0 0 0 0\n %d %d\n 0 0\n"
            " %d 0 0 0 0\n",
            "gbbz"[w.form], seed % 5 ? "3 1 1 0" : "3 1 3 0 1e-7", N, M, M, N, N, N,
            w.form == TEXT ? 0 : 2 - little, N * M, N, DEFINED);
    for (; w.defined < DEFINED; w.defined++) {
        put(&w, 'V', "iii", N + w.defined, N);
        put_pairs(&w);
        put_expression(&w, w.defined + 1, 2);
    }
    for (int i = 0; i < M; i++) {
        put(&w, 'C', "i", i, 0);
        put_expression(&w, 1, 2);
    }
    put(&w, 'O', "ii", 0, random_below(&w.random, 2));
    put_expression(&w, 2, 4);
    put(&w, 'x', "i", N, 0);
    put_pairs(&w);
    put_intervals(&w, 'r', M);
    put_intervals(&w, 'b', N);
    put(&w, 'k', "i", N - 1, 0);
    for (int j = 1; j < N; j++)
        put(&w, 0, "i", j * M, 0);
    for (int i = 0; i <= M; i++) {
        put(&w, i < M ? 'J' : 'G', "ii", i % M, N);
        put_pairs(&w);
    }
    fclose(w.out);
}

static void assert_close(double ours, double theirs, double size)
{
    if (ours != theirs && !(fabs(ours - theirs) <= 1e-10 * (1 + size)))
        fail_msg("%.17g is not the library's %.17g", ours, theirs);
}

/* At the initial point, which is random. */
static void compare_models(ASL *asl, const qp *p, const double *start)
{
    double objective = p->c0, size = fabs(p->c0), rows[M] = {0}, theirs[M];
    assert_memory_equal(start, X0, N * sizeof *start);
    assert_int_equal(p->maximize, objtype[0]);
    for (int j = 0; j < N; j++) {
        assert_true(p->lower[j] == LUv[2 * j] && p->upper[j] == LUv[2 * j + 1]);
        objective += p->g[j] * start[j];
        size += fabs(p->g[j]);
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++) {
            objective += start[p->G.index[e]] * p->G.value[e] * start[j] / 2;
            size += fabs(p->G.value[e]);
        }
        for (int e = p->A.start[j]; e < p->A.start[j + 1]; e++)
            rows[p->A.index[e]] += p->A.value[e] * start[j];
    }
    assert_close(objective, objval(0, X0, NULL), size);
    conval(X0, theirs, NULL);
    for (int i = 0; i < M; i++) {
        assert_close(p->lower[N + i] - rows[i], LUrhs[2 * i] - theirs[i], fabs(rows[i]));
        assert_close(p->upper[N + i] - rows[i], LUrhs[2 * i + 1] - theirs[i], fabs(rows[i]));
    }
}

static size_t read_bytes(const char *path, char bytes[LONGEST_ANSWER])
{
    FILE *in = fopen(path, "rb");
    assert_non_null(in);
    const size_t size = fread(bytes, 1, LONGEST_ANSWER, in);
    fclose(in);
    return size;
}

/* The library cannot read a binary answer without duals, so it writes the same one instead. */
static void compare_bytes(ASL *asl, const char *path, const solve_result *r)
{
    char ours[LONGEST_ANSWER], theirs[LONGEST_ANSWER], message[64];
    const size_t size = read_bytes(path, ours);
    snprintf(message, sizeof message, "iqpsolve " IQP_VERSION ": %s", status_name(r->status));
    amplflag = 1;
    solve_result_num = ampl_result_number(r->status);
    write_sol(message, r->value, status_is_solved(r->status) ? r->multiplier + N : NULL, NULL);
    assert_int_equal(read_bytes(path, theirs), size);
    assert_memory_equal(ours, theirs, size);
}

static void compare_answers(ASL *asl, const char *path, const qp *p, const nl_heading *heading,
                            iqp_status status)
{
    double values[N + M] = {0.1, -2, 1e-300, 4}, multipliers[N + M] = {[N] = 1.0 / 3, -7};
    const solve_result r = {.status = status,
                            .feasible = true,
                            .objective = NAN,
                            .value = values,
                            .multiplier = multipliers};
    FILE *out = fopen(path, "wb");
    assert_non_null(out);
    solution_write_ampl(out, &(solver_run){.problem = p, .result = &r, .heading = heading});
    fclose(out);
    if (heading->binary && !heading->swapped && !nl_has_bound_tolerance(heading)) {
        compare_bytes(asl, path, &r);
        return;
    }

    double *x = NULL, *y = NULL;
    char *message = fread_soln(path, &x, &y);
    assert_non_null(message);
    assert_non_null(strstr(message, status_name(status)));
    assert_non_null(x);
    assert_int_equal(y != NULL, status_is_solved(status));
    assert_memory_equal(x, values, N * sizeof *x);
    if (y)
        assert_memory_equal(y, multipliers + N, M * sizeof *y);
    assert_int_equal(solve_result_num, ampl_result_number(status));
    free(message);
    free(x);
    free(y);
}

static void the_library_reads_the_same(void **state)
{
    (void)state;
    char folder[] = "/tmp/iqpsolve-XXXXXX", model[64], answer[64];
    assert_non_null(mkdtemp(folder));
    snprintf(model, sizeof model, "%s/model.nl", folder);
    snprintf(answer, sizeof answer, "%s/model.sol", folder);
    for (int seed = 0; seed < CASES; seed++) {
        qp p;
        io_log d;
        read_extras extras;
        write_model(model, seed);
        if (!problem_from_file(model, (reader_options){.extras = &extras}, &p, &d))
            fail_msg("seed %d, line %ld: %s", seed, d.error.line, d.error.text);
        ASL *asl = ASL_alloc(ASL_read_fg);
        FILE *in = jac0dim(model, (ftnlen)strlen(model));
        want_xpi0 = 1;
        assert_int_equal(fg_read(in, ASL_return_read_err), 0);
        compare_models(asl, &p, extras.start);
        compare_answers(asl, answer, &p, &extras.heading,
                        IQP_STATUS_OPTIMAL + seed % IQP_STATUS_NUMERICAL_ERROR);
        ASL_free(&asl);
        free(extras.start);
        qp_free(&p);
    }
    assert_int_equal(unlink(model) | unlink(answer) | rmdir(folder), 0);
}

static void each_status_is_in_its_range(void **state)
{
    (void)state;
    static const int hundreds[STATUS_COUNT] = {
        [IQP_STATUS_STATIONARY] = 1,      [IQP_STATUS_INFEASIBLE] = 2,
        [IQP_STATUS_UNBOUNDED] = 3,       [IQP_STATUS_TIME_LIMIT] = 4,
        [IQP_STATUS_INTERRUPTED] = 4,     [IQP_STATUS_ITERATION_LIMIT] = 4,
        [IQP_STATUS_NUMERICAL_ERROR] = 5,
    };
    for (iqp_status status = IQP_STATUS_OPTIMAL; status <= IQP_STATUS_NUMERICAL_ERROR; status++)
        assert_int_equal(ampl_result_number(status) / 100, hundreds[status]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_library_reads_the_same),
        cmocka_unit_test(each_status_is_in_its_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
