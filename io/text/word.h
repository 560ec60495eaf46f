/* Stretches of text, and ASCII's classes of characters whatever the locale. */
#ifndef IO_TEXT_WORD_H
#define IO_TEXT_WORD_H

#include "io/text/diagnostic.h"

#include <string.h>

/* Not ended by a NUL. */
typedef struct {
    const char *text;
    size_t length;
} word;

/* For the %s of a message. */
#define QUOTED(w) (quote_text((w).text, (w).length).text)

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char lower_case(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c)
{
    return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

static inline bool ends_word(char c)
{
    return (unsigned char)c <= ' ' && (is_blank(c) || c == '\n' || c == '\0');
}

static inline const char *skip_blanks(const char *at)
{
    while (is_blank(*at))
        at++;
    return at;
}

static inline word word_between(const char *first, const char *end)
{
    return (word){first, (size_t)(end - first)};
}

static inline word word_of(const char *text)
{
    return (word){text, strlen(text)};
}

static inline const char *word_end(word w)
{
    return w.text + w.length;
}

/* The first word from `at` on; empty at the end of the line. */
static inline word word_at(const char *at)
{
    const char *first = skip_blanks(at), *end = first;
    while (!ends_word(*end))
        end++;
    return word_between(first, end);
}

static inline word word_trimmed(word w)
{
    while (w.length && is_blank(w.text[0]))
        w = (word){w.text + 1, w.length - 1};
    while (w.length && is_blank(w.text[w.length - 1]))
        w.length--;
    return w;
}

/* What is left of the line, trimmed. */
static inline word rest_of_line(const char *at)
{
    return word_trimmed(word_between(at, strchrnul(at, '\n')));
}

static inline bool words_equal(word a, word b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.text, b.text, a.length) == 0);
}

/* In any case; the keyword is given in lower case. */
static inline bool word_starts(word w, const char *keyword)
{
    for (size_t k = 0; keyword[k]; k++)
        if (k == w.length || lower_case(w.text[k]) != keyword[k])
            return false;
    return true;
}

static inline bool word_is(word w, const char *keyword)
{
    return word_starts(w, keyword) && w.length == strlen(keyword);
}

static inline bool word_is_infinity(word w)
{
    return word_is(w, "inf") || word_is(w, "infinity");
}

#endif
