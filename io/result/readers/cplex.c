/* CPLEX's XML, of a solution or a start: <variable name="x" value="1"/> in <CPLEXSolution>. */
#include "io/result/readers/parsers.h"

#include "io/text/limits.h"

#include <expat.h>

typedef struct {
    gathering *g;
    XML_Parser parser;
    long first_line;
    int solutions; /* begun so far */
    int depth;
    name_table vocabulary; /* of elements and attributes */
    bool refused;
} document;

static bool recognizes(const gathering *g, line_reader r)
{
    (void)g;
    return word_starts(r.line, "<?xml") || word_starts(r.line, "<!--") ||
           word_starts(r.line, "<cplexsolution");
}

static long line_now(const document *doc)
{
    return doc->first_line - 1 + (long)XML_GetCurrentLineNumber(doc->parser);
}

static void stop_unless(document *doc, bool ok)
{
    if (ok)
        return;
    doc->refused = true;
    XML_StopParser(doc->parser, XML_FALSE);
}

static const char *attribute(const char **attributes, const char *key)
{
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, key) == 0)
            return attributes[1];
    return NULL;
}

static bool read_variable(const document *doc, const char **attributes)
{
    const char *name = attribute(attributes, "name"), *value = attribute(attributes, "value");
    if (!name || !value)
        return log_fail(doc->g->d, line_now(doc), "each <variable> needs a name and a value");
    return gather_named(doc->g, word_of(name), word_trimmed(word_of(value)), line_now(doc));
}

static bool admit_name(document *doc, const char *name)
{
    if (names_add(&doc->vocabulary, name, strlen(name)) == NAME_NO_MEMORY)
        return log_no_memory(doc->g->d);
    return doc->vocabulary.count <= MAX_XML_NAMES ||
           log_fail(doc->g->d, line_now(doc),
                    "the limit of %d kinds of element and attribute is exceeded", MAX_XML_NAMES);
}

static bool admit_element(document *doc, const char *element, const char **attributes)
{
    if (++doc->depth > MAX_XML_NESTING)
        return log_fail(doc->g->d, line_now(doc), "the limit of %d levels of nesting is exceeded",
                        MAX_XML_NESTING);
    for (; *attributes; attributes += 2)
        if (!admit_name(doc, *attributes))
            return false;
    return admit_name(doc, element);
}

static void end_element(void *data, const char *element)
{
    (void)element;
    ((document *)data)->depth--;
}

static void begin_element(void *data, const char *element, const char **attributes)
{
    document *doc = data;
    stop_unless(doc, !doc->refused && admit_element(doc, element, attributes));
    const char *objective = attribute(attributes, "objectiveValue");
    if (objective && doc->solutions == 1)
        objective_note(&doc->g->objective, word_of(objective), line_now(doc));
    if (strcmp(element, "CPLEXSolution") == 0 && ++doc->solutions > 1)
        log_warn(doc->g->d, line_now(doc), "only the first solution in the file is read");
    if (strcmp(element, "variable") == 0 && doc->solutions == 1 && !doc->refused)
        stop_unless(doc, read_variable(doc, attributes));
}

/* CPLEX writes none, and its entities could swell far past the limits on the file. */
static void refuse_doctype(void *data, const char *name, const char *system, const char *public,
                           int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    document *doc = data;
    stop_unless(doc, log_fail(doc->g->d, line_now(doc), "a CPLEX solution has no DOCTYPE"));
}

static bool explain_failure(const document *doc)
{
    if (doc->refused)
        return false;
    const enum XML_Error code = XML_GetErrorCode(doc->parser);
    if (code == XML_ERROR_NO_MEMORY)
        return log_no_memory(doc->g->d);
    return log_fail(doc->g->d, line_now(doc), "invalid XML: %s",
                    code == XML_ERROR_NO_ELEMENTS ? "the file is cut short"
                                                  : XML_ErrorString(code));
}

/* In pieces, since Expat copies what it is given. */
static bool feed(document *doc, const char *at)
{
    enum { PIECE = 1 << 20 };
    for (bool last = false; !last;) {
        const size_t length = strnlen(at, PIECE);
        last = at[length] == '\0';
        /* Without the last line end, an error at the end names a line that exists. */
        if (XML_Parse(doc->parser, at, (int)length - last, last) != XML_STATUS_OK)
            return explain_failure(doc);
        at += length;
    }
    return doc->solutions > 0 || log_fail(doc->g->d, 0, "this XML has no <CPLEXSolution>");
}

static bool parse(gathering *g, line_reader r)
{
    /* The text is UTF-8 by now, whatever it declares. */
    document doc = {.g = g, .parser = XML_ParserCreate("UTF-8"), .first_line = r.number};
    if (!doc.parser)
        return log_no_memory(g->d);
    g->printing.floating = true;
    XML_SetUserData(doc.parser, &doc);
    XML_SetElementHandler(doc.parser, begin_element, end_element);
    XML_SetStartDoctypeDeclHandler(doc.parser, refuse_doctype);
    const bool read = feed(&doc, r.line.text);
    XML_ParserFree(doc.parser);
    names_free(&doc.vocabulary);
    return read;
}

const solution_parser CPLEX_PARSER = {recognizes, parse};
