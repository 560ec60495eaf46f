/* Summaries and tables of known results. */
#include "io/result/table/csv.h"
#include "io/result/table/expect.h"
#include "tests/support/unit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool read_known(const char *text, expectations *e, io_log *d)
{
    summary_table table;
    *e = (expectations){0};
    return summary_read_bytes(text, strlen(text), SUMMARY_RESULTS, &table, d) &&
           expect_index(e, table, d);
}

/* The row, compared with the table; its expected_status does not outlive the table. */
static summary_row compared(const char *table, const char *file, const char *status,
                            double objective, const char *sense)
{
    expectations e;
    io_log d;
    summary_row row = summary_row_empty();
    row.file = file;
    row.problem = "inner";
    row.status = status;
    row.objective = objective;
    row.sense = sense;
    assert_true(read_known(table, &e, &d));
    expect_compare(&e, &row);
    expect_free(&e);
    return row;
}

static double expected_of(const char *table, const char *file)
{
    return compared(table, file, "optimal", 0, "minimize").expected_objective;
}

static void numbers_are_read_as_spreadsheets_show_them(void **state)
{
    (void)state;
    const char *const same[] = {"-1234.5",
                                "-1234,5",
                                "-1.234,5",
                                "-1,234.5",
                                "-1,2345E+03",
                                ("\xe2\x88\x92"
                                 "1234,50")};
    double value;
    for (size_t k = 0; k < sizeof same / sizeof *same; k++)
        assert_true(csv_number(same[k], &value) && value == -1234.5);
    assert_true(csv_number("1.234.567", &value) && value == 1234567);
    assert_true(csv_number("1,234", &value) && value == 1.234);
    assert_false(csv_number("1,2,3", &value));
    assert_false(csv_number("1.5,2", &value));
}

static void tables_are_read_as_spreadsheets_save_them(void **state)
{
    (void)state;
    const char *const tables[] = {
        "file,objective\np.qps,2.5",
        "\xef\xbb\xbf\"Objective\",\"a;b;c\",\"FILE\"\r\n\"2,5\",\"x\r\n\"\"y\",\"p.qps\"\r\n",
        ";;\n\nName ; Status;objective\n;;\n p ;Local Optimum; 2,5;;\n",
        "instance\tseconds\tobjective\rP\tn/a\t2.5\r",
        "Known results, as of May; see notes\n\nStatus\nname\tobjective\np\t2,5\n",
        "\"Results, 2 of 3\";\n;\nname;objective\np;2,5\n",
        "sep=|\nfile|objective\np.qps|'-0\np.qps|2.5\n"};
    for (size_t k = 0; k < sizeof tables / sizeof *tables; k++)
        assert_true(expected_of(tables[k], "suite/p.qps") == 2.5);
}

static void bad_tables_are_refused_at_their_line(void **state)
{
    (void)state;
    const struct {
        const char *text, *cause;
        long line;
    } cases[] = {{"", "empty", 0},
                 {"\np.qps,optimal\n", "no column 'file'", 2},
                 {"A title\nfile,note\n", "no column 'status'", 2},
                 {"file,note\n", "no column 'status'", 1},
                 {"file,status\n\"a\nb\",optimal\nc,solved\n", "unknown status 'solved'", 4},
                 {"file,objective\np,2,5\n", "more cells", 2},
                 {"file,objective\n\"p,2\nq,3\n", "never closed", 2}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        expectations e;
        io_log d;
        assert_false(read_known(cases[k].text, &e, &d));
        assert_non_null(strstr(d.error.text, cases[k].cause));
        assert_int_equal(d.error.line, cases[k].line);
        expect_free(&e);
    }
}

static void the_most_exact_name_wins(void **state)
{
    (void)state;
    const char *table = "file,objective\nold/a/p.qps,1\nold/b/p.qps,2\nq.lp,3\nq.qps,4\n"
                        "r.qps,5\nx/r.qps,6\ninner.qps,7\n";
    assert_true(expected_of(table, "new/b/p.qps") == 2);
    assert_true(isnan(expected_of(table, "c/p.qps")));
    assert_true(expected_of(table, "q.lp") == 3);
    assert_true(isnan(expected_of(table, "q.mps")));
    assert_true(expected_of(table, "y/r.qps") == 5);
    assert_true(expected_of(table, "x/r.qps") == 6);
    assert_true(expected_of(table, "INNER.MPS.gz") == 7);
    assert_true(isnan(expected_of(table, "outer.qps")));
    assert_true(expected_of("name,objective\ninner,8\n", "outer.qps") == 8);
}

static void each_mark_is_given_when_it_should_be(void **state)
{
    (void)state;
    const struct {
        const char *known, *status;
        double objective;
        const char *sense, *mark;
    } cases[] = {
        {"optimal,1000", "local_optimum", 1000.0009, "minimize", EXPECT_MATCHED},
        {"optimal,1000", "optimal", 1000.0011, "minimize", EXPECT_WORSE},
        {"optimal,1000", "optimal", 1000.0011, "maximize", EXPECT_BETTER},
        {",-inf", "optimal", 0, "minimize", EXPECT_WORSE},
        {"optimal,", "optimal", 5, "minimize", EXPECT_MATCHED},
        {",5", "stationary", 5, "minimize", EXPECT_MATCHED},
        {",5", "time_limit", 5, "minimize", EXPECT_WORSE},
        {"local_optimum,5", "stationary", 5, "minimize", EXPECT_WORSE},
        {"stationary,5", "local_optimum", 5, "minimize", EXPECT_BETTER},
        {"unbounded,1", "unbounded", 2, "minimize", EXPECT_MATCHED},
        {"infeasible,", "optimal", 2, "minimize", EXPECT_WORSE},
        {"optimal,1", SUMMARY_ERROR, NAN, "", EXPECT_WORSE},
        {"error,", SUMMARY_ERROR, NAN, "", EXPECT_MATCHED},
        {"time_limit,1", "optimal", 2, "minimize", EXPECT_BETTER},
        {",", "optimal", 2, "minimize", EXPECT_UNLISTED},
    };
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        char table[64];
        snprintf(table, sizeof table, "file,status,objective\np,%s\n", cases[k].known);
        assert_string_equal(
            compared(table, "p", cases[k].status, cases[k].objective, cases[k].sense).comparison,
            cases[k].mark);
    }
}

/* The fixture was written by version 1.0.0 and must never be regenerated. Each of its lines must
 * begin the line that is written for it now, since new columns go at the end. */
static void a_stored_summary_is_read_whole(void **state)
{
    (void)state;
    const char *path = "tests/cli/fixtures/stored.csv";
    summary_table table;
    io_log d;
    assert_true(summary_read(path, (stop_test){0}, SUMMARY_WHOLE, &table, &d));
    assert_int_equal(table.count, 2);
    assert_string_equal(table.rows[1].file, "=a, \"b\".qps");
    FILE *stored = fopen(path, "r"), *written = tmpfile();
    assert_true(stored && written);
    summary_write_header(written);
    for (size_t r = 0; r < table.count; r++) {
        summary_row *copy = summary_row_copy(&table.rows[r]);
        summary_write_row(written, copy);
        free(copy);
    }
    assert_int_equal(fseek(written, 0, SEEK_SET), 0);
    for (char then[1024], now[1024]; fgets(then, sizeof then, stored);) {
        assert_non_null(fgets(now, sizeof now, written));
        assert_memory_equal(then, now, strcspn(then, "\r\n"));
    }
    fclose(stored);
    fclose(written);
    summary_table_free(&table);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_spreadsheets_show_them),
        cmocka_unit_test(tables_are_read_as_spreadsheets_save_them),
        cmocka_unit_test(bad_tables_are_refused_at_their_line),
        cmocka_unit_test(the_most_exact_name_wins),
        cmocka_unit_test(each_mark_is_given_when_it_should_be),
        cmocka_unit_test(a_stored_summary_is_read_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
