/* How the search improved on the first optimum. */
#include "io/report/layout.h"
#include "io/report/text/sections.h"

#include <inttypes.h>

enum { HISTORY_ROWS = 20 };

void section_search(FILE *out, const search_record *search)
{
    if (!search->ran || search->history_length == 0)
        return;
    const int64_t last = search->history_length - 1;
    const int64_t steps = last < HISTORY_ROWS ? last : HISTORY_ROWS - 1;
    fprintf(out, "%12s  %12s  %20s\n", "Search time", "Start", "Best objective");
    for (int64_t row = 0; row <= steps; row++) {
        const improvement *h = &search->history[steps ? row * last / steps : 0];
        fprintf(out, "%12s  %12" PRId64 "  %20s\n", layout_seconds(h->seconds).text, h->start,
                layout_number(h->objective, LAYOUT_OBJECTIVE_DIGITS).text);
    }
    if (steps < last)
        fprintf(out, "  Thinned; --json holds all %d.\n", search->history_length);
    putc('\n', out);
}
