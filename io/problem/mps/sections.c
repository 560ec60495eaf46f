#include "io/problem/mps/mps.h"
#include "io/problem/parsers.h"

typedef enum {
    TITLE, /* above the first section */
    NAME,
    OBJSENSE,
    OBJNAME,
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    QUADOBJ,
    QMATRIX,
    QSECTION,
    DROPPED_HESSIAN,
    ENDATA,
    FOREIGN, /* no part of a continuous QP */
} section;

typedef struct {
    const char *keyword;
    section section;
    bool takes_word;
    const char *kind; /* of a foreign section */
} header;

static const header headers[] = {
    {"name", .section = NAME},
    {"objsense", OBJSENSE, .takes_word = true},
    {"objsen", OBJSENSE, .takes_word = true},
    {"objname", OBJNAME, .takes_word = true},
    {"rows", .section = ROWS},
    {"lazycons", .section = ROWS},
    {"columns", .section = COLUMNS},
    {"rhs", .section = RHS},
    {"ranges", .section = RANGES},
    {"bounds", .section = BOUNDS},
    {"quadobj", .section = QUADOBJ},
    {"qmatrix", .section = QMATRIX},
    {"qsection", QSECTION, .takes_word = true},
    {"endata", .section = ENDATA},
    {"qcmatrix", FOREIGN, .takes_word = true, .kind = "quadratic constraints"},
    {"csection", FOREIGN, .kind = "conic constraints"},
    {"sos", FOREIGN, .kind = "special ordered sets"},
    {"sets", FOREIGN, .kind = "special ordered sets"},
    {"indicators", FOREIGN, .kind = "indicator constraints"},
    {"gencons", FOREIGN, .kind = "general constraints"},
    {"pwlobj", FOREIGN, .kind = "a piecewise-linear objective"},
    {"usercuts", FOREIGN, .kind = "cuts for an integer solver"},
    {"modelcuts", FOREIGN, .kind = "cuts for an integer solver"},
    {"delayedrows", FOREIGN, .kind = "delayed rows for an integer solver"},
};

typedef struct {
    mps_reader r;
    const char *next, *end; /* of the text */
    mps_line line;
    section section;
    bool awaits_value; /* of OBJSENSE or OBJNAME */
    bool seen_comment, seen_sense, seen_hessian;
    long sense_comment_line, objname_line; /* or 0 */
} walker;

/* PuLP records the sense nowhere but in its first comment. */
static void read_comment(walker *w)
{
    if (w->section == TITLE && !w->seen_comment && word_is(w->line.words[0], "*sense:maximize"))
        w->sense_comment_line = w->r.d->line;
    w->seen_comment = true;
}

/* A name may start with a dollar too, and data may start in column 1. */
static void skip_dollar_comment(const walker *w)
{
    const mps_line *line = &w->line;
    if (line->count > 1 && line->words[0].length > 1 && mps_is_declared(w->r.d, line->words[1]))
        WARN(w->r.d, "a line with $ in column 1 is a comment; if %s is data, indent it",
             QUOTED(rest_of_line(line->start)));
}

/* Go to the next line that is neither blank nor a comment. */
static bool advance(walker *w)
{
    while (w->next < w->end) {
        mps_split_free(w->next, &w->line);
        w->next = w->line.end + 1;
        w->r.d->line++;
        draft_proceed(w->r.d, 1);
        if (w->r.fixed)
            mps_cut_card(&w->line);
        if (w->line.start[0] == '*')
            read_comment(w);
        else if (w->line.start[0] == '$')
            skip_dollar_comment(w);
        else if (w->line.count > 0)
            return true;
    }
    return false;
}

static const header *find_keyword(word w)
{
    for (size_t k = 0; k < sizeof headers / sizeof *headers; k++)
        if (word_is(w, headers[k].keyword))
            return &headers[k];
    return NULL;
}

/* NULL for a data line. Before ROWS there is no data that a header could be mistaken for. */
static const header *find_header(const walker *w)
{
    const mps_line *line = &w->line;
    const bool indented = line->words[0].text != line->start;
    if (indented && (line->count > 1 ? w->r.seen_rows : w->section == OBJNAME && w->awaits_value))
        return NULL;
    const header *h = find_keyword(line->words[0]);
    if (!h || line->count == 1)
        return h;
    if (h->section == NAME)
        return w->r.seen_rows ? NULL : h;
    if (word_is(line->words[0], "csection"))
        return h;
    return h->takes_word && (line->count == 2 || w->r.fixed || !w->r.seen_rows) ? h : NULL;
}

/* The line from its k-th word on, since a name in fixed format may hold blanks. */
static word words_from(const mps_line *line, int k)
{
    return word_trimmed(word_between(line->words[k].text, line->end));
}

/* What follows the keyword, up to any comment. */
static word argument(const mps_line *line)
{
    return line->count > 2 && line->words[2].text[0] == '$' ? line->words[1] : words_from(line, 1);
}

/* A remark may follow the name after a wider gap; COIN-OR marks free format with FREE. */
static word problem_name(const mps_line *line)
{
    int last = 1;
    if (line->count == 1)
        return word_of("");
    while (last + 1 < line->count && line->words[last + 1].text == word_end(line->words[last]) + 1)
        last++;
    if (last > 1 && words_equal(line->words[last], word_of("FREE")))
        last--;
    return word_between(line->words[1].text, word_end(line->words[last]));
}

static void read_value(walker *w, word value)
{
    draft *d = w->r.d;
    w->awaits_value = false;
    if (w->section == OBJNAME) {
        w->r.wanted_objective = value;
        w->objname_line = d->line;
        return;
    }
    w->seen_sense = true;
    d->maximize = word_is(value, "max") || word_is(value, "maximize");
    if (!d->maximize && !word_is(value, "min") && !word_is(value, "minimize"))
        REFUSE(d, "unknown objective sense %s: expected MAX or MIN", QUOTED(value));
}

static void begin_hessian(walker *w)
{
    draft *d = w->r.d;
    if (w->line.count > 1) {
        const word name = argument(&w->line);
        const int i = mps_find_row(&w->r, name);
        if (i >= 0)
            draft_refuse_kind(d, "quadratic constraints", words_from(&w->line, 0));
        if (i == MPS_DROPPED) {
            w->section = DROPPED_HESSIAN;
            return;
        }
    }
    if (w->seen_hessian)
        REFUSE(d, "%s is a second Hessian section", QUOTED(w->line.words[0]));
    w->seen_hessian = true;
    d->layout = w->section == QMATRIX ? HESSIAN_FULL : HESSIAN_TRIANGLE;
}

static bool is_hessian(const header *h)
{
    return h && (h->section == QUADOBJ || h->section == QMATRIX || h->section == QSECTION);
}

static void begin_section(walker *w, const header *h)
{
    draft *d = w->r.d;
    if (w->section == ROWS && w->objname_line && !w->r.objective.length)
        draft_refuse_at(d, w->objname_line, "OBJNAME names %s, which is not an N row",
                        QUOTED(w->r.wanted_objective));
    if (h->section == FOREIGN)
        draft_refuse_kind(d, h->kind, w->line.words[0]);
    if (h->section == OBJNAME && w->r.seen_rows)
        REFUSE(d, "OBJNAME must come before ROWS");
    if (h->section == NAME && !w->r.seen_rows)
        d->name = problem_name(&w->line);
    w->section = h->section;
    w->r.seen_rows |= h->section == ROWS;
    w->r.column_above = word_of("");
    w->awaits_value = h->section == OBJSENSE || h->section == OBJNAME;
    if (w->awaits_value && w->line.count > 1)
        read_value(w, argument(&w->line));
    if (is_hessian(h))
        begin_hessian(w);
}

static void read_data(walker *w)
{
    static void (*const readers[FOREIGN])(mps_reader *, mps_line *) = {
        [ROWS] = mps_read_row,        [COLUMNS] = mps_read_column,   [RHS] = mps_read_rhs,
        [RANGES] = mps_read_range,    [BOUNDS] = mps_read_bound,     [QUADOBJ] = mps_read_hessian,
        [QMATRIX] = mps_read_hessian, [QSECTION] = mps_read_hessian,
    };
    mps_line *line = &w->line;
    if (w->section == TITLE)
        WARN(w->r.d, "text above the first section is skipped: %s", QUOTED(words_from(line, 0)));
    else if (w->awaits_value)
        read_value(w, words_from(line, 0));
    else if (line->count == 1 && line->words[0].text == line->start)
        REFUSE(w->r.d, "unknown section %s", QUOTED(line->words[0]));
    else if (readers[w->section])
        readers[w->section](&w->r, line);
    else if (w->section != DROPPED_HESSIAN)
        mps_refuse_shape(&w->r, line, "a section such as ROWS");
}

static void read_to_endata(walker *w)
{
    while (w->section != ENDATA) {
        if (!advance(w))
            REFUSE(w->r.d, w->section == TITLE ? "not an MPS file: it has no ROWS section"
                                               : "the file is cut short: it has no ENDATA");
        const header *h = find_header(w);
        if (h)
            begin_section(w, h);
        else
            read_data(w);
    }
}

/* The Hessian may follow as a file of its own: NAME, the section, ENDATA. */
static void read_appendix(walker *w)
{
    draft *d = w->r.d;
    while (advance(w)) {
        const long first_line = d->line;
        const word first = words_from(&w->line, 0);
        const bool more = !word_is(w->line.words[0], "name") || advance(w);
        const header *h = more && d->G.count == 0 ? find_header(w) : NULL;
        if (!is_hessian(h)) {
            log_warn(d->diagnostics, first_line, "text after ENDATA is ignored: %s", QUOTED(first));
            return;
        }
        WARN(d, "the Hessian after ENDATA is read as part of the problem");
        w->seen_hessian = false;
        begin_section(w, h);
        read_to_endata(w);
    }
}

static void parse_mps(draft *d, const loaded_text *text, bool fixed)
{
    walker w = {.r = {.d = d, .fixed = fixed}, .next = text->data, .end = text->data + text->size};
    read_to_endata(&w);
    if (!w.r.seen_rows)
        REFUSE(d, "the file has no ROWS section");
    read_appendix(&w);
    mps_finish_rows(&w.r);
    mps_finish_bounds(&w.r);
    if (w.sense_comment_line && !w.seen_sense) {
        d->maximize = true;
        log_warn(d->diagnostics, w.sense_comment_line,
                 "the objective is maximized, as the comment *SENSE:Maximize says");
    }
}

void parse_free_mps(draft *d, const loaded_text *text)
{
    parse_mps(d, text, false);
}

void parse_fixed_mps(draft *d, const loaded_text *text)
{
    parse_mps(d, text, true);
}
