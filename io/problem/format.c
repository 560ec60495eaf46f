#include "io/problem/format.h"

#include "io/text/codec/codec.h"
#include "io/text/unicode.h"

bool format_from_name(const char *name, file_format *format)
{
    static const char *const names[] = {
        [FORMAT_AUTO] = "auto",           [FORMAT_MPS] = "mps", [FORMAT_FREE_MPS] = "free-mps",
        [FORMAT_FIXED_MPS] = "fixed-mps", [FORMAT_LP] = "lp",   [FORMAT_QPLIB] = "qplib",
        [FORMAT_GALAHAD] = "galahad",     [FORMAT_NL] = "nl",
    };
    const word w = word_of(word_is(word_of(name), "qps") ? "mps" : name);
    for (file_format f = FORMAT_AUTO; f <= FORMAT_NL; f++)
        if (word_is(w, names[f])) {
            *format = f;
            return true;
        }
    return false;
}

static bool has_ending(word path, const char *ending)
{
    const size_t length = strlen(ending);
    return path.length >= length && word_is((word){word_end(path) - length, length}, ending);
}

size_t compression_suffix(const char *path)
{
    const codec *c = codec_of_path(path);
    return c ? strlen(c->suffix) : 0;
}

bool path_is_gzip(const char *path)
{
    return has_ending(word_of(path), ".gz");
}

file_format format_of_path(const char *path)
{
    word stem = word_of(path);
    stem.length -= compression_suffix(path);
    if (has_ending(stem, ".mps") || has_ending(stem, ".qps"))
        return FORMAT_MPS;
    if (has_ending(stem, ".lp"))
        return FORMAT_LP;
    if (has_ending(stem, ".nl"))
        return FORMAT_NL;
    return has_ending(stem, ".qplib") ? FORMAT_QPLIB : FORMAT_AUTO;
}

objective_sense sense_of_word(word w)
{
    if (!word_starts(w, "min") && !word_starts(w, "max"))
        return SENSE_NONE;
    const word rest = {w.text + 3, w.length - 3};
    if (rest.length && !word_is(rest, "imize") && !word_is(rest, "imise") && !word_is(rest, "imum"))
        return SENSE_NONE;
    return word_starts(w, "min") ? SENSE_MINIMIZE : SENSE_MAXIMIZE;
}

/* Like word_at, but no-break spaces are blanks: only keywords and numbers matter here. */
static word keyword_at(const char *at)
{
    for (at = skip_blanks(at); utf8_is_no_break(at);)
        at = skip_blanks(at + strlen(UTF8_NO_BREAK_SPACE));
    const char *end = at;
    while (!ends_word(*end) && !utf8_is_no_break(end))
        end++;
    return word_between(at, end);
}

/* The first word of the next line that is a comment in no format; empty at the end. */
static word next_first_word(const char **at)
{
    while (**at) {
        const word w = keyword_at(*at);
        const char *end = strchrnul(*at, '\n');
        *at = *end ? end + 1 : end;
        if (w.length > 0 && !strchr("*$\\!%#", w.text[0]))
            return w;
    }
    return word_of("");
}

word leading_letters(word w)
{
    size_t length = 0;
    while (length < w.length && is_letter(w.text[length]))
        length++;
    return (word){w.text, length};
}

bool word_is_one_of(word w, const char *const *keywords)
{
    while (*keywords && !word_is(w, *keywords))
        keywords++;
    return *keywords;
}

/* A file without an objective opens with its rows or bounds. */
static bool opens_lp(word first)
{
    static const char *const headers[] = {"subject", "such",   "st",    "st.",
                                          "s.t.",    "bounds", "bound", NULL};
    return sense_of_word(leading_letters(first)) || word_is_one_of(first, headers);
}

/* Whether ROWS stands alone on a line, and COLUMNS or ENDATA starts a later one. */
static bool has_mps_sections(const char *at)
{
    bool rows = false;
    for (word w = next_first_word(&at); w.length > 0; w = next_first_word(&at)) {
        if (rows && (word_is(w, "columns") || word_is(w, "endata")))
            return true;
        rows = rows || (word_is(w, "rows") && keyword_at(word_end(w)).length == 0);
    }
    return false;
}

/* One of the letters, then four lines that each begin with a count. No other format opens so. */
static bool opens_nl(const char *at, size_t size, const char *letters)
{
    const char *end = at + size;
    if (size < 2 || !at[0] || !strchr(letters, lower_case(at[0])) || is_letter(at[1]))
        return false;
    for (int line = 0; line < 4; line++) {
        at = memchr(at, '\n', (size_t)(end - at));
        if (!at)
            return false;
        for (at++; at < end && is_blank(*at);)
            at++;
        if (at == end || !is_digit(*at))
            return false;
    }
    return true;
}

bool opens_binary_nl(const char *head, size_t size)
{
    return opens_nl(head, size, "bhz");
}

file_format format_of_text(const loaded_text *text)
{
    if (text->is_raw)
        return FORMAT_NL;
    const char *at = text->data;
    const word first = next_first_word(&at), second = next_first_word(&at);
    const word third = next_first_word(&at), fourth = next_first_word(&at);
    if (second.length == 3 && sense_of_word(third) && fourth.length && is_digit(fourth.text[0]))
        return FORMAT_QPLIB;
    /* The title of an MPS file may well begin with "Minimize". */
    if (opens_lp(first) && !has_mps_sections(text->data))
        return FORMAT_LP;
    const bool is_nl = opens_nl(text->data, text->size, "g") && !has_mps_sections(text->data);
    return is_nl ? FORMAT_NL : FORMAT_MPS;
}
