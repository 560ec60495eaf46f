/* The picture of a problem in two variables: region, contours, constraints and path. */
#include "io/report/html/layout.h"
#include "io/report/html/plot/contours.h"
#include "io/report/html/problem/scene.h"

#include <math.h>
#include <stdlib.h>

/* With more rows than this, only those that are active or in conflict get a line and a name. */
enum { MOST_NAMED = 12 };

/* In pixels. */
enum { ARROW = 9, LABEL_GAP = 10 };

static double objective_at(const void *data, double x, double y)
{
    const qp *p = data;
    const double point[2] = {x, y};
    double sum = p->c0 + p->g[0] * x + p->g[1] * y;
    for (int j = 0; j < 2; j++)
        for (int e = p->G.start[j]; e < p->G.start[j + 1]; e++)
            sum += point[p->G.index[e]] * p->G.value[e] * point[j] / 2;
    return sum;
}

static html_point between(html_point from, html_point to, double share)
{
    return (html_point){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static double distance(html_point p, html_point q)
{
    return hypot(p.x - q.x, p.y - q.y);
}

/* The outline leaves out the window's own edges, where the region goes on. */
static void draw_region(const html_scene *s)
{
    html_draw_polygon(s->chart.out, &s->region, "region");
    for (int i = 0; i < s->region.count; i++) {
        const html_point p = s->region.corner[i], q = s->region.corner[(i + 1) % s->region.count];
        const html_point middle = between(p, q, 0.5);
        if (middle.x > HTML_LEFT && middle.x < HTML_RIGHT && middle.y > HTML_TOP &&
            middle.y < HTML_TOP + HTML_TALL)
            html_line(s->chart.out, p, q, "edge");
    }
}

/* The ends of the polygon's edge along the line, if it has one long enough to see. */
static bool find_edge(const html_polygon *polygon, html_half_plane line, html_point end[2])
{
    double least = INFINITY, most = -INFINITY;
    for (int i = 0; i < polygon->count; i++) {
        const html_point p = polygon->corner[i];
        const double along = line.a * p.y - line.b * p.x;
        if (!(fabs(html_depth(line, p)) <= HTML_TOUCHING))
            continue;
        if (along < least)
            end[0] = p;
        if (along > most)
            end[1] = p;
        least = fmin(least, along);
        most = fmax(most, along);
    }
    return most - least > ARROW;
}

/* The middle of the edge, or if the last point is there, a place to one side of it. */
static html_point clear_of_outcome(const html_scene *s, const html_point edge[2])
{
    const double *x = s->report->result->value;
    const html_point end = html_place(&s->chart, x[0], x[1]);
    const html_point middle = between(edge[0], edge[1], 0.5);
    if (distance(middle, end) < 3 * LABEL_GAP)
        return between(edge[0], edge[1],
                       distance(edge[0], end) > distance(edge[1], end) ? 0.2 : 0.8);
    return middle;
}

/* A dashed line across the window, named on its forbidden side, beside its edge of the region if
 * it has one. */
static void draw_side(const html_scene *s, const html_side *side)
{
    const html_half_plane h = side->plane;
    html_polygon allowed = s->window;
    html_point line[2] = {0}, edge[2] = {0};
    html_cut(&allowed, h, 0);
    if (side->conflicts)
        html_draw_polygon(s->chart.out, &allowed, "allowed");
    if (!find_edge(&allowed, h, line))
        return;
    html_line(s->chart.out, line[0], line[1], side->conflicts ? "side notice" : "side");
    const html_point at =
        find_edge(&s->region, h, edge) ? clear_of_outcome(s, edge) : between(line[0], line[1], 0.2);
    html_label(s->chart.out, (html_point){at.x - LABEL_GAP * h.a, at.y - LABEL_GAP * h.b},
               h.b == 0 ? -90 : atan(-h.a / h.b) * 180 / M_PI, qp_name(s->report->problem, side->k),
               side->conflicts ? "label notice" : "label");
}

static void draw_sides(const html_scene *s)
{
    const qp *p = s->report->problem;
    for (int i = 0, drawn = 0; i < s->sides && drawn < 2 * MOST_NAMED; i++) {
        const html_side *side = &s->side[i];
        const int k = side->k;
        const bool repeats = i > 0 && side[-1].k == k && p->lower[k] == p->upper[k];
        const bool notable = p->m <= MOST_NAMED || html_is_active(s->report->result->state[k]);
        if (side->conflicts || (k >= p->n && notable && !repeats && s->region.count > 0)) {
            draw_side(s, side);
            drawn++;
        }
    }
}

/* A leg of the path, with an arrowhead at this share of its length if there is room. */
static void draw_leg(FILE *out, html_point from, html_point to, double share, const char *tone)
{
    const double length = distance(from, to);
    fprintf(out, "<g class=\"%s\">", tone);
    html_line(out, from, to, "route");
    if (length > 3 * ARROW) {
        const html_point at = between(from, to, share);
        fprintf(out,
                "<path class=\"arrow\" transform=\"translate(%.1f %.1f) rotate(%.1f)\" "
                "d=\"M6 0-5 5-5-5Z\"/>",
                at.x, at.y, atan2(to.y - from.y, to.x - from.x) * 180 / M_PI);
    }
    fputs("</g>\n", out);
}

/* Beside the point: towards the window's centre if `side` is 1, and away from it if -1. */
static void name_point(const html_scene *s, html_point at, int side, const char *name,
                       const char *style)
{
    const html_point centre = between(s->window.corner[0], s->window.corner[2], 0.5);
    const html_point beside = {at.x + side * copysign(1.9 * LABEL_GAP, centre.x - at.x),
                               at.y + side * copysign(1.3 * LABEL_GAP, centre.y - at.y)};
    html_label(s->chart.out, beside, 0, name, style);
}

static void draw_path(const html_scene *s, html_point end)
{
    const solve_result *r = s->report->result;
    if (isnan(r->start_objective) || !html_chart_admits(&s->chart, r->start_x[0], r->start_x[1]))
        return;
    const html_point start = html_place(&s->chart, r->start_x[0], r->start_x[1]);
    html_point from = start;
    for (int64_t i = 0; i < r->trace_length; i++) {
        const double *x = r->trace[i].x;
        const html_point to = html_place(&s->chart, x[0], x[1]);
        if (!html_chart_admits(&s->chart, x[0], x[1]) || distance(from, to) < 1)
            continue;
        const bool detour = i > 0 && !r->trace[i - 1].complementary;
        draw_leg(s->chart.out, from, to, 0.5, detour ? "detour" : "active");
        if (distance(from, to) > ARROW)
            html_dot(s->chart.out, to, 3, "active");
        from = to;
    }
    html_dot(s->chart.out, start, 4, "start");
    if (distance(start, end) > 3 * LABEL_GAP)
        name_point(s, start, -1, "start", "label active");
}

/* From the point to the edge of the window. */
static void draw_ray(const html_scene *s, html_point from)
{
    const double *d = s->report->result->ray;
    const html_axis *x = &s->chart.x, *y = &s->chart.y;
    const html_point rate = {d[0] / (x->high - x->low) * (HTML_RIGHT - HTML_LEFT),
                             d[1] / (y->low - y->high) * HTML_TALL};
    const html_point distance = {rate.x > 0 ? HTML_RIGHT - from.x : from.x - HTML_LEFT,
                                 rate.y > 0 ? HTML_TOP + HTML_TALL - from.y : from.y - HTML_TOP};
    const double t = fmin(distance.x / fabs(rate.x), distance.y / fabs(rate.y));
    if (isfinite(t))
        draw_leg(s->chart.out, from, (html_point){from.x + t * rate.x, from.y + t * rate.y}, 0.98,
                 "notice");
}

static void draw_outcome(const html_scene *s)
{
    const solve_result *r = s->report->result;
    if (!html_chart_admits(&s->chart, r->value[0], r->value[1]))
        return;
    const html_point end = html_place(&s->chart, r->value[0], r->value[1]);
    draw_path(s, end);
    if (r->status == IQP_STATUS_UNBOUNDED)
        draw_ray(s, end);
    html_dot(s->chart.out, end, 5.5,
             status_is_solved(r->status) ? "good" : html_status_tone(r->status));
    if (status_is_solved(r->status))
        name_point(s, end, 1, "x*", "label good");
}

static const char *caption_for(const solve_result *r)
{
    if (r->status == IQP_STATUS_INFEASIBLE)
        return "Each conflicting constraint shades the side that it allows. No point lies in all.";
    if (r->status == IQP_STATUS_UNBOUNDED)
        return "The feasible region is shaded. <span class=\"key notice\"></span> The ray.";
    if (status_is_solved(r->status))
        return "The feasible region is shaded. <span class=\"key good\"></span> The contour "
               "through x*.";
    return "The feasible region is shaded.";
}

bool html_plane(const html_report *report)
{
    const solve_result *r = report->result;
    const bool infeasible = r->status == IQP_STATUS_INFEASIBLE;
    html_scene s;
    if (!html_set_scene(report, &s))
        return false;
    html_begin_chart(&s.chart, "plane-plot",
                     infeasible ? "The conflict in the plane" : "Region, contours and path");
    draw_region(&s);
    if (!infeasible)
        html_draw_contours(&s.chart, objective_at, report->problem,
                           status_is_solved(r->status) ? r->objective : NAN);
    draw_sides(&s);
    if (!infeasible)
        draw_outcome(&s);
    html_end_chart(&s.chart, caption_for(r));
    free(s.side);
    return true;
}
