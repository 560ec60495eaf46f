#include "io/problem/guard.h"

#include "io/problem/foreign.h"
#include "io/problem/format.h"
#include "io/problem/lp/lexer.h"
#include "io/text/limits.h"

_Static_assert((int)TEXT_STEP <= (int)MAX_WORD, "a run within one step is short enough");

static bool ends_line(char c)
{
    return c == '\n';
}

static bool ends_blanks(char c)
{
    return !ends_word(c);
}

/* Returns whether the run that began at *start is now too long. If not, moves *start to the last
 * run. Those between lie within one step, so only the ends of the new text are looked at. */
static inline bool too_long(const loaded_text *text, size_t seen, size_t *start, bool (*ends)(char),
                            size_t limit)
{
    size_t first = seen, last = text->size;
    while (first < text->size && !ends(text->data[first]))
        first++;
    if (first - *start > limit)
        return true;
    if (first < text->size) {
        while (!ends(text->data[last - 1]))
            last--;
        *start = last;
    }
    return false;
}

static bool is_lp(length_guard *g, const loaded_text *text)
{
    if (g->format == FORMAT_AUTO)
        g->format = format_of_text(text);
    return g->format == FORMAT_LP;
}

static bool refuse(const loaded_text *text, size_t start, const char *what, int limit, io_log *d)
{
    enum { KIB = 1 << 10, MIB = 1 << 20 };
    log_fail(d, text_line_at(text, start), "%s is longer than the limit of %d %s", what,
             limit < MIB ? limit / KIB : limit / MIB, limit < MIB ? "KiB" : "MiB");
    foreign_explain_download(text, d); /* a web page may be one long word */
    return false;
}

bool guard_lengths(void *state, const loaded_text *text, size_t seen, io_log *d)
{
    length_guard *g = state;
    if (text->is_raw) /* it has no words or lines, and its zero bytes count as blank */
        return !too_long(text, seen, &g->blanks, ends_blanks, MAX_BLANKS) ||
               refuse(text, g->blanks, "a stretch of zero bytes", MAX_BLANKS, d);
    if (too_long(text, seen, &g->lp_word, lp_ends_name, MAX_WORD))
        return refuse(text, g->lp_word, "a word", MAX_WORD, d);
    if (too_long(text, seen, &g->word, ends_word, MAX_WORD) && !is_lp(g, text))
        return refuse(text, g->word, "a word", MAX_WORD, d);
    if (too_long(text, seen, &g->line, ends_line, MAX_LINE) && !is_lp(g, text))
        return refuse(text, g->line, "the line", MAX_LINE, d);
    if (too_long(text, seen, &g->blanks, ends_blanks, MAX_BLANKS))
        return refuse(text, g->blanks, "a stretch of blank space", MAX_BLANKS, d);
    return true;
}
