#include "io/html/plot/axis.h"

#include <math.h>

/* Magnitudes beyond this, or its inverse, would overflow in the arithmetic of a plot. */
static const double LARGEST = 1e150;

/* A range this narrow beside its values is rounding noise, and is drawn as flat. */
static const double FLAT = 1e-11;

/* A range this narrow beside its values needs labels too long for the margin. */
static const double NEEDS_OFFSET = 1e-3;

html_axis html_empty_axis(const char *title, html_scale scale)
{
    return (html_axis){title, scale, INFINITY, -INFINITY};
}

bool html_axis_admits(const html_axis *axis, double value)
{
    return fabs(value) < LARGEST && (axis->scale != HTML_LOG || value > 1 / LARGEST);
}

void html_axis_include(html_axis *axis, double value)
{
    if (html_axis_admits(axis, value)) {
        axis->low = fmin(axis->low, value);
        axis->high = fmax(axis->high, value);
    }
}

static double magnitude(const html_axis *axis)
{
    return fmax(fabs(axis->low), fabs(axis->high));
}

void html_axis_pad(html_axis *axis, double share)
{
    if (axis->low > axis->high)
        axis->low = axis->high = 1;
    if (axis->scale == HTML_LOG) {
        const double first = floor(log10(axis->low));
        axis->low = pow(10, first);
        axis->high = pow(10, fmax(ceil(log10(axis->high)), first + 1));
        return;
    }
    const double range = axis->high - axis->low, size = magnitude(axis);
    double margin = share * range;
    if (range <= FLAT * size + 1 / LARGEST)
        margin = axis->scale == HTML_WHOLE || size < 1 / LARGEST ? 1 : size / 2;
    axis->low -= margin;
    axis->high += margin;
}

double html_axis_share(const html_axis *axis, double value)
{
    if (axis->scale == HTML_LOG)
        return log(value / axis->low) / log(axis->high / axis->low);
    return (value - axis->low) / (axis->high - axis->low);
}

double html_round_step(double least)
{
    const double unit = pow(10, floor(log10(least))), ratio = least / unit;
    return unit * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

static void add_tick(html_ticks *ticks, double value, double shown)
{
    ticks->value[ticks->count] = value;
    ticks->label[ticks->count++] = html_number(shown, 6);
}

static html_ticks log_ticks(const html_axis *axis, int intervals)
{
    html_ticks ticks = {0};
    const int first = lround(log10(axis->low)), last = lround(log10(axis->high));
    const int stride = (last - first + intervals - 1) / intervals;
    for (int power = first; power <= last; power += stride)
        add_tick(&ticks, pow(10, power), pow(10, power));
    return ticks;
}

html_ticks html_axis_ticks(const html_axis *axis, int intervals)
{
    if (axis->scale == HTML_LOG)
        return log_ticks(axis, intervals);
    const double range = axis->high - axis->low;
    const double step = fmax(html_round_step(range / intervals), axis->scale == HTML_WHOLE);
    const double first = ceil(axis->low / step);
    const bool offset = axis->scale == HTML_LINEAR && range < NEEDS_OFFSET * magnitude(axis);
    html_ticks ticks = {.offset = offset ? first * step : 0};
    for (int i = 0; i <= intervals && (first + i) * step <= axis->high; i++)
        add_tick(&ticks, (first + i) * step, (offset ? i : first + i) * step);
    return ticks;
}
