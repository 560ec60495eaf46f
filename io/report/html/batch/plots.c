#include "io/report/html/batch/plots.h"

#include "io/report/html/layout.h"
#include "io/report/html/plot/chart.h"

#include <math.h>
#include <stdlib.h>

/* The least time that the logarithmic axes show. */
static const double SHORTEST_SECONDS = 1e-6;

/* Of the dots of one kind that fall in a square this many pixels wide, only the first is drawn. */
enum { DOT_CELL = 2 };

static double seconds_of(const summary_row *row)
{
    return fmax(row->seconds, SHORTEST_SECONDS);
}

static double size_of(const summary_row *row)
{
    return fmax(row->variables + row->constraints, 1);
}

static int ascending(const void *left, const void *right)
{
    const double *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

static bool plot_solved(FILE *out, const summary_row *rows, size_t count, html_axis time)
{
    double *seconds = calloc(count + 1, sizeof *seconds);
    if (!seconds)
        return false;
    size_t solved = 0;
    for (size_t i = 0; i < count; i++)
        if (summary_has_verdict(&rows[i]))
            seconds[solved++] = seconds_of(&rows[i]);
    qsort(seconds, solved, sizeof *seconds, ascending);

    const html_chart chart = {
        out, time, {"problems solved", HTML_WHOLE, 0, 1.04 * fmax(count, 1)}, HTML_MEDIUM};
    html_begin_chart(&chart, "solved-plot", "Problems solved against time");
    html_curve curve = html_begin_curve(&chart, true);
    html_extend_curve(&curve, time.low, 0);
    for (size_t i = 0; i < solved; i++)
        html_extend_curve(&curve, seconds[i], i + 1);
    html_extend_curve(&curve, time.high, solved);
    html_end_curve(&curve);
    html_end_chart(&chart, "How many problems took at most a given time.");
    free(seconds);
    return true;
}

static void draw_problem(FILE *out, const summary_row *row, html_point at)
{
    fputs("<a", out);
    if (row->page) {
        fputs(" tabindex=\"-1\" href=\"", out);
        html_path(out, row->page);
        fputc('"', out);
    }
    fputs("><title>", out);
    html_text(out, row->file);
    fprintf(out, ": %s, %s</title>", status_name(summary_status(row->status)),
            html_duration(row->seconds).text);
    html_dot(out, at, 3.2, summary_has_verdict(row) ? "scatter" : "scatter bad");
    fputs("</a>\n", out);
}

static void plot_sizes(FILE *out, const summary_row *rows, size_t count, html_axis time)
{
    html_chart chart = {out, html_empty_axis("variables + constraints", HTML_LOG), time,
                        HTML_MEDIUM};
    for (size_t i = 0; i < count; i++)
        if (summary_has_result(&rows[i]))
            html_axis_include(&chart.x, size_of(&rows[i]));
    html_axis_pad(&chart.x, 0);

    bool taken[2][HTML_RIGHT / DOT_CELL + 1][(HTML_TOP + HTML_MEDIUM) / DOT_CELL + 1] = {0};
    html_begin_chart(&chart, "size-plot", "Time against size");
    for (const summary_row *row = rows; row < rows + count; row++) {
        if (!summary_has_result(row) || !html_chart_admits(&chart, size_of(row), seconds_of(row)))
            continue;
        const html_point at = html_place(&chart, size_of(row), seconds_of(row));
        bool *cell = &taken[summary_has_verdict(row)][(int)at.x / DOT_CELL][(int)at.y / DOT_CELL];
        if (!*cell)
            draw_problem(out, row, at);
        *cell = true;
    }
    html_end_chart(&chart, "<span class=\"key active\"></span> Solved. "
                           "<span class=\"key bad\"></span> Stopped without a verdict.");
}

bool html_plot_batch(FILE *out, const summary_row *rows, size_t count)
{
    html_axis time = html_empty_axis("seconds", HTML_LOG);
    for (size_t i = 0; i < count; i++)
        if (summary_has_result(&rows[i]))
            html_axis_include(&time, seconds_of(&rows[i]));
    if (time.low > time.high)
        return true;
    html_axis_pad(&time, 0);
    html_begin_section(out, "times", "Times");
    fputs("<div class=\"plots\">\n", out);
    if (!plot_solved(out, rows, count, time))
        return false;
    plot_sizes(out, rows, count, time);
    fputs("</div>\n", out);
    html_end_section(out);
    return true;
}
