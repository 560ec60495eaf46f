/* What the command line asks for. A path that was not given is NULL. */
#ifndef CLI_OPTIONS_SETTINGS_H
#define CLI_OPTIONS_SETTINGS_H

#include "core/include/iqp.h"

#include <stdbool.h>

typedef struct {
    int index, count; /* 1 <= index <= count, or both 0 for no sharding */
} shard;

/* For STUB -AMPL. It owns its strings, which the settings' paths may point into. */
typedef struct {
    bool on;
    char *problem, *solution;
    char *words; /* a copy of the environment's options */
} ampl_settings;

/* The files that can be asked for. Options that do not go together leave the others NULL. */
typedef enum {
    OUTPUT_PROBLEM,
    OUTPUT_SUMMARY,
    OUTPUT_JSON,
    OUTPUT_SOL,
    OUTPUT_HTML,
    OUTPUT_AMPL,
    OUTPUT_COUNT
} output_kind;

/* Of those that hold one result: the library's name for the format. */
static inline const char *output_format(output_kind kind)
{
    static const char *const formats[OUTPUT_COUNT] = {[OUTPUT_JSON] = "json",
                                                      [OUTPUT_SOL] = "sol",
                                                      [OUTPUT_HTML] = "html",
                                                      [OUTPUT_AMPL] = "ampl"};
    return formats[kind];
}

typedef struct {
    iqp_options *solver; /* its threads are for all jobs together */
    const char *output[OUTPUT_COUNT];
    const char *check, *warm_start, *output_dir, *expect;
    int jobs;
    shard shard;
    bool info, resume, help, version, list_keywords;
    ampl_settings ampl;

    char *const *operands;
    int operand_count;
    bool batch; /* many files, a folder, or an option that only a batch has */
} settings;

/* Of the library's options, by name. */
double settings_number(const settings *s, const char *name);
bool settings_on(const settings *s, const char *name);
bool settings_is(const settings *s, const char *name, const char *word);
bool settings_changed(const settings *s, const char *name); /* from the library's default */

/* The library's format for the name that --write was given; NULL if it has none. */
const char *settings_conversion(const settings *s);

/* Whether standard output is free for the text report. */
bool settings_show_text(const settings *s);

#endif
