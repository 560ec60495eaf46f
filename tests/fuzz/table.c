/* The reader of summaries and expected results, and the comparison of a table with itself. */
#include "io/result/table/expect.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    summary_table table;
    io_log d;
    bool ok =
        summary_read_bytes(bytes, size, size % 2 ? SUMMARY_WHOLE : SUMMARY_RESULTS, &table, &d);
    if (ok) {
        expectations known;
        ok = expect_index(&known, table, &d);
        for (size_t k = 0; ok && k < known.table.count; k++) {
            summary_row row = known.table.rows[k];
            expect_compare(&known, &row);
        }
        expect_free(&known);
    }
    check_diagnostics(&d, ok);
    return 0;
}
