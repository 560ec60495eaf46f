/* `name value` lines. The value is the last word, since a name may hold blanks. */
#include "io/solution/gather.h"

#include "io/text/number.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *begin, *end;
} span;

static size_t length_of(span s)
{
    return (size_t)(s.end - s.begin);
}

static span trim(span s)
{
    while (s.begin < s.end && isblank((unsigned char)*s.begin))
        s.begin++;
    while (s.end > s.begin && isblank((unsigned char)s.end[-1]))
        s.end--;
    return s;
}

static bool begins_with(span s, const char *word)
{
    return length_of(s) >= strlen(word) && memcmp(s.begin, word, strlen(word)) == 0;
}

/* Comments, and the headings that MIPLIB's files and SCIP's have. */
static bool is_remark(span line)
{
    return begins_with(line, "#") || begins_with(line, "=obj=") ||
           begins_with(line, "objective value:") || begins_with(line, "solution status:");
}

static span last_word(span line)
{
    span word = {line.end, line.end};
    while (word.begin > line.begin && !isblank((unsigned char)word.begin[-1]))
        word.begin--;
    return word;
}

static bool read_line(gathering *g, span line, long number)
{
    span word = last_word(line);
    if (begins_with(word, "(obj:")) /* SCIP adds the variable's cost */
        word = last_word(trim((span){line.begin, word.begin}));
    const span name = trim((span){line.begin, word.begin});
    double value;
    const bool numeric = iqp_parse_number(word.begin, length_of(word), &value);
    /* A variable may be called #1. */
    if (is_remark(line) &&
        (!numeric || iqp_names_find(&g->variables, name.begin, length_of(name)) == IQP_NAME_ABSENT))
        return true;
    if (!numeric || length_of(name) == 0)
        return iqp_fail(g->d, number, "expected a name and a number, not %s",
                        iqp_quote(line.begin, length_of(line)).text);
    const int j = gather_find(g, false, name.begin, length_of(name), number);
    return j == IQP_NONE || gather_value(g, j, value, number);
}

bool gather_sol(gathering *g, const iqp_text *text)
{
    long number = 1;
    for (const char *at = text->data; *at; number++) {
        const char *end = strchr(at, '\n');
        const span line = trim((span){at, end});
        if (length_of(line) > 0 && !read_line(g, line, number))
            return false;
        at = end + 1;
    }
    return true;
}
