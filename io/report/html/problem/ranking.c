#include "io/report/html/problem/ranking.h"

#include <math.h>
#include <stdlib.h>

static int by_falling_weight(const void *left, const void *right)
{
    const html_ranked *a = left, *b = right;
    if (fabs(a->weight) != fabs(b->weight))
        return fabs(a->weight) > fabs(b->weight) ? -1 : 1;
    return a->k - b->k;
}

bool html_rank(const html_report *report, html_weigher *weigh, html_ranking *ranking)
{
    const int total = report->problem->n + report->problem->m;
    *ranking = (html_ranking){report, calloc(total + 1, sizeof(html_ranked)), 0};
    if (!ranking->entry)
        return false;
    for (int k = 0; k < total; k++) {
        const double weight = weigh(report, k);
        if (weight != 0 && isfinite(weight))
            ranking->entry[ranking->count++] = (html_ranked){k, weight};
    }
    qsort(ranking->entry, ranking->count, sizeof(html_ranked), by_falling_weight);
    return true;
}

void html_name_cells(const html_ranking *ranking, size_t row, html_cell *name, html_cell *kind)
{
    name->text = qp_name(ranking->report->problem, ranking->entry[row].k);
    kind->text = kind_name(ranking->report->problem->n, ranking->entry[row].k);
}

html_cell html_weight_cell(const html_ranking *ranking, size_t row, double value)
{
    const double share = fabs(ranking->entry[row].weight / ranking->entry[0].weight);
    return (html_cell){.number = html_number(value, HTML_PLAIN), .bar = lround(100 * share)};
}
