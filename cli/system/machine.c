#include "cli/system/machine.h"

#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

/* A control group's limit, stated as "AMOUNT" or "QUOTA PERIOD"; INFINITY if absent or "max". */
static double group_limit(const char *path)
{
    char line[64] = "", *rest;
    FILE *file = fopen(path, "r");
    if (!file)
        return INFINITY;
    const double amount = strtod(fgets(line, sizeof line, file) ? line : "", &rest);
    const double period = strtod(rest, NULL);
    fclose(file);
    return amount > 0 ? amount / fmax(period, 1) : INFINITY;
}

int machine_cores(int most)
{
    cpu_set_t allowed;
    const long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? CPU_COUNT(&allowed)
                           : sysconf(_SC_NPROCESSORS_ONLN);
    const double quota = ceil(group_limit("/sys/fs/cgroup/cpu.max"));
    return (int)fmax(1, fmin(fmin((double)cores, quota), most));
}

static double resource_limit(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? (double)limit.rlim_cur : INFINITY;
}

double machine_memory(void)
{
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return fmin(fmin(installed, group_limit("/sys/fs/cgroup/memory.max")),
                fmin(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA)));
}

double machine_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
