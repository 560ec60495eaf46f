#include "io/report/html/text.h"

#include "io/text/escape.h"
#include "io/text/number.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { LONGEST_TEXT = 4096 };

/* Write the text, with each of the characters in `special` as a numeric escape. */
static void write_escaped(FILE *out, const char *text, const char *special, const char *escape)
{
    char visible[LONGEST_TEXT];
    const size_t needed = escape_text(visible, sizeof visible, text);
    for (const char *c = visible; *c;) {
        const size_t plain = strcspn(c, special);
        fwrite(c, 1, plain, out);
        c += plain;
        if (*c)
            fprintf(out, escape, *c++);
    }
    if (needed >= sizeof visible)
        fputs("…", out);
}

void html_text(FILE *out, const char *text)
{
    write_escaped(out, text, "<>&\"'", "&#%d;");
}

void html_json_text(FILE *out, const char *text)
{
    fputc('"', out);
    write_escaped(out, text, "<>&\"'\\", "\\u%04x");
    fputc('"', out);
}

void html_path(FILE *out, const char *path)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
    while (path[0] == '/' && path[1] == '/') /* Two slashes would begin a host's name. */
        path++;
    for (; *path; path++) {
        if (strchr(plain, *path))
            fputc(*path, out);
        else
            fprintf(out, "%%%02X", (unsigned char)*path);
    }
}

html_word html_number(double value, int digits)
{
    html_word word = {""};
    if (isinf(value))
        return value > 0 ? (html_word){"∞"} : (html_word){"-∞"};
    if (value == 0)
        return (html_word){"0"};
    if (fabs(value) < 1e6 && value == trunc(value))
        format_number(value, word.text);
    else if (!isnan(value))
        snprintf(word.text, sizeof word.text, "%.*g", digits, value);
    return word;
}

html_word html_count(int64_t count)
{
    char digits[24];
    html_word word = {""};
    const int length = snprintf(digits, sizeof digits, "%" PRId64, count);
    for (int i = 0, end = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            word.text[end++] = ',';
        word.text[end++] = digits[i];
    }
    return word;
}

html_word html_duration(double seconds)
{
    static const double ROUNDS_TO_1000 = 999.5;
    html_word word;
    if (seconds * 1e6 < ROUNDS_TO_1000)
        snprintf(word.text, sizeof word.text, "%.0f µs", seconds * 1e6);
    else if (seconds * 1e3 < ROUNDS_TO_1000)
        snprintf(word.text, sizeof word.text, "%.3g ms", seconds * 1e3);
    else
        snprintf(word.text, sizeof word.text, seconds < 100 ? "%.3g s" : "%.0f s", seconds);
    return word;
}
