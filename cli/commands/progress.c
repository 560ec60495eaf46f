#include "cli/commands/progress.h"

#include "cli/system/progress.h"

#include <math.h>
#include <string.h>

/* A solve that ends sooner shows no progress. */
#define PROGRESS_DELAY_SECONDS 0.5

typedef struct {
    char text[48];
} figure;

static figure rounded(double value, int digits)
{
    figure f = {"-"};
    if (!isnan(value))
        snprintf(f.text, sizeof f.text, "%.*g", digits, value + 0.0);
    return f;
}

static figure count_of(const iqp_notice *now, const char *name, const char *noun)
{
    figure f;
    const double count = iqp_notice_number(now, name);
    snprintf(f.text, sizeof f.text, "%.0f %s%s", count, noun, count == 1 ? "" : "s");
    return f;
}

/* The bar shows how much of the nearest limit is spent; with no limit it only shows life. */
int show_progress(void *data, const iqp_notice *now)
{
    const iqp_options *options = data;
    const double seconds = iqp_notice_number(now, "seconds");
    if (seconds < PROGRESS_DELAY_SECONDS)
        return 0;
    const char *phase = iqp_notice_text(now, "phase");
    const double search = strcmp(phase, "search") == 0 ? iqp_options_number(options, "search") : 0;
    const double limit =
        fmin(iqp_options_number(options, "time_limit") - iqp_options_number(options, "time_spent"),
             search > 0 ? search : INFINITY);
    const double done = isfinite(limit) ? seconds / limit : fmod(seconds / 2, 1);
    const double objective = iqp_notice_number(now, "objective");
    if (strcmp(phase, "global") != 0) {
        progress_draw(done, "%.1f s  %s  %s  objective %s", seconds, phase,
                      count_of(now, "iterations", "pivot").text, rounded(objective, 8).text);
        return 0;
    }
    const double bound = iqp_notice_number(now, "bound");
    const double gap = fabs(objective - bound) / (objective != 0 ? fabs(objective) : 1);
    progress_draw(done, "%.0f s  %s  best %s  bound %s  gap %s", seconds,
                  count_of(now, "nodes", "node").text, rounded(objective, 6).text,
                  rounded(bound, 6).text, rounded(gap, 2).text);
    return 0;
}
