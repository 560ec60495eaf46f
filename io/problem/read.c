#include "io/problem/read.h"

#include "io/problem/format.h"
#include "io/problem/guard.h"
#include "io/problem/lp/lexer.h"
#include "io/problem/parsers.h"
#include "io/text/unicode.h"

#include <stdlib.h>

enum { NO_BREAK_LENGTH = sizeof UTF8_NO_BREAK_SPACE - 1, MOST_READINGS = 2 };

/* Copy text, with a blank for each no-break space. If `ends` is given, those between two
 * characters that do not end a name are kept. The copy may be the text itself. */
static void blank_no_breaks(const loaded_text *text, loaded_text *copy, bool (*ends)(char))
{
    const char *at = text->data, *end = at + text->size;
    char *out = copy->data;
    for (char before = '\n'; at < end; before = out[-1]) {
        const char *after = at;
        while (utf8_is_no_break(after))
            after += NO_BREAK_LENGTH;
        const bool blank = after > at && (!ends || ends(before) || ends(*after));
        do {
            *out++ = (char)(blank ? ' ' : *at);
            at += blank ? NO_BREAK_LENGTH : 1;
        } while (at < after);
    }
    copy->size = out - copy->data;
    memset(out, 0, TEXT_PADDING);
}

/* A no-break space is a blank outside a name, but only parsing tells where names end. So a text
 * that has any is read first with all as blanks, then with those inside a word kept. */
static int prepare_readings(loaded_text readings[MOST_READINGS], file_format format)
{
    if (readings[0].is_raw || !strstr(readings[0].data, UTF8_NO_BREAK_SPACE))
        return 1;
    if (format == FORMAT_NL) { /* its names are in other files */
        blank_no_breaks(&readings[0], &readings[0], NULL);
        return 1;
    }
    readings[1].data = malloc(readings[0].size + TEXT_PADDING);
    if (!readings[1].data)
        return 0;
    blank_no_breaks(&readings[0], &readings[1], format == FORMAT_LP ? lp_ends_name : ends_word);
    blank_no_breaks(&readings[0], &readings[0], NULL);
    return MOST_READINGS;
}

/* The first attempt that succeeds counts, or else the first of those that got farthest. */
static bool parse(loaded_text readings[MOST_READINGS], reader_options options, qp *problem,
                  io_log *diagnostics)
{
    static draft_parser *const parsers[][3] = {
        [FORMAT_MPS] = {parse_free_mps, parse_fixed_mps},
        [FORMAT_FREE_MPS] = {parse_free_mps},
        [FORMAT_FIXED_MPS] = {parse_fixed_mps},
        [FORMAT_LP] = {parse_lp},
        [FORMAT_QPLIB] = {parse_qplib},
        [FORMAT_GALAHAD] = {parse_qplib},
        [FORMAT_NL] = {parse_nl},
    };
    const int count = prepare_readings(readings, options.format);
    if (count == 0)
        return log_no_memory(diagnostics);
    long farthest = -1;
    for (draft_parser *const *parser = parsers[options.format]; *parser; parser++)
        for (int k = 0; k < count; k++) {
            io_log found = {0};
            long reached;
            const bool ok = draft_read(*parser, &readings[k], options, problem, &found, &reached);
            const bool final = ok || found.out_of_memory || found.stopped;
            if (final || reached > farthest) {
                *diagnostics = found;
                farthest = reached;
            }
            if (final)
                return ok;
        }
    return false;
}

static void sort_warnings(io_log *d)
{
    for (int k = 1; k < d->warning_count; k++)
        for (log_entry *m = &d->warnings[k]; m > d->warnings && m[-1].line > m->line; m--) {
            const log_entry later = m[-1];
            m[-1] = *m;
            *m = later;
        }
}

static bool read_from(text_origin origin, reader_options options, qp *problem, io_log *diagnostics)
{
    *problem = (qp){0};
    *diagnostics = (io_log){0};
    if (options.format == FORMAT_AUTO && origin.path)
        options.format = format_of_path(origin.path);
    if (options.extras)
        *options.extras = (read_extras){0};
    options.path = origin.path;
    origin.stop = options.stop;
    length_guard lengths = {.format = options.format};
    loaded_text readings[MOST_READINGS] = {0};
    const bool may_be_nl = options.format == FORMAT_AUTO || options.format == FORMAT_NL;
    const text_guard guard = {guard_lengths, &lengths, may_be_nl ? opens_binary_nl : NULL};
    if (!text_load_guarded(origin, guard, &readings[0], diagnostics))
        return false;
    if (options.format == FORMAT_AUTO)
        options.format = format_of_text(&readings[0]);
    const bool ok = strspn(readings[0].data, " \t\n") == readings[0].size
                        ? log_fail(diagnostics, 1, "the file is empty")
                        : parse(readings, options, problem, diagnostics);
    for (int k = 0; k < MOST_READINGS; k++)
        text_free(&readings[k]);
    if (!ok && options.extras) {
        free(options.extras->start);
        options.extras->start = NULL;
    }
    sort_warnings(diagnostics);
    return ok;
}

bool problem_from_file(const char *path, reader_options options, qp *problem, io_log *diagnostics)
{
    return read_from((text_origin){.path = path}, options, problem, diagnostics);
}

bool problem_from_bytes(const void *bytes, size_t size, reader_options options, qp *problem,
                        io_log *diagnostics)
{
    return read_from((text_origin){.bytes = bytes, .size = size}, options, problem, diagnostics);
}
