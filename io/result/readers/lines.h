/* Walking a text by its lines, and a line by its words. */
#ifndef IO_RESULT_READERS_LINES_H
#define IO_RESULT_READERS_LINES_H

#include "io/text/load.h"
#include "io/text/number.h"
#include "io/text/word.h"

typedef struct {
    const char *next;
    long number;
    word line; /* trimmed; empty only at the end */
} line_reader;

/* Go to the next line that is not blank. At the end, the number is that of the last line. */
static inline bool lines_next(line_reader *r)
{
    r->line.length = 0;
    while (*r->next && r->line.length == 0) {
        r->line = rest_of_line(r->next);
        r->next = strchr(word_end(r->line), '\n') + 1;
        r->number++;
    }
    return r->line.length > 0;
}

/* At the first line that is not blank. */
static inline line_reader lines_of(const loaded_text *text)
{
    line_reader r = {.next = text->data, .line = word_of("")};
    lines_next(&r);
    return r;
}

/* Each of these removes the word that it returns from a trimmed stretch, which stays trimmed. */
static inline word take_first(word *rest)
{
    const word first = rest->length ? word_at(rest->text) : *rest;
    *rest = word_trimmed(word_between(word_end(first), word_end(*rest)));
    return first;
}

static inline word take_last(word *rest)
{
    const char *end = word_end(*rest), *first = end;
    while (first > rest->text && !is_blank(first[-1]))
        first--;
    *rest = word_trimmed(word_between(rest->text, first));
    return word_between(first, end);
}

/* If the stretch opens with the phrase, given in lower case, remove that. Any run of blanks may
 * part the words. */
static inline bool take_phrase(word *rest, const char *phrase)
{
    word left = *rest;
    for (word wanted = word_of(phrase); wanted.length > 0;) {
        const word a = take_first(&wanted), b = take_first(&left);
        if (a.length != b.length)
            return false;
        for (size_t k = 0; k < a.length; k++)
            if (a.text[k] != lower_case(b.text[k]))
                return false;
    }
    *rest = left;
    return true;
}

static inline bool opens_with(word line, const char *phrase)
{
    return take_phrase(&line, phrase);
}

static inline bool is_number(word w)
{
    double value;
    return parse_number(w.text, w.length, &value);
}

/* The value of a word of up to nine digits; -1 for any other. */
static inline int count_of(word w)
{
    int count = w.length > 0 && w.length <= 9 ? 0 : -1;
    for (size_t k = 0; count >= 0 && k < w.length; k++)
        count = is_digit(w.text[k]) ? 10 * count + (w.text[k] - '0') : -1;
    return count;
}

/* The number in a name that GAMS or SCIP has made up, whose letter says continuous, binary or
 * integer; -1 for another kind of name. */
static inline int variable_number(word name)
{
    return name.length > 0 && strchr("xbi", name.text[0])
               ? count_of((word){name.text + 1, name.length - 1})
               : -1;
}

#endif
