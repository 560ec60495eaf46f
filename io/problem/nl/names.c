#include "io/problem/nl/names.h"

#include "io/problem/format.h"
#include "io/problem/guard.h"

#include <stdio.h>
#include <sys/stat.h>

bool nl_find_names(const char *model, const char *extension, char path[PATH_MAX])
{
    if (!model || format_of_path(model) != FORMAT_NL)
        return false;
    const char *packing = model + strlen(model) - compression_suffix(model);
    const int stub = (int)(packing - model - strlen(".nl"));
    struct stat status;
    for (int packed = 0; packed <= (*packing != '\0'); packed++) {
        const int length =
            snprintf(path, PATH_MAX, "%.*s%s%s", stub, model, extension, packed ? packing : "");
        if (length < PATH_MAX && stat(path, &status) == 0 && S_ISREG(status.st_mode))
            return true;
    }
    return false;
}

static bool load(draft *d, const char *path, loaded_text *text)
{
    io_log found = {0};
    length_guard lengths = {.format = FORMAT_NL};
    const text_origin origin = {.path = path, .stop = d->options.stop};
    text_free(text);
    if (text_load_guarded(origin, (text_guard){guard_lengths, &lengths, NULL}, text, &found))
        return true;
    if (found.out_of_memory || found.stopped) {
        *d->diagnostics = found;
        longjmp(d->refusal, 1);
    }
    log_warn(d->diagnostics, 0, "the names in %s are not used: %s", QUOTED(word_of(basename(path))),
             found.error.text);
    return false;
}

/* Returns what is wrong with them, or NULL. Up to `extra` more may follow those that are wanted. */
static const char *intern_names(draft *d, const loaded_text *text, name_table *names, int wanted,
                                int extra)
{
    int count = 0;
    for (size_t at = 0; at < text->size; at += strcspn(text->data + at, "\n") + 1) {
        const word name = rest_of_line(text->data + at);
        draft_proceed(d, 1);
        if (name.length == 0)
            continue;
        if (count == wanted + extra)
            return "there are too many";
        if (name.length > MAX_WORD)
            return "one is longer than the limit of 64 KiB";
        if (count < wanted && draft_intern(d, names, name) < count)
            return "one is there twice";
        count++;
    }
    return count < wanted ? "there are too few" : NULL;
}

static bool read_file(draft *d, const char *extension, loaded_text *text, name_table *names,
                      int wanted, int extra)
{
    char path[PATH_MAX];
    if (!nl_find_names(d->options.path, extension, path) || !load(d, path, text))
        return false;
    const char *fault = intern_names(d, text, names, wanted, extra);
    if (fault) {
        log_warn(d->diagnostics, 0, "the names in %s do not fit the model and are not used: %s",
                 QUOTED(word_of(basename(path))), fault);
        names_free(names);
    }
    return !fault;
}

void nl_read_names(draft *d, int objectives, loaded_text *text)
{
    if (read_file(d, ".col", text, &d->variable_names, d->n, 0))
        for (int j = 0; j < d->n; j++)
            d->variables[j].name = j;
    if (read_file(d, ".row", text, &d->row_names, d->m, objectives))
        for (int i = 0; i < d->m; i++)
            d->rows[i].name = i;
}
