/* What a search met, and how its best objective improved with time. */
#include "io/report/html/layout.h"
#include "io/report/html/plot/chart.h"
#include "io/report/html/problem/sections.h"
#include "io/report/html/table.h"

enum { SHOWN_ROWS = 8 };

/* Improvements crowd at the start, so a search this many times longer than its first descent is
 * drawn on a logarithmic time axis. */
static const double LOG_TIME_RATIO = 20;

static void plot_history(FILE *out, const solve_result *r)
{
    const improvement *history = r->search.history;
    const int length = r->search.history_length;
    const bool log = history[0].seconds > 0 && r->seconds > LOG_TIME_RATIO * history[0].seconds;
    html_chart chart = {out, html_empty_axis("seconds", log ? HTML_LOG : HTML_LINEAR),
                        html_empty_axis("best objective", HTML_LINEAR), HTML_MEDIUM};
    html_axis_include(&chart.x, 0);
    html_axis_include(&chart.x, r->seconds);
    for (int i = 0; i < length; i++) {
        html_axis_include(&chart.x, history[i].seconds);
        html_axis_include(&chart.y, history[i].objective);
    }
    html_axis_pad(&chart.x, 0);
    html_axis_pad(&chart.y, 0.08);

    html_begin_chart(&chart, "search-plot", "Best objective against time");
    html_curve curve = html_begin_curve(&chart, true);
    for (int i = 0; i < length; i++)
        html_extend_curve(&curve, history[i].seconds, history[i].objective);
    html_extend_curve(&curve, r->seconds, history[length - 1].objective);
    html_end_curve(&curve);
    for (int i = length > HTML_MOST_DOTS ? length - 1 : 0; i < length; i++)
        if (html_chart_admits(&chart, history[i].seconds, history[i].objective))
            html_dot(out, html_place(&chart, history[i].seconds, history[i].objective), 3.5,
                     i == length - 1 ? "good" : "active");
    html_end_chart(&chart, NULL);
}

static void fill_improvement(const void *data, size_t row, html_cell *cells)
{
    const search_record *search = data;
    const improvement *found = &search->history[search->history_length - 1 - row];
    cells[0].number = html_number(found->objective, HTML_FULL);
    cells[1].number = html_number(found->seconds, HTML_ROUGH);
    cells[2].number = html_count(found->start);
}

static void write_history(FILE *out, const solve_result *r)
{
    fputs("<div class=\"plots\">\n", out);
    plot_history(out, r);
    fputs("<div>\n<h3>Improvements, the latest first</h3>\n", out);
    const html_table table = {
        .columns = {{"Objective", HTML_NUMBER}, {"Seconds", HTML_NUMBER}, {"Start", HTML_NUMBER}},
        .rows = r->search.history_length,
        .shown = SHOWN_ROWS,
        .fill = fill_improvement,
        .data = &r->search};
    html_write_table(out, &table);
    fputs("</div>\n</div>\n", out);
}

void html_search(const html_report *report)
{
    FILE *out = report->out;
    const search_record *search = &report->result->search;
    if (!search->ran)
        return;
    html_begin_section(out, "search", "The search");
    fputs("<dl class=\"figures\">\n", out);
    html_fact(out, "Starts", html_count(search->starts).text);
    html_fact(out, report->problem->maximize ? "Distinct maxima" : "Distinct minima",
              html_count(search->distinct).text);
    html_fact(out, "Times the best was reached", html_count(search->best_hits).text);
    html_fact(out, "Pivots", html_count(search->pivots).text);
    if (search->history_length > 0)
        html_fact(out, "First objective",
                  html_number(search->history[0].objective, HTML_FULL).text);
    fputs("</dl>\n<p class=\"note\">Reaching the best many times suggests, but does not prove, "
          "that it is global.</p>\n",
          out);
    if (search->history_length > 0)
        write_history(out, report->result);
    html_end_section(out);
}
