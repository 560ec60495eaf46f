#include "io/problem/foreign.h"

#include "io/problem/format.h"

/* Every language shows itself early, and a refused file may be huge. */
enum { LOOKED_AT = 1 << 20 };

/* Whole lines from the beginning of a text. */
typedef struct {
    const char *first, *end; /* first is the first character that is not blank */
} opening;

/* Each of the finders returns the place that gives the file away, or NULL. */
typedef struct {
    const char *(*find)(opening o);
    const char *explanation;
} suspect;

static const char *next_line(const char *at)
{
    const char *end = strchrnul(at, '\n');
    return *end ? end + 1 : end;
}

static bool holds(opening o, const char *bytes)
{
    return memmem(o.first, (size_t)(o.end - o.first), bytes, strlen(bytes));
}

static const char *find_lfs_pointer(opening o)
{
    return word_starts(rest_of_line(o.first), "version https://git-lfs") ? o.first : NULL;
}

static const char *find_html(opening o)
{
    static const char *const tags[] = {"<!doctype html", "<html", "<head>", "<body", NULL};
    for (const char *at = o.first; *o.first == '<' && at < o.end; at++)
        for (const char *const *tag = tags; *at == '<' && *tag; tag++)
            if (word_starts(word_between(at, o.end), *tag))
                return at;
    return NULL;
}

static bool is_line_of_counts(const char *at, int wanted)
{
    for (word w = word_at(at); w.length > 0; w = word_at(word_end(w)), wanted--)
        if (strspn(w.text, "0123456789") != w.length)
            return false;
    return wanted == 0;
}

/* After NAME come two lines of sizes, where MPS has ROWS. */
static const char *find_netlib(opening o)
{
    for (const char *at = o.first; at < o.end; at = next_line(at))
        if (word_is(word_at(at), "name")) {
            const char *sizes = next_line(at);
            return is_line_of_counts(sizes, 8) && is_line_of_counts(next_line(sizes), 3) ? sizes
                                                                                         : NULL;
        }
    return NULL;
}

static const char *skip_c_comments(const char *at)
{
    for (;;) {
        at += strspn(at, " \t\n");
        const char *close = strncmp(at, "/*", 2) == 0 ? strstr(at + 2, "*/") : NULL;
        if (close)
            at = close + 2;
        else if (strncmp(at, "//", 2) == 0)
            at = next_line(at);
        else
            return at;
    }
}

static const char *find_lp_solve(opening o)
{
    const word first = leading_letters(word_at(skip_c_comments(o.first)));
    return sense_of_word(first) && *skip_blanks(word_end(first)) == ':' && holds(o, ";")
               ? first.text
               : NULL;
}

/* The first line that opens with one of the keywords. An LP or MPS file may have such a line too,
 * but it also has a header that the modelling languages lack. */
static const char *find_statement(opening o, const char *const *keywords)
{
    const char *found = NULL;
    for (const char *at = o.first; at < o.end; at = next_line(at)) {
        const word line = rest_of_line(at);
        if (word_is(line, "rows") || word_is(line, "end") || (!found && sense_of_word(line)))
            return NULL;
        if (!found && word_is_one_of(word_at(at), keywords))
            found = at;
    }
    return holds(o, ";") ? found : NULL;
}

static const char *find_ampl(opening o)
{
    return find_statement(o, (const char *const[]){"var", "param", "param:", NULL});
}

static const char *find_gams(opening o)
{
    return find_statement(o, (const char *const[]){"variable", "variables", "positive", "equation",
                                                   "equations", "sets", "parameter", "parameters",
                                                   "scalar", "scalars", "$title", "$ontext", NULL});
}

static const suspect downloads[] = {
    {find_lfs_pointer, "this is a Git LFS pointer, not the file that it stands for; "
                       "run 'git lfs pull' in its repository"},
    {find_html, "this is an HTML page, perhaps one that shows the file; download the raw file"},
    {0},
};

static const suspect languages[] = {
    {find_netlib, "this is Netlib's compressed MPS; expand it with Netlib's program emps: "
                  "'emps FILE > model.mps'"},
    {find_lp_solve, "this is lp_solve's LP format, not CPLEX LP; convert it with "
                    "'lp_solve FILE -wfmps model.mps'"},
    {find_ampl, "this is an AMPL or MathProg model; write it as .nl with AMPL's 'write gmodel;', "
                "as MPS with 'write mmodel;' or, if it is linear, with "
                "'glpsol --check --math FILE --wlp model.lp'"},
    {find_gams, "this is a GAMS model; write it as LP or MPS with GAMS's Convert tool, "
                "whose options for that are CplexLP and CplexMPS"},
    {0},
};

static bool explain(const loaded_text *text, const suspect *suspects, io_log *d)
{
    if (text->size == 0 || text->is_raw || d->out_of_memory || d->stopped)
        return false;
    const char *last = text->data + (text->size < LOOKED_AT ? text->size : LOOKED_AT) - 1;
    const opening o = {text->data + strspn(text->data, " \t\n"), next_line(last)};
    for (const suspect *s = suspects; o.first < o.end && s->find; s++) {
        const char *at = s->find(o);
        if (at) {
            log_fail(d, text_line_at(text, (size_t)(at - text->data)), "%s", s->explanation);
            return true;
        }
    }
    return false;
}

bool foreign_explain_download(const loaded_text *text, io_log *d)
{
    return explain(text, downloads, d);
}

bool foreign_explain(const loaded_text *text, io_log *d)
{
    return explain(text, downloads, d) || explain(text, languages, d);
}
