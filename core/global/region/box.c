#include "core/global/region/box.h"

#include "core/model/tolerances.h"

box box_raw(context *c, int size)
{
    box b = {.range = RAW(c, interval, size)};
    b.implied = RAW(c, bool, 2 * (size_t)size);
    return b;
}

void box_free(context *c, box b)
{
    memory_free(c, b.range);
    memory_free(c, b.implied);
}

void box_copy(int size, box from, box to)
{
    memcpy(to.range, from.range, size * sizeof(interval));
    memcpy(to.implied, from.implied, 2 * (size_t)size * sizeof(bool));
}

bool box_is_finite(box b, int count)
{
    bool finite = true;
    for (int k = 0; k < count; k++)
        finite &= interval_is_finite(b.range[k]);
    return finite;
}

bool is_thin(interval range, double unit)
{
    return interval_is_finite(range) &&
           interval_width(range) <= TOL_THIN_RANGE * larger(interval_magnitude(range), unit);
}

double box_narrow(box b, int k, bool upper, double value, bool implied)
{
    interval *range = &b.range[k];
    double *side = upper ? &range->high : &range->low;
    if (!isfinite(value) || (upper ? value >= *side : value <= *side))
        return 0;
    value = clamp(value, range->low, range->high);
    const double gain = fabs(*side - value), width = interval_width(*range);
    const double share = isinf(gain) ? 1 : gain / (isinf(width) ? gain + fabs(value) : width);
    if (!(share > TOL_NARROWED))
        return 0;
    *side = value;
    b.implied[2 * k + upper] = implied;
    return share;
}
