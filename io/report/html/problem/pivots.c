/* The trace, as plots by pivot and as a table. */
#include "io/report/html/layout.h"
#include "io/report/html/plot/chart.h"
#include "io/report/html/problem/sections.h"
#include "io/report/html/table.h"

#include <math.h>

enum { MOST_BANDS = 90, SHOWN_ROWS = 20, MOST_ROWS = 5000 };

/* Entry i of the trace, where -1 is the start. */
static pivot_record pivot_at(const solve_result *r, int64_t i)
{
    if (i >= 0)
        return r->trace[i];
    return (pivot_record){
        .complementary = true, .objective = r->start_objective, .active = r->start_active};
}

static double objective_of(pivot_record pivot)
{
    return pivot.objective;
}

static double active_of(pivot_record pivot)
{
    return pivot.active;
}

/* Shade from each pivot that leaves the tableau non-complementary to the next. Where pivots are
 * too many for that, a band covers several and its depth is the share of those that do. */
static void shade_stretches(const html_chart *chart, const solve_result *r)
{
    const int64_t last = r->trace[r->trace_length - 1].iteration;
    const int64_t width = (last + MOST_BANDS - 1) / MOST_BANDS;
    for (int64_t i = 0; r->trace[i].iteration < last;) {
        const int64_t from = r->trace[i].iteration / width * width, to = fmin(from + width, last);
        double seen = 0, shaded = 0;
        for (; r->trace[i].iteration < to; i++) {
            seen++;
            shaded += !r->trace[i].complementary;
        }
        if (shaded == 0)
            continue;
        const double left = html_place(chart, from, 0).x, right = html_place(chart, to, 0).x;
        fprintf(chart->out,
                "<rect class=\"stretch\" x=\"%.2f\" y=\"%d\" width=\"%.2f\" height=\"%d\" "
                "fill-opacity=\"%.2f\" shape-rendering=\"crispEdges\"/>\n",
                left, HTML_TOP, right - left, chart->height, shaded / seen);
    }
}

static void draw_series(const html_chart *chart, const solve_result *r, double (*of)(pivot_record))
{
    shade_stretches(chart, r);
    html_curve curve = html_begin_curve(chart, false);
    for (int64_t i = -1; i < r->trace_length; i++)
        html_extend_curve(&curve, pivot_at(r, i).iteration, of(pivot_at(r, i)));
    html_end_curve(&curve);
    for (int64_t i = -1; i < r->trace_length && r->trace_length < HTML_MOST_DOTS; i++) {
        const pivot_record pivot = pivot_at(r, i);
        if (html_chart_admits(chart, pivot.iteration, of(pivot)))
            html_dot(chart->out, html_place(chart, pivot.iteration, of(pivot)), 3.5,
                     pivot.complementary ? "active" : "detour");
    }
}

static html_chart frame_series(const html_report *report, html_axis y, double (*of)(pivot_record))
{
    const solve_result *r = report->result;
    html_chart chart = {report->out, html_empty_axis("pivot", HTML_WHOLE), y,
                        report->problem->n == 2 ? HTML_LOW : HTML_MEDIUM};
    for (int64_t i = -1; i < r->trace_length; i++) {
        html_axis_include(&chart.x, pivot_at(r, i).iteration);
        html_axis_include(&chart.y, of(pivot_at(r, i)));
    }
    html_axis_pad(&chart.x, 0.02);
    html_axis_pad(&chart.y, 0.08);
    return chart;
}

static void plot_trace(const html_report *report)
{
    html_chart chart =
        frame_series(report, html_empty_axis("objective", HTML_LINEAR), objective_of);
    html_begin_chart(&chart, "objective-plot", "Objective");
    draw_series(&chart, report->result, objective_of);
    html_end_chart(&chart, NULL);

    chart = frame_series(report, html_empty_axis("active constraints", HTML_WHOLE), active_of);
    html_begin_chart(&chart, "active-plot", "Size of the active set");
    draw_series(&chart, report->result, active_of);
    html_end_chart(&chart, NULL);
}

static void write_legend(FILE *out, const solve_result *r)
{
    int64_t first = 0;
    while (first < r->trace_length && r->trace[first].complementary)
        first++;
    if (first == r->trace_length) {
        fputs("<p class=\"note\">Every traced pivot left the tableau complementary.", out);
    } else {
        fputs("<p class=\"note\"><span class=\"key detour\"></span> The tableau is not "
              "complementary: "
              "a constraint has blocked the way before the multiplier being released reached zero.",
              out);
        if (r->trace[r->trace_length - 1].iteration > MOST_BANDS)
            fputs(" The deeper the shade, the greater the share of such pivots.", out);
    }
    if (r->trace_length < r->iterations)
        fprintf(out, " The trace holds %s of the %s pivots.", html_count(r->trace_length).text,
                html_count(r->iterations).text);
    fputs("</p>\n", out);
}

bool html_path_plots(const html_report *report)
{
    FILE *out = report->out;
    const solve_result *r = report->result;
    const bool traced = r->trace_length > 0, planar = report->problem->n == 2;
    const bool direct = r->iterations == 0 && status_is_solved(r->status);
    if (!traced && !planar && !direct)
        return true;
    const char *heading = r->search.ran ? "The first descent" : "The path";
    html_begin_section(out, "path", planar && !traced ? "In the plane" : heading);
    fputs("<div class=\"plots\">\n", out);
    if (planar && !html_plane(report))
        return false;
    if (traced)
        plot_trace(report);
    fputs("</div>\n", out);
    if (traced)
        write_legend(out, r);
    if (direct)
        fprintf(out, "<p>The %s led to the answer without a pivot.</p>\n",
                r->start == START_INTERIOR ? "interior start" : "start");
    html_end_section(out);
    return true;
}

static void fill_pivot(const void *data, size_t row, html_cell *cells)
{
    const html_report *report = data;
    const pivot_record *pivot = &report->result->trace[row];
    cells[0].number = html_count(pivot->iteration);
    cells[1].text = qp_name(report->problem, pivot->releasing);
    cells[2].number = html_number(pivot->multiplier, 6);
    cells[3].text = pivot->blocking == NONE ? "" : qp_name(report->problem, pivot->blocking);
    cells[4].number = html_number(pivot->step, 6);
    cells[5].number = html_number(pivot->objective, HTML_FULL);
    cells[6].number = html_count(pivot->active);
    cells[7].text = pivot->complementary ? "yes" : "no";
}

void html_pivots(const html_report *report)
{
    const int64_t length = report->result->trace_length;
    if (length == 0)
        return;
    html_begin_section(report->out, "pivots", "Pivots");
    html_note_cut(report, MOST_ROWS, length);
    const html_table table = {.columns = {{"Pivot", HTML_NUMBER},
                                          {"Releasing", HTML_NAME},
                                          {"Multiplier", HTML_NUMBER},
                                          {"Blocked by", HTML_NAME},
                                          {"Step", HTML_NUMBER},
                                          {"Objective", HTML_NUMBER},
                                          {"Active", HTML_NUMBER},
                                          {"Complementary", HTML_CATEGORY}},
                              .rows = length > MOST_ROWS ? MOST_ROWS : length,
                              .shown = SHOWN_ROWS,
                              .fill = fill_pivot,
                              .data = report};
    html_write_table(report->out, &table);
    html_end_section(report->out);
}
