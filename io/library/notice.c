/* An event has the fields that it has in the JSON, but constraints are given by number. */
#include "io/library/notice.h"

#include "io/result/event_fields.h"

static void offer_notice(field_reader to, const iqp_notice *notice)
{
    if (notice && notice->event) {
        to.n = notice->n;
        to.fractions = notice->fractions;
        offer_event(&to, notice->event);
    } else if (notice) {
        const solve_progress *now = &notice->progress;
        OFFER(&to, {"kind", TEXT("progress")},
              {"phase", TEXT(notice->reading ? "read" : phase_name(now->phase))},
              {"seconds", REAL(now->seconds)}, {"iterations", INTEGER(now->iterations)},
              {"objective", REAL(now->objective)}, {"nodes", INTEGER(now->nodes)},
              {"bound", REAL(now->bound)});
    }
}

static field_query ask(const iqp_notice *notice, const char *name)
{
    field_query q;
    offer_notice(field_lookup(&q, name), notice);
    return q;
}

const char *iqp_notice_text(const iqp_notice *notice, const char *name)
{
    return ask(notice, name).text;
}

double iqp_notice_number(const iqp_notice *notice, const char *name)
{
    return ask(notice, name).number;
}

void iqp_notice_visit(const iqp_notice *notice, iqp_visitor *visit, void *data)
{
    offer_notice(field_guide(&(field_tour){"", visit, data}), notice);
}
