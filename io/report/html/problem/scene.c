#include "io/report/html/problem/scene.h"

#include "io/result/facts.h"

#include <math.h>
#include <stdlib.h>

/* In units of the path's own size: corners of the region beyond REACH are left out of the window,
 * where they would shrink the path to a dot, and a region that extends to HORIZON is unbounded. */
static const double REACH = 12, HORIZON = 1e6;

/* In the same units, the thickness given to an equality: above the rounding at the horizon. */
static const double SLIVER = 1e-8;

/* Three sides suffice for a conflict in the plane, but a certificate need not be minimal. */
enum { MOST_CONFLICTING = 8 };

static void add_sides(html_scene *s, int k, html_point normal)
{
    const qp *p = s->report->problem;
    const solve_result *r = s->report->result;
    const double weight = conflict_weight(s->report->problem, s->report->result->farkas, k);
    const bool crossed = r->proof == PROOF_CROSSED_BOUNDS && r->crossed == k;
    if (normal.x == 0 && normal.y == 0)
        return;
    if (isfinite(p->lower[k]))
        s->side[s->sides++] =
            (html_side){k, crossed || weight > 0, {normal.x, normal.y, p->lower[k]}};
    if (isfinite(p->upper[k]))
        s->side[s->sides++] =
            (html_side){k, crossed || weight < 0, {-normal.x, -normal.y, -p->upper[k]}};
}

/* In the problem's units, until move_to_pixels. */
static void list_sides(html_scene *s)
{
    const sparse_matrix *A = &s->report->problem->A;
    add_sides(s, 0, (html_point){1, 0});
    add_sides(s, 1, (html_point){0, 1});
    int next[2] = {A->start[0], A->start[1]};
    for (int i = 0; i < A->rows; i++) {
        double a[2] = {0, 0};
        for (int j = 0; j < 2; j++)
            if (next[j] < A->start[j + 1] && A->index[next[j]] == i)
                a[j] = A->value[next[j]++];
        add_sides(s, 2 + i, (html_point){a[0], a[1]});
    }
}

static void include(html_scene *s, double x, double y)
{
    if (html_chart_admits(&s->chart, x, y)) {
        html_axis_include(&s->chart.x, x);
        html_axis_include(&s->chart.y, y);
    }
}

static void include_path(html_scene *s)
{
    const solve_result *r = s->report->result;
    include(s, r->value[0], r->value[1]);
    if (!isnan(r->start_objective))
        include(s, r->start_x[0], r->start_x[1]);
    for (int64_t i = 0; i < r->trace_length; i++)
        include(s, r->trace[i].x[0], r->trace[i].x[1]);
}

/* Where the conflicting lines cross; for parallel ones, the point of each nearest the origin. */
static void include_conflict(html_scene *s)
{
    html_half_plane line[MOST_CONFLICTING];
    int count = 0;
    for (int i = 0; i < s->sides && count < MOST_CONFLICTING; i++)
        if (s->side[i].conflicts)
            line[count++] = s->side[i].plane;
    for (int pair = 0; pair < count * count; pair++) {
        const html_half_plane g = line[pair / count], h = line[pair % count];
        const double det = g.a * h.b - g.b * h.a, square = g.a * g.a + g.b * g.b;
        if (fabs(det) > SLIVER * fabs(g.a * h.b))
            include(s, (g.c * h.b - g.b * h.c) / det, (g.a * h.c - g.c * h.a) / det);
        else if (count <= 2)
            include(s, g.a * g.c / square, g.b * g.c / square);
    }
}

static double size_of(const html_axis *axis)
{
    return axis->low > axis->high ? 0 : fmax(fabs(axis->low), fabs(axis->high));
}

/* A range that is only the thickness given to an equality stands for the one value. */
static void flatten_sliver(html_axis *axis, double unit, double value)
{
    if (axis->high - axis->low < 100 * SLIVER * unit && html_axis_admits(axis, value))
        axis->low = axis->high = value;
}

/* A path that stays at zero says nothing of an axis's scale, and then sets no limit on it. */
static void include_corners(html_scene *s)
{
    const html_point size = {size_of(&s->chart.x), size_of(&s->chart.y)};
    const html_point unit = {size.x > 0 ? size.x : 1, size.y > 0 ? size.y : 1};
    const html_point far = {HORIZON * unit.x, HORIZON * unit.y};
    const html_point near = {size.x > 0 ? REACH * size.x : far.x / 2,
                             size.y > 0 ? REACH * size.y : far.y / 2};
    html_polygon region = html_rectangle((html_point){-far.x, -far.y}, far);
    for (int i = 0; i < s->sides; i++) {
        const html_half_plane h = s->side[i].plane;
        html_cut(&region, h, SLIVER * (fabs(h.a) * unit.x + fabs(h.b) * unit.y));
    }
    for (int i = 0; i < region.count; i++)
        if (fabs(region.corner[i].x) < near.x && fabs(region.corner[i].y) < near.y)
            include(s, region.corner[i].x, region.corner[i].y);
    flatten_sliver(&s->chart.x, unit.x, s->report->result->value[0]);
    flatten_sliver(&s->chart.y, unit.y, s->report->result->value[1]);
}

/* Make room for a stretch of the ray as long as the window was wide. */
static void include_ray(html_scene *s)
{
    const double *x = s->report->result->value, *d = s->report->result->ray;
    html_chart before = s->chart;
    html_axis_pad(&before.x, 0);
    html_axis_pad(&before.y, 0);
    const double t = fmin((before.x.high - before.x.low) / fabs(d[0]),
                          (before.y.high - before.y.low) / fabs(d[1]));
    include(s, x[0] + t * d[0], x[1] + t * d[1]);
}

static void move_to_pixels(html_scene *s)
{
    const html_axis *x = &s->chart.x, *y = &s->chart.y;
    for (int i = 0; i < s->sides; i++) {
        const html_half_plane h = s->side[i].plane;
        const double a = h.a * (x->high - x->low) / (HTML_RIGHT - HTML_LEFT);
        const double b = h.b * (y->low - y->high) / s->chart.height;
        const double c = h.c - h.a * x->low - h.b * y->high + a * HTML_LEFT + b * HTML_TOP;
        const double length = hypot(a, b);
        const bool drawable = isnormal(length) && isfinite(c / length);
        s->side[i].plane = drawable ? (html_half_plane){a / length, b / length, c / length}
                                    : (html_half_plane){1, 0, -INFINITY};
    }
}

bool html_set_scene(const html_report *report, html_scene *s)
{
    const qp *p = report->problem;
    const bool infeasible = report->result->status == IQP_STATUS_INFEASIBLE;
    *s = (html_scene){.report = report,
                      .chart = {report->out, html_empty_axis(qp_name(p, 0), HTML_LINEAR),
                                html_empty_axis(qp_name(p, 1), HTML_LINEAR), HTML_TALL},
                      .side = calloc(p->n + p->m, 2 * sizeof(html_side))};
    if (!s->side)
        return false;
    list_sides(s);
    if (infeasible) {
        include_conflict(s);
    } else {
        include_path(s);
        include_corners(s);
    }
    if (report->result->status == IQP_STATUS_UNBOUNDED)
        include_ray(s);
    html_axis_pad(&s->chart.x, infeasible ? 0.6 : 0.16);
    html_axis_pad(&s->chart.y, infeasible ? 0.6 : 0.16);
    move_to_pixels(s);

    s->window = html_rectangle((html_point){HTML_LEFT, HTML_TOP},
                               (html_point){HTML_RIGHT, HTML_TOP + HTML_TALL});
    if (!infeasible)
        s->region = s->window;
    for (int i = 0; i < s->sides; i++)
        html_cut(&s->region, s->side[i].plane, HTML_TOUCHING / 2);
    return true;
}
