#include "io/result/table/csv.h"

#include "io/text/number.h"

#include <string.h>
#include <strings.h>

/* The apostrophe is among them so that taking one off again is never in doubt. */
static bool needs_apostrophe(const char *text)
{
    text += strspn(text, " ");
    return *text && strchr("=+-@\t\r'", *text);
}

void csv_write_text(FILE *out, const char *text)
{
    /* Semicolons too, for the spreadsheets that split lines there. */
    const bool quoted = strpbrk(text, "\",;\t\r\n") != NULL;
    if (quoted)
        putc('"', out);
    if (needs_apostrophe(text))
        putc('\'', out);
    for (; *text; text++) {
        if (*text == '"')
            putc('"', out);
        putc(*text, out);
    }
    if (quoted)
        putc('"', out);
}

const char *csv_plain_text(const char *field)
{
    return field + (*field == '\'' && needs_apostrophe(field + 1));
}

static char commonest_separator(const char *line)
{
    char best = ',';
    int most = 0;
    for (const char *candidate = ",;\t"; *candidate; candidate++) {
        int count = 0;
        bool quoted = false;
        for (const char *c = line; *c && (quoted || *c != '\n'); c++) {
            quoted ^= *c == '"';
            count += !quoted && *c == *candidate;
        }
        if (count > most) {
            most = count;
            best = *candidate;
        }
    }
    return best;
}

csv_reader csv_begin(loaded_text *text)
{
    char *data = text->data;
    if (text->size == 0)
        return (csv_reader){0};
    if (strncasecmp(data, "sep=", 4) == 0 && data[4] != '\n' && data[5] == '\n')
        return (csv_reader){data + 6, data[4], 2, true};
    return (csv_reader){data, ',', 1, false};
}

void csv_guess_separator(csv_reader *r)
{
    if (!r->declared)
        r->separator = commonest_separator(r->at);
}

/* Copy what stands between quotes down to *out, and step past the closing one. */
static bool unquote(csv_reader *r, char **out)
{
    for (r->at++; *r->at; r->at++) {
        if (*r->at == '"' && *++r->at != '"')
            return true;
        r->line += *r->at == '\n';
        *(*out)++ = *r->at;
    }
    return false;
}

char *csv_field(csv_reader *r, bool *last, io_log *d)
{
    const long line = r->line;
    while (*r->at == ' ' && r->separator != ' ')
        r->at++;
    char *field = r->at, *out = field;
    if (*r->at == '"' && !unquote(r, &out)) {
        log_fail(d, line, "a quotation mark is never closed");
        return NULL;
    }
    while (*r->at != r->separator && *r->at != '\n')
        *out++ = *r->at++;
    *last = *r->at++ == '\n';
    r->line += *last;
    while (out > field && (out[-1] == ' ' || out[-1] == '\t'))
        out--;
    *out = '\0';
    return field;
}

/* The last point or comma, unless that mark occurs twice and so only groups digits. */
static const char *decimal_mark(const char *field)
{
    const char *point = strrchr(field, '.'), *comma = strrchr(field, ',');
    const char *mark = point && (!comma || point > comma) ? point : comma;
    return mark && strchr(field, *mark) == mark ? mark : NULL;
}

bool csv_number(const char *field, double *value)
{
    char plain[128];
    size_t length = 0;
    const char *mark = decimal_mark(field);
    for (const char *c = field; *c; c++) {
        const bool groups = c != mark && strchr(".,", *c) && strspn(c + 1, "0123456789") == 3;
        if (length == sizeof plain)
            return false;
        if (!groups)
            plain[length++] = c == mark ? '.' : *c;
    }
    return parse_number(plain, length, value);
}
