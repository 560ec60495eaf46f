#include "io/report/text/batch.h"

#include "core/data/result.h"
#include "io/report/layout.h"
#include "io/result/table/expect.h"

#include <math.h>
#include <string.h>

/* Added to each time in the mean, so that the quickest solves do not rule it. */
#define SHIFT_SECONDS 0.01

enum { LONGEST_NAME = 60 };

#define LINE_FORMAT " %8s %8s  %-15s %16s %8s %9s"
#define PROOF_FORMAT " %8s  %-*s"

/* Of the longest ending. */
enum { ENDING_WIDTH = 15 };

void report_batch_fit(batch_layout *layout, const char *name)
{
    layout->name_width = layout_widen(layout->name_width, "File", LONGEST_NAME);
    layout->name_width = layout_widen(layout->name_width, name, LONGEST_NAME);
}

void report_batch_header(FILE *out, batch_layout layout)
{
    layout_name(out, "File", layout.name_width);
    fprintf(out, LINE_FORMAT, "Vars", "Rows", "Status", "Objective", "Pivots", "Time");
    if (layout.global)
        fprintf(out, PROOF_FORMAT, "Gap", layout.compared ? ENDING_WIDTH : 0, "Unfinished");
    fputs(layout.compared ? "  Expected\n" : "\n", out);
}

void report_batch_line(FILE *out, batch_layout layout, const char *name, const summary_row *row)
{
    layout_name_cut(out, name, layout.name_width);
    fprintf(out, LINE_FORMAT, layout_number(row->variables, 10).text,
            layout_number(row->constraints, 10).text, row->status,
            layout_number(row->objective, 10).text, layout_number(row->iterations, 15).text,
            layout_seconds(row->seconds).text);
    const char *unfinished = summary_unfinished_proof(row);
    if (layout.global)
        fprintf(out, PROOF_FORMAT, layout_number(row->relative_gap, 2).text,
                layout.compared ? ENDING_WIDTH : 0, unfinished ? unfinished : "-");
    fprintf(out, "%s%s\n", layout.compared ? "  " : "", row->comparison);
}

/* "3 optimal, 1 infeasible". */
typedef struct {
    char text[512];
} tally;

static void tally_add(tally *t, size_t count, const char *word)
{
    const size_t used = strlen(t->text);
    if (count > 0)
        snprintf(t->text + used, sizeof t->text - used, "%s%zu %s", used ? ", " : "", count, word);
}

static void tally_word(tally *t, batch_totals totals, bool comparison, const char *word)
{
    size_t count = 0;
    for (size_t k = 0; k < totals.count; k++) {
        const summary_row *row = totals.rows[k];
        count += row && strcmp(comparison ? row->comparison : row->status, word) == 0;
    }
    tally_add(t, count, word);
}

static void print_statuses(FILE *out, batch_totals totals)
{
    tally t = {""};
    size_t unstarted = 0;
    for (iqp_status status = IQP_STATUS_OPTIMAL; status <= IQP_STATUS_NUMERICAL_ERROR; status++)
        tally_word(&t, totals, false, status_name(status));
    tally_word(&t, totals, false, SUMMARY_ERROR);
    for (size_t k = 0; k < totals.count; k++)
        unstarted += !totals.rows[k];
    tally_add(&t, unstarted, "not started");
    layout_field(out, "Problems", "%zu%s%s", totals.count, totals.count ? ": " : "", t.text);
}

static void print_comparisons(FILE *out, batch_totals totals)
{
    const char *const words[] = {EXPECT_MATCHED, EXPECT_BETTER, EXPECT_WORSE, EXPECT_UNLISTED};
    tally t = {""};
    for (size_t k = 0; k < sizeof words / sizeof *words; k++)
        tally_word(&t, totals, true, words[k]);
    layout_field(out, "Expected", "%s", t.text);
}

static void print_proofs(FILE *out, batch_totals totals)
{
    int64_t unfinished = 0;
    for (size_t k = 0; k < totals.count; k++)
        unfinished += totals.rows[k] && summary_unfinished_proof(totals.rows[k]);
    layout_field(out, "Unfinished", "%s", layout_count(unfinished, "proof").text);
}

static void print_times(FILE *out, batch_totals totals)
{
    double logarithms = 0;
    int64_t timed = 0;
    for (size_t k = 0; k < totals.count; k++) {
        if (totals.rows[k] && totals.rows[k]->seconds >= 0) {
            logarithms += log1p(totals.rows[k]->seconds / SHIFT_SECONDS);
            timed++;
        }
    }
    if (timed > 0)
        layout_field(out, "Mean time", "%s (shifted geometric mean of %s, shift %g s)",
                     layout_seconds(SHIFT_SECONDS * expm1(logarithms / (double)timed)).text,
                     layout_count(timed, "solve").text, SHIFT_SECONDS);
    layout_field(out, "Wall time", "%s", layout_seconds(totals.wall_seconds).text);
}

void report_batch_totals(FILE *out, batch_layout layout, batch_totals totals)
{
    print_statuses(out, totals);
    if (layout.global)
        print_proofs(out, totals);
    if (layout.compared)
        print_comparisons(out, totals);
    if (totals.resumed > 0)
        layout_field(out, "Resumed", "%s kept from an earlier run",
                     layout_count((int64_t)totals.resumed, "result").text);
    print_times(out, totals);
}
