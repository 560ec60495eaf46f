/* The largest of many scores, kept in groups and leagues of groups, so that finding it again costs
 * only in proportion to the scores that have changed. */
#ifndef CORE_BASE_TOURNAMENT_H
#define CORE_BASE_TOURNAMENT_H

#include "core/base/context.h"

/* The scores in a group, and the groups in a league: few enough to scan in a few cache lines. */
enum { FAN = 32 };

typedef struct {
    double *score; /* not negative */
    int groups, leagues;
    double *group_best, *league_best;
    unsigned char *group_changed, *league_changed;
} tournament;

/* All scores are 0. */
tournament tournament_new(context *c, int size);

static inline void tournament_set(const tournament *t, unsigned k, double score)
{
    t->score[k] = score;
    t->group_changed[k / FAN] = t->league_changed[k / FAN / FAN] = 1;
}

/* After scores have been written directly. */
void tournament_renew(const tournament *t);

/* The first with the largest score, or NONE if that is 0. */
int tournament_winner(const tournament *t);

#endif
