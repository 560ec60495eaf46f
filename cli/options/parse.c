#include "cli/options/parse.h"

#include "cli/options/keywords.h"
#include "cli/options/values.h"
#include "cli/system/machine.h"
#include "cli/system/messages.h"
#include "cli/system/paths.h"
#include "cli/system/program.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

/* getopt_long returns this plus the option's place in the table. */
enum { FIRST_CODE = 256 };

/* Abbreviations that scripts may use, and that a newer option would make ambiguous. */
static const struct {
    const char *abbreviation, *meaning;
} KEPT[] = {{"e", "expect"}, {"ex", "expect"}};
enum { KEPT_COUNT = sizeof KEPT / sizeof *KEPT };

static const option_row *row_of(const option_table *table, int code)
{
    for (int k = 0; k < table->count; k++)
        if (code == FIRST_CODE + k || code == table->row[k].letter)
            return &table->row[k];
    return NULL;
}

static bool read_options(const option_table *table, int argc, char *argv[], settings *s)
{
    struct option longs[MOST_OPTIONS + KEPT_COUNT + 1] = {0};
    /* To getopt, the protocol's -AMPL is -A with an argument. */
    char letters[2 * MOST_OPTIONS + sizeof "A:="] = "A:=", *next = letters + strlen(letters);
    for (int k = 0; k < table->count; k++) {
        const option_row *o = &table->row[k];
        longs[k] = (struct option){o->name, o->argument != NULL, NULL, FIRST_CODE + k};
        for (int kept = 0; kept < KEPT_COUNT; kept++)
            if (strcmp(KEPT[kept].meaning, o->name) == 0) {
                longs[table->count + kept] = longs[k];
                longs[table->count + kept].name = KEPT[kept].abbreviation;
            }
        if (o->letter)
            *next++ = o->letter;
        if (o->letter && o->argument)
            *next++ = ':';
    }
    argv[0] = PROGRAM_NAME; /* getopt_long's own messages begin with it */
    for (int code; (code = getopt_long(argc, argv, letters, longs, NULL)) != -1;) {
        if (code == 'A' && strncmp(optarg, "MPL", strlen("MPL")) != 0)
            return complain(NULL, "invalid option -- 'A'");
        s->ampl.on |= code == 'A';
        s->list_keywords |= code == '=';
        if (code == 'A' || code == '=')
            continue;
        const option_row *o = row_of(table, code);
        if (!o)
            return false;
        const char *value = o->argument ? optarg : "1";
        if (!option_store(o, value, s))
            return complain(NULL, "invalid --%s %s: expected %s", o->name,
                            quote_text(value, strlen(value)).text, option_expects(o));
    }
    s->operands = argv + optind;
    s->operand_count = argc - optind;
    return true;
}

static int count_standard(const char *const *paths, int count)
{
    int standard = 0;
    for (int k = 0; k < count; k++)
        standard += path_is_standard(paths[k]);
    return standard;
}

/* Why these options make no sense together, or NULL. */
static const char *objection(const settings *s, bool batch_option)
{
    const char *json = s->output[OUTPUT_JSON], *sol = s->output[OUTPUT_SOL];
    const char *write = s->output[OUTPUT_PROBLEM], *summary = s->output[OUTPUT_SUMMARY];
    const char *const inputs[] = {s->check, s->warm_start, s->expect, s->operands[0]};
    const bool search = settings_on(s, "search") || settings_on(s, "starts");
    const bool solving_option = settings_on(s, "exact") || settings_on(s, "global") || sol ||
                                s->output[OUTPUT_HTML] || s->warm_start || search || batch_option;
    const bool other_start = !settings_is(s, "start", "auto") && !settings_is(s, "start", "vertex");
    const struct {
        bool holds;
        const char *message;
    } rules[] = {
        {s->operand_count == 0, "no problem file given"},
        {s->ampl.on && (s->batch || s->check || s->info || write),
         "-AMPL solves one problem; it does not go with --check, --info, --write or a batch"},
        {count_standard(s->output, OUTPUT_COUNT) > 1, "only one output can go to standard output"},
        {count_standard(inputs, 4) > 1, "only one input can come from standard input"},
        {s->check && (solving_option || s->info || write),
         "--check solves nothing; --json is its only output"},
        {s->info && solving_option, "--info solves nothing; --json is its only output"},
        {write && (solving_option || (json && !s->info)),
         "--write converts the problem and solves nothing"},
        {write && !settings_conversion(s),
         "--write needs a name that ends in .mps, .qps or .lp, then perhaps .gz"},
        {s->batch && (s->check || write || s->warm_start),
         "--check, --write and --warm-start take one problem, not a batch"},
        {s->batch && (json || sol),
         "--json and --sol take one problem; for a batch use --output-dir or --summary"},
        {s->batch && count_standard((const char *const *)s->operands, s->operand_count) > 0,
         "a batch cannot read a problem from standard input"},
        {s->resume && !s->output_dir && (!summary || path_is_standard(summary)),
         "--resume needs the --output-dir or --summary file of the earlier run"},
        {!settings_on(s, "global") &&
             (settings_changed(s, "gap") || settings_changed(s, "gap_floor")),
         "--gap and --gap-floor need --global"},
        {settings_on(s, "textbook") && (other_start || s->warm_start),
         "--textbook always starts from GLPK's vertex"},
    };
    for (size_t k = 0; k < sizeof rules / sizeof *rules; k++)
        if (rules[k].holds)
            return rules[k].message;
    return NULL;
}

/* The stub may end in .nl already. Returns NULL for lack of memory. */
static char *with_extension(const char *stub, const char *extension)
{
    const char *dot = strrchr(stub, '.');
    const size_t length = dot && strcmp(dot, ".nl") == 0 ? (size_t)(dot - stub) : strlen(stub);
    char *path;
    return asprintf(&path, "%.*s%s", (int)length, stub, extension) < 0 ? NULL : path;
}

static void by_default(const settings *s, const char *name, const char *value)
{
    if (!iqp_options_given(s->solver, name))
        iqp_options_set_text(s->solver, name, value);
}

/* Of the operands, the first is the stub, and the rest are keywords. */
static bool follow_protocol(const option_table *table, char **stub, settings *s)
{
    ampl_settings *a = &s->ampl;
    if (!keywords_read(table, s))
        return false;
    /* The modeller's own tool shows the values, so the report is short unless a trace is wanted. */
    if (!iqp_options_given(s->solver, "trace") && !settings_on(s, "textbook"))
        by_default(s, "quiet", "1");
    a->problem = with_extension(*stub, ".nl");
    s->output[OUTPUT_AMPL] = a->solution = with_extension(*stub, ".sol");
    if (!a->problem || !a->solution)
        return complain(NULL, "out of memory");
    *stub = a->problem;
    s->operand_count = 1;
    iqp_options_set_text(s->solver, "format", "auto"); /* the extension tells */
    return true;
}

/* The protocol puts -AMPL after the stub, where POSIXLY_CORRECT would make it a file. */
static void put_flag_before_stub(int argc, char *argv[])
{
    if (argc <= 2 || argv[1][0] == '-' || strncmp(argv[2], "-AMPL", strlen("-AMPL")) != 0)
        return;
    char *stub = argv[1];
    argv[1] = argv[2];
    argv[2] = stub;
}

static bool parse(int argc, char *argv[], settings *s)
{
    option_table table;
    option_table_fill(&table);
    put_flag_before_stub(argc, argv);
    if (!read_options(&table, argc, argv, s))
        return false;
    if (s->help || s->version || s->list_keywords)
        return true;
    if (s->ampl.on && s->operand_count > 0 && !follow_protocol(&table, &argv[optind], s))
        return false;
    by_default(s, "trace", settings_on(s, "textbook") ? "all" : "brief");
    if (!iqp_options_given(s->solver, "threads"))
        iqp_options_set_number(s->solver, "threads", machine_cores(MOST_WORKERS));
    const bool batch_option =
        s->output[OUTPUT_SUMMARY] || s->output_dir || s->expect || s->resume || s->shard.count > 0;
    s->batch = batch_option || s->operand_count > 1 ||
               (s->operand_count == 1 && path_is_folder(s->operands[0]));
    const char *message = objection(s, batch_option);
    return !message || complain(NULL, "%s", message);
}

bool settings_parse(int argc, char *argv[], settings *s)
{
    *s = (settings){.solver = iqp_options_new(), .jobs = 1};
    if (iqp_options_set_number(s->solver, "own_process", 1) != IQP_OK)
        return complain(NULL, "out of memory");
    if (parse(argc, argv, s))
        return true;
    fputs("Try '" PROGRAM_NAME " --help' for more information.\n", stderr);
    return false;
}

void settings_free(settings *s)
{
    iqp_options_delete(s->solver);
    free(s->ampl.problem);
    free(s->ampl.solution);
    free(s->ampl.words);
}
