/* The text report, on results that no small solve would give. */
#include "io/problem/read.h"
#include "io/report/text/report.h"
#include "io/text/escape.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

#define LONG_NAME "shipment_from_z\xc3\xbcrich_to_\xe6\x9d\xb1\xe4\xba\xac_in_week_52"

static const char MODEL[] = "ROWS\n N cost\n G \x1b[2J\nCOLUMNS\n " LONG_NAME " \x1b[2J 1\n"
                            "RHS\n rhs \x1b[2J -1.23456789e-100\nENDATA\n";

static char *report_of(iqp_status status, proof_kind proof, bool exact)
{
    const double wide = -1.2345678901234e-100;
    double numbers[] = {wide, -wide};
    constraint_state states[] = {STATE_INACTIVE, STATE_LOWER};
    trace_event pivot = {EVENT_PIVOT, 9999999, wide,
                         .pivot = {9999999, 0, 1, 99999999, false, wide, wide, wide, {0}, 0, 0, 0}};
    const solve_result result = {.status = status,
                                 .proof = proof,
                                 .objective = wide,
                                 .residuals = {-wide, -wide, -wide},
                                 .value = numbers,
                                 .multiplier = numbers,
                                 .state = states,
                                 .ray = numbers,
                                 .farkas = numbers,
                                 .events = &pivot,
                                 .event_count = 1};
    qp p;
    io_log d;
    assert_true(problem_from_bytes(MODEL, strlen(MODEL), (reader_options){0}, &p, &d));
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    report_heading(out, "p.qps", &p);
    report_outcome(out,
                   &(solver_run){.file = "p.qps",
                                 .problem = &p,
                                 .result = &result,
                                 .options = {{.exact = exact, .trace = TRACE_ALL}, .stats = true}});
    fclose(out);
    qp_free(&p);
    return text;
}

static void every_report_fits_100_columns_and_is_harmless(void **state)
{
    (void)state;
    for (iqp_status status = IQP_STATUS_OPTIMAL; status < STATUS_COUNT; status++) {
        for (proof_kind proof = 0; proof < PROOF_COUNT; proof++) {
            char *text = report_of(status, proof, false), *rest = text;
            assert_null(strchr(text, '\x1b'));
            assert_non_null(strstr(text, status_name(status)));
            for (const char *line; (line = strsep(&rest, "\n"));)
                assert_in_range(escaped_width(line), 0, 100);
            free(text);
        }
    }
}

static void a_long_name_is_whole_in_tables_and_keeps_its_end_in_the_trace(void **state)
{
    (void)state;
    char *text = report_of(IQP_STATUS_OPTIMAL, PROOF_CONVEX, false);
    assert_non_null(strstr(text, "\n" LONG_NAME "\n"));
    assert_non_null(strstr(text, "* ...\xe4\xba\xac_in_week_52  "));
    assert_non_null(strstr(text, "\n\\x1b[2J "));
    free(text);
}

static void exact_is_advised_only_if_it_was_not_tried(void **state)
{
    (void)state;
    for (int exact = 0; exact <= 1; exact++) {
        char *text = report_of(IQP_STATUS_NUMERICAL_ERROR, PROOF_NONE, exact);
        assert_int_equal(strstr(text, "Try") == NULL, exact);
        free(text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_report_fits_100_columns_and_is_harmless),
        cmocka_unit_test(a_long_name_is_whole_in_tables_and_keeps_its_end_in_the_trace),
        cmocka_unit_test(exact_is_advised_only_if_it_was_not_tried),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
