/* The interior steps as plots: the residuals and the barrier parameter, and the objective. */
#include "io/report/events.h"
#include "io/report/html/layout.h"
#include "io/report/html/plot/chart.h"
#include "io/report/html/problem/sections.h"

typedef enum { PRIMAL, DUAL, BARRIER, OBJECTIVE } series;

static const char *const TONES[] = {"active", "notice", "good", "active"};

static double value_of(const trace_event *e, series s)
{
    const double values[] = {e->interior.primal, e->interior.dual, e->interior.barrier,
                             e->objective};
    return values[s];
}

/* Each attempt starts afresh, so it has a curve of its own. */
static void draw_series(const html_chart *chart, const solve_result *r, series s)
{
    const trace_event *end = r->events + r->event_count;
    fprintf(chart->out, "<g class=\"%s\">\n", TONES[s]);
    for (const trace_event *e = r->events; e < end; e++) {
        if (e->kind != EVENT_INTERIOR_STEP)
            continue;
        html_curve curve = html_begin_curve(chart, false);
        html_extend_curve(&curve, e->number, value_of(e, s));
        while (e + 1 < end && !event_is_heading(e + 1))
            if ((++e)->kind == EVENT_INTERIOR_STEP)
                html_extend_curve(&curve, e->number, value_of(e, s));
        html_end_curve(&curve);
    }
    for (const trace_event *e = r->events; e < end && r->interior_steps < HTML_MOST_DOTS; e++)
        if (e->kind == EVENT_INTERIOR_STEP && html_chart_admits(chart, e->number, value_of(e, s)))
            html_dot(chart->out, html_place(chart, e->number, value_of(e, s)), 3, TONES[s]);
    fputs("</g>\n", chart->out);
}

static html_chart frame(const html_report *report, html_axis y, series first, series last)
{
    const solve_result *r = report->result;
    html_chart chart = {report->out, html_empty_axis("interior step", HTML_WHOLE), y, HTML_MEDIUM};
    for (int64_t i = 0; i < r->event_count; i++) {
        if (r->events[i].kind != EVENT_INTERIOR_STEP)
            continue;
        html_axis_include(&chart.x, r->events[i].number);
        for (series s = first; s <= last; s++)
            html_axis_include(&chart.y, value_of(&r->events[i], s));
    }
    html_axis_pad(&chart.x, 0.02);
    html_axis_pad(&chart.y, 0.08);
    return chart;
}

void html_convergence(const html_report *report)
{
    const solve_result *r = report->result;
    if (html_count_steps(r, STEPS_INTERIOR) == 0)
        return;
    html_begin_section(report->out, "convergence", "Convergence of the interior method");
    fputs("<div class=\"plots\">\n", report->out);
    html_chart chart = frame(report, html_empty_axis("size", HTML_LOG), PRIMAL, BARRIER);
    html_begin_chart(&chart, "residual-plot", "Residuals and barrier parameter");
    for (series s = PRIMAL; s <= BARRIER; s++)
        draw_series(&chart, r, s);
    html_end_chart(&chart, "<span class=\"key active\"></span> Primal residual &ensp;"
                           "<span class=\"key notice\"></span> Dual residual &ensp;"
                           "<span class=\"key good\"></span> Barrier parameter<br>"
                           "All three are zero at a solution. An exact zero is not drawn.");

    chart = frame(report, html_empty_axis("objective", HTML_LINEAR), OBJECTIVE, OBJECTIVE);
    html_begin_chart(&chart, "interior-objective-plot", "Objective");
    draw_series(&chart, r, OBJECTIVE);
    html_end_chart(&chart, "It may move either way until the point is feasible.");
    fputs("</div>\n", report->out);
    html_end_section(report->out);
}
