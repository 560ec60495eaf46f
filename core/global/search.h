/* Looking for lower minima than the first. */
#ifndef CORE_GLOBAL_SEARCH_H
#define CORE_GLOBAL_SEARCH_H

#include "core/global/scored_point.h"

static inline bool search_wanted(const solve_options *o)
{
    return o->search_seconds > 0 || o->search_starts > 0;
}

typedef struct {
    double seconds; /* as the option search_seconds */
    int64_t starts; /* as search_starts */
    double work;    /* of each walker, as the factors count it; or INFINITY */
} search_budget;

typedef struct {
    scored_point best; /* the origin, unless something lower was found; not verified */
    bool improved;
    const double *ray; /* or NULL */
} search_findings;

/* Search from the complementary tableau t, which is not changed. The record's history must have
 * room for SEARCH_HISTORY entries. */
search_findings search_minima(const tableau *t, search_budget budget, search_record *record);

/* Improvements that are kept of all the walkers': enough for a plot. */
enum { SEARCH_HISTORY = 1024 };

#endif
