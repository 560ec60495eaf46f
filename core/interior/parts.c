#include "core/interior/parts.h"

#include "core/base/numbers.h"
#include "core/base/team.h"

/* Constraints in a part, so that its vectors fit the second cache. */
enum { PART_SIZE = 4096 };

/* With fewer, a pass is over before a second thread has started. */
enum { SHARED_PARTS = 16 };

parts parts_new(context *c, int n, int size)
{
    const int count = size / PART_SIZE + 1;
    parts all = {count, count < SHARED_PARTS ? 1 : c->options->threads, RAW(c, part, count), NULL};
    all.found = RAW(c, tally, count);
    for (int q = 0; q < count; q++) {
        const int begin = q * PART_SIZE, end = begin + smaller_int(PART_SIZE, size - begin);
        all.part[q] = (part){.begin = begin, .rows = larger_int(begin, smaller_int(n, end)), end};
    }
    return all;
}

typedef struct {
    const parts *all;
    tally (*pass)(const void *data, part q);
    const void *data;
    atomic_int next;
} sweep;

static void take_parts(const team_member *me, void *data)
{
    sweep *s = data;
    (void)me;
    for (int q = s->next++; q < s->all->count; q = s->next++)
        s->all->found[q] = s->pass(s->data, s->all->part[q]);
}

tally parts_each(const parts *all, tally (*pass)(const void *data, part q), const void *data)
{
    team_run(all->threads, take_parts, &(sweep){all, pass, .data = data});
    tally total = all->found[0];
    for (int q = 1; q < all->count; q++)
        for (int k = 0; k < TALLY_PLACES; k++) {
            total.sum[k] += all->found[q].sum[k];
            total.most[k] = larger(total.most[k], all->found[q].most[k]);
        }
    return total;
}
