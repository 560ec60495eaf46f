#include "cli/options/settings.h"

#include "cli/system/output.h"
#include "cli/system/paths.h"

#include <string.h>

double settings_number(const settings *s, const char *name)
{
    return iqp_options_number(s->solver, name);
}

bool settings_on(const settings *s, const char *name)
{
    return settings_number(s, name) != 0;
}

bool settings_is(const settings *s, const char *name, const char *word)
{
    return strcmp(iqp_options_text(s->solver, name), word) == 0;
}

bool settings_changed(const settings *s, const char *name)
{
    const char *word = iqp_options_text(NULL, name);
    return word ? !settings_is(s, name, word)
                : settings_number(s, name) != iqp_options_number(NULL, name);
}

const char *settings_conversion(const settings *s)
{
    static const char *const endings[] = {".mps",    ".qps",   ".lp", ".mps.gz",
                                          ".qps.gz", ".lp.gz", NULL};
    const char *path = s->output[OUTPUT_PROBLEM];
    for (const char *const *ending = endings; *ending; ending++)
        if (strlen(path) >= strlen(*ending) &&
            strcasecmp(path + strlen(path) - strlen(*ending), *ending) == 0)
            return *ending + 1;
    return path_is_standard(path) ? "mps" : NULL;
}

bool settings_show_text(const settings *s)
{
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++)
        if (kind != OUTPUT_AMPL && output_is_stdout(s->output[kind]))
            return false;
    return true;
}
