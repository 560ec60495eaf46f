#include "io/problem/nl/scanner.h"

#include <limits.h>
#include <stdint.h>

static _Noreturn void refuse_end(nl_scanner *s)
{
    REFUSE(s->d, "the file is cut short");
}

static void leave_line(nl_scanner *s)
{
    const char *end = memchr(s->at, '\n', (size_t)(s->end - s->at));
    s->at = end ? end + 1 : s->end;
    s->in_line = false;
}

bool nl_try_record(nl_scanner *s)
{
    do {
        if (s->in_line)
            leave_line(s);
        if (s->at == s->end)
            return false;
        s->d->line++;
        draft_proceed(s->d, 1);
        s->in_line = !s->binary;
    } while (s->in_line && !nl_has_field(s));
    return true;
}

void nl_record(nl_scanner *s)
{
    if (!nl_try_record(s))
        refuse_end(s);
}

/* The header of a binary file is text whose line ends the loader has left alone. */
static bool ends_field(char c)
{
    return ends_word(c) || c == '#' || c == '\r';
}

bool nl_has_field(const nl_scanner *s)
{
    return !ends_field(*skip_blanks(s->at));
}

static word next_field(nl_scanner *s)
{
    if (!nl_has_field(s))
        REFUSE(s->d, "the line has too few numbers");
    const char *first = s->at = skip_blanks(s->at);
    while (!ends_field(*s->at))
        s->at++;
    if (s->unended && s->at + 1 == s->end)
        REFUSE(s->d, "the file is cut short, perhaps inside a number: its last line has no end");
    return word_between(first, s->at);
}

static void take_bytes(nl_scanner *s, void *out, size_t size)
{
    if ((size_t)(s->end - s->at) < size)
        refuse_end(s);
    for (size_t k = 0; k < size; k++)
        ((char *)out)[k] = s->at[s->swapped ? size - 1 - k : k];
    s->at += size;
}

char nl_letter(nl_scanner *s)
{
    char letter;
    if (!s->binary)
        s->at = skip_blanks(s->at);
    take_bytes(s, &letter, 1);
    return letter;
}

int nl_integer(nl_scanner *s)
{
    if (s->binary) {
        int32_t value;
        take_bytes(s, &value, sizeof value);
        return value;
    }
    const word w = next_field(s);
    int64_t value = 0;
    for (size_t k = w.length > 1 && (w.text[0] == '-' || w.text[0] == '+'); k < w.length; k++) {
        if (!is_digit(w.text[k]))
            REFUSE(s->d, "expected a whole number, but found %s", QUOTED(w));
        value = 10 * value + (w.text[k] - '0');
        if (value > INT_MAX)
            REFUSE(s->d, "%s exceeds the limit of %d for a whole number", QUOTED(w), INT_MAX);
    }
    return (int)(w.text[0] == '-' ? -value : value);
}

int nl_short(nl_scanner *s)
{
    int16_t value;
    if (!s->binary)
        return nl_integer(s);
    take_bytes(s, &value, sizeof value);
    return value;
}

double nl_hint(nl_scanner *s)
{
    if (!s->binary) {
        const word w = next_field(s);
        return word_is(w, "nan") || word_is(w, "-nan") ? NAN : draft_number(s->d, w);
    }
    double value;
    take_bytes(s, &value, sizeof value);
    return value;
}

double nl_number(nl_scanner *s)
{
    const double value = nl_hint(s);
    if (isnan(value))
        REFUSE(s->d, "'NaN' is not a number");
    return value;
}

double nl_coefficient(nl_scanner *s)
{
    const double value = nl_number(s);
    if (isinf(value))
        REFUSE(s->d, "a coefficient is infinite");
    return value;
}

word nl_name(nl_scanner *s)
{
    if (!s->binary)
        return next_field(s);
    const int length = nl_count(s);
    s->at += length;
    return word_between(s->at - length, s->at);
}

int nl_index(nl_scanner *s, int size, const char *what)
{
    const int index = nl_integer(s);
    if (index < 0 || index >= size)
        REFUSE(s->d, "there is no %s %d: the header declares %d, numbered from 0", what, index,
               size);
    return index;
}

int nl_count(nl_scanner *s)
{
    const int count = nl_integer(s);
    if (count < 0)
        REFUSE(s->d, "the count %d is negative", count);
    if (count > s->end - s->at)
        REFUSE(s->d, "the file is cut short: %d items should follow", count);
    return count;
}

void nl_refuse_letter(nl_scanner *s, char letter, const char *what)
{
    if (letter > ' ' && letter <= '~')
        REFUSE(s->d, "expected %s, but found '%c'", what, letter);
    REFUSE(s->d, "expected %s, but found the byte 0x%02x", what, (unsigned char)letter);
}
