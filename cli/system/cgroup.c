/* cgroups(7) and proc(5) describe the files that are read here. */
#include "cli/system/cgroup.h"

#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *name;
    const char *limit;                 /* the file in version 2 */
    const char *amount_v1, *period_v1; /* in version 1; the period may be NULL */
} controller;

typedef struct {
    const controller *controller;
    bool v1;
    char path[PATH_MAX];   /* within its hierarchy */
    char folder[PATH_MAX]; /* where that is mounted */
    size_t mount_length;   /* of the part of folder that is the mount point */
} group;

static bool lists(const char *commas, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = commas; (at = strstr(at, word)); at++)
        if ((at == commas || at[-1] == ',') && (at[length] == ',' || !at[length]))
            return true;
    return false;
}

/* Offer each line of a file in /proc/self until one is final. Returns whether one was. */
static bool scan(const char *root, const char *name, bool (*is_final)(group *, char *), group *g)
{
    char path[PATH_MAX], *line = NULL;
    snprintf(path, sizeof path, "%s/proc/self/%s", root, name);
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    bool final = false;
    for (size_t capacity = 0; !final && getline(&line, &capacity, file) > 0;) {
        *strchrnul(line, '\n') = '\0';
        final = is_final(g, line);
    }
    free(line);
    fclose(file);
    return final;
}

/* "ID:CONTROLLERS:PATH". A controller is in version 2 unless a line of version 1 lists it. */
static bool take_membership(group *g, char *line)
{
    strsep(&line, ":");
    const char *controllers = strsep(&line, ":");
    if (!line)
        return false;
    g->v1 = lists(controllers, g->controller->name);
    if (g->v1 || !*controllers)
        snprintf(g->path, sizeof g->path, "%s", line);
    return g->v1;
}

/* The kernel writes a blank or backslash in a path as a backslash and three octal digits. */
static void unescape(char *text)
{
    char *out = text;
    for (const char *at = text; *at; at++) {
        const bool escaped = *at == '\\' && strspn(at + 1, "01234567") >= 3;
        *out++ = (char)(escaped ? (at[1] & 7) << 6 | (at[2] & 7) << 3 | (at[3] & 7) : *at);
        at += escaped ? 3 : 0;
    }
    *out = '\0';
}

static char *field_after(char **line, int skipped)
{
    while (skipped-- > 0)
        strsep(line, " ");
    return strsep(line, " ");
}

/* "ID PARENT DEVICE TOP MOUNT ... - TYPE SOURCE OPTIONS". A container may see only the part of
 * the hierarchy under TOP. */
static bool take_mount(group *g, char *line)
{
    char *tail = strstr(line, " - ");
    const char *type = field_after(&tail, 2), *options = field_after(&tail, 1);
    char *top = field_after(&line, 3), *mount = field_after(&line, 0);
    if (!options || !mount || strcmp(type, g->v1 ? "cgroup" : "cgroup2") != 0 ||
        (g->v1 && !lists(options, g->controller->name)))
        return false;
    unescape(top);
    unescape(mount);
    const size_t length = strcmp(top, "/") == 0 ? 0 : strlen(top);
    if (strncmp(g->path, top, length) != 0)
        return false;
    const char *rest = g->path + length;
    if ((*rest && *rest != '/') || strncmp(rest, "/..", 3) == 0)
        return false;
    g->mount_length = strlen(mount);
    return snprintf(g->folder, sizeof g->folder, "%s%s", mount, rest[0] && rest[1] ? rest : "") <
           PATH_MAX;
}

/* A file that holds "AMOUNT" or "AMOUNT PERIOD"; INFINITY if it is absent, "max" or -1. */
static double read_limit(const char *root, const group *g, const char *name)
{
    char path[2 * PATH_MAX], text[64] = "", *rest;
    snprintf(path, sizeof path, "%s%s/%s", root, g->folder, name);
    const int file = open(path, O_RDONLY);
    if (file < 0)
        return INFINITY;
    const double amount = strtod(read(file, text, sizeof text - 1) > 0 ? text : "", &rest);
    close(file);
    return amount > 0 ? amount / fmax(strtod(rest, NULL), 1) : INFINITY;
}

static double own_limit(const char *root, const group *g)
{
    const controller *c = g->controller;
    const double amount = read_limit(root, g, g->v1 ? c->amount_v1 : c->limit);
    if (!g->v1 || !c->period_v1 || isinf(amount))
        return amount;
    const double period = read_limit(root, g, c->period_v1);
    return isinf(period) ? INFINITY : amount / period;
}

static double least_limit(const char *root, const controller *c)
{
    group g = {.controller = c};
    scan(root, "cgroup", take_membership, &g);
    if (!*g.path || !scan(root, "mountinfo", take_mount, &g))
        return INFINITY;
    double least = own_limit(root, &g);
    for (char *slash; (slash = strrchr(g.folder + g.mount_length, '/'));) {
        *slash = '\0';
        least = fmin(least, own_limit(root, &g));
    }
    return least;
}

double cgroup_cores(const char *root)
{
    static const controller cpu = {"cpu", "cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"};
    return least_limit(root, &cpu);
}

double cgroup_memory(const char *root)
{
    static const controller memory = {"memory", "memory.max", "memory.limit_in_bytes", NULL};
    return least_limit(root, &memory);
}
