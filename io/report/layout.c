#include "io/report/layout.h"

#include "io/text/escape.h"
#include "io/text/number.h"
#include "io/text/unicode.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

enum { LONGEST_FIELD = 1024 };

phrase layout_number(double value, int digits)
{
    phrase p = {"-"};
    if (isnan(value))
        return p;
    /* Most cells of a large table are 0, small whole numbers or inf, which need no printf. */
    if (value == 0)
        return (phrase){"0"};
    if (isinf(value) || (fabs(value) < 1e6 && value == (int)value))
        format_number(value, p.text);
    else
        snprintf(p.text, sizeof p.text, "%.*g", digits, value);
    return p;
}

phrase layout_seconds(double seconds)
{
    phrase p = {"-"};
    if (seconds < 0.9995)
        snprintf(p.text, sizeof p.text, seconds < 0.01 ? "%.2f ms" : "%.1f ms", 1e3 * seconds);
    else if (!isnan(seconds))
        snprintf(p.text, sizeof p.text, "%.2f s", seconds);
    return p;
}

phrase layout_count(int64_t count, const char *noun)
{
    phrase p;
    snprintf(p.text, sizeof p.text, "%" PRId64 " %s%s", count, noun, count == 1 ? "" : "s");
    return p;
}

static void pad(FILE *out, long blanks)
{
    for (; blanks > 0; blanks--)
        putc_unlocked(' ', out);
}

/* The length of the first line of text: up to the last blank that fits, if all does not. */
static int first_line(const char *text, int width)
{
    const int length = (int)strlen(text);
    const char *blank = length > width ? memrchr(text, ' ', width + 1) : NULL;
    return blank ? (int)(blank - text) : length;
}

void layout_field(FILE *out, const char *label, const char *format, ...)
{
    char text[LONGEST_FIELD];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    const int indent = label ? LAYOUT_LABEL_WIDTH : 0;
    for (const char *rest = text; *rest; label = NULL) {
        const int length = first_line(rest, LAYOUT_WIDTH - indent);
        fprintf(out, "%-*s%.*s\n", indent, label ? label : "", length, rest);
        rest += length + (rest[length] == ' ');
    }
}

void layout_unbroken_field(FILE *out, const char *label, const char *text)
{
    fprintf(out, "%-*s%s\n", LAYOUT_LABEL_WIDTH, label, text);
}

int layout_widen(int width, const char *name, int most)
{
    const size_t needed = escaped_width(name);
    if (needed <= (size_t)width)
        return width;
    return needed < (size_t)most ? (int)needed : most;
}

void layout_name_cut(FILE *out, const char *name, int width)
{
    if (escaped_width(name) > (size_t)width) {
        fputs("...", out);
        width -= 3;
        const size_t length = strlen(name), most_bytes = UTF8_LONGEST * (size_t)width;
        name += length > most_bytes ? length - most_bytes : 0;
        while (utf8_continues(*name) || escaped_width(name) > (size_t)width)
            name++;
    }
    layout_name(out, name, width);
}

void layout_name(FILE *out, const char *name, int width)
{
    long used = (long)escaped_width(name);
    print_escaped(out, name);
    if (used > width) {
        putc_unlocked('\n', out);
        used = 0;
    }
    pad(out, width - used);
}

void layout_cell(FILE *out, const char *text, int width)
{
    pad(out, 2);
    pad(out, width - (long)strlen(text));
    fputs_unlocked(text, out);
}
