#include "cli/commands/batch/inputs.h"

#include "cli/commands/batch/hash.h"
#include "io/problem/format.h"
#include "io/result/table/stem.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

/* Leaves room in a file's name for a hash and an extension. */
enum { LONGEST_STEM = NAME_MAX - 32 };

static bool add(input_list *list, const char *folder, const char *name)
{
    if (list->count == list->capacity) {
        input *items = reallocarray(list->items, 2 * list->capacity + 1, sizeof *items);
        if (!items)
            return false;
        list->items = items;
        list->capacity = 2 * list->capacity + 1;
    }
    const char *separator = *folder && folder[strlen(folder) - 1] != '/' ? "/" : "";
    char *path;
    if (asprintf(&path, "%s%s%s", folder, separator, name) < 0)
        return false;
    if (path_is_folder(path))
        free(path);
    else
        list->items[list->count++] = (input){.path = path};
    return true;
}

static int is_problem(const struct dirent *entry)
{
    const file_format format = format_of_path(entry->d_name);
    return format != FORMAT_AUTO && format != FORMAT_NL;
}

static int is_nl(const struct dirent *entry)
{
    return format_of_path(entry->d_name) == FORMAT_NL;
}

static bool wants_nl(const settings *s)
{
    return settings_is(s, "format", "nl");
}

/* Scripts rely on a folder's .nl files being passed over: they are often copies of its other
 * problems, or no QPs. So they count only on request, or if there would be nothing to do.
 * No locale is ever set, so alphasort compares bytes. */
static int list_folder(const char *folder, const settings *s, struct dirent ***entries)
{
    if (!wants_nl(s)) {
        const int count = scandir(folder, entries, is_problem, alphasort);
        if (count != 0 || s->operand_count > 1)
            return count;
        free(*entries);
    }
    return scandir(folder, entries, is_nl, alphasort);
}

static bool add_folder(input_list *list, const char *folder, const settings *s, failure *f)
{
    struct dirent **entries;
    const size_t before = list->count;
    const int count = list_folder(folder, s, &entries);
    if (count < 0)
        return fail_errno(f, folder, "list the folder");
    bool added = true;
    for (int k = 0; k < count; k++) {
        added = added && add(list, folder, entries[k]->d_name);
        free(entries[k]);
    }
    free(entries);
    if (!added)
        return fail_memory(f, folder);
    if (list->count == before)
        complain(folder, "warning: no %s file in this folder",
                 wants_nl(s) ? ".nl" : ".qps, .mps, .lp or .qplib");
    return true;
}

static int kept_length(const char *name)
{
    const size_t length = stem_length(name);
    return length < LONGEST_STEM ? (int)length : LONGEST_STEM;
}

/* In any case, since the outputs may be copied to a file system that ignores it. */
static int compare_stems(const void *a, const void *b)
{
    const char *x = basename((*(input *const *)a)->path), *y = basename((*(input *const *)b)->path);
    const int length = kept_length(x), other = kept_length(y);
    return length != other ? length - other : strncasecmp(x, y, length);
}

static bool find_clashes(input_list *list)
{
    input **sorted = calloc(list->count, sizeof(input *));
    if (!sorted)
        return false;
    for (size_t k = 0; k < list->count; k++)
        sorted[k] = &list->items[k];
    qsort(sorted, list->count, sizeof(input *), compare_stems);
    for (size_t k = 1; k < list->count; k++)
        if (compare_stems(&sorted[k - 1], &sorted[k]) == 0)
            sorted[k - 1]->clashes = sorted[k]->clashes = true;
    free(sorted);
    return true;
}

/* With --html DIR/index.html, the outputs of index.qps must go by another name. */
static void avoid(input_list *list, const char *output, const char *output_dir)
{
    char relative[PATH_MAX];
    if (!output || !output_dir || !path_relative(output, output_dir, relative) || *relative)
        return;
    const char *name = basename(output), *dot = strrchr(name, '.');
    if (!dot || strcmp(dot, ".csv") == 0)
        return;
    for (size_t k = 0; k < list->count; k++) {
        const char *base = basename(list->items[k].path);
        if (kept_length(base) == dot - name && strncmp(base, name, dot - name) == 0)
            list->items[k].clashes = true;
    }
}

static bool record_identities(input_list *list, const char *expect)
{
    list->identities = calloc(list->count + 1, sizeof *list->identities);
    if (!list->identities)
        return false;
    for (size_t k = 0; k < list->count; k++)
        list->identities[k] = path_identity(list->items[k].path);
    if (expect)
        list->identities[list->count] = path_identity(expect);
    list->identity_count = list->count + 1;
    qsort(list->identities, list->identity_count, sizeof *list->identities, compare_identities);
    return true;
}

/* By base name, so that a file's shard depends neither on where it lies nor on the other files. */
static void keep_share(input_list *list, shard share)
{
    size_t kept = 0;
    for (size_t k = 0; k < list->count; k++) {
        if (hash_text(basename(list->items[k].path)) % share.count == (uint64_t)share.index - 1)
            list->items[kept++] = list->items[k];
        else
            free(list->items[k].path);
    }
    list->count = kept;
}

bool inputs_gather(input_list *list, const settings *s, failure *f)
{
    *list = (input_list){0};
    for (int k = 0; k < s->operand_count; k++) {
        const char *operand = s->operands[k];
        if (!(path_is_folder(operand) ? add_folder(list, operand, s, f)
                                      : add(list, "", operand) || fail_memory(f, NULL)))
            return false;
    }
    if (list->count == 0)
        return fail(f, NULL, "no problem files to read");
    if (!find_clashes(list) || !record_identities(list, s->expect))
        return fail_memory(f, NULL);
    avoid(list, s->output[OUTPUT_HTML], s->output_dir);
    avoid(list, s->output[OUTPUT_SUMMARY], s->output_dir);
    if (s->shard.count > 0)
        keep_share(list, s->shard);
    return true;
}

bool inputs_protect(const input_list *list, const char *output, failure *f)
{
    if (!output || path_is_standard(output))
        return true;
    const file_identity identity = path_identity(output);
    return !identity.inode ||
           !bsearch(&identity, list->identities, list->identity_count, sizeof identity,
                    compare_identities) ||
           fail(f, output, "this output would overwrite an input");
}

void input_output_path(const input *in, const char *folder, const char *extension,
                       char path[PATH_MAX])
{
    const char *name = basename(in->path);
    char suffix[16] = "";
    if (in->clashes)
        snprintf(suffix, sizeof suffix, "-%012" PRIx64, hash_text(in->path) & 0xffffffffffff);
    if (snprintf(path, PATH_MAX, "%s%s%.*s%s.%s", folder, *folder ? "/" : "", kept_length(name),
                 name, suffix, extension) >= PATH_MAX)
        *path = '\0';
}

const char *input_label(const input *in)
{
    return in->clashes ? in->path : basename(in->path);
}

void inputs_free(input_list *list)
{
    for (size_t k = 0; k < list->count; k++)
        free(list->items[k].path);
    free(list->items);
    free(list->identities);
    *list = (input_list){0};
}
