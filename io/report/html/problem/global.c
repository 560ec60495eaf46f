/* How far branch and bound came, and how the best objective and the bound closed in. */
#include "io/report/html/layout.h"
#include "io/report/html/plot/chart.h"
#include "io/report/html/problem/sections.h"

#include <math.h>

/* The first bound costs one pass over the data, and can be so poor that it would flatten the rest.
 * It is left out if it is this many times further from the objective than the next. */
static const double FAR_OFF = 20;

static double distance(const milestone *m)
{
    return fabs(m->objective - m->bound);
}

static void draw_curve(const html_chart *chart, const global_record *g, int first, bool bound)
{
    fprintf(chart->out, "<g class=\"%s\">", bound ? "detour" : "active");
    html_curve curve = html_begin_curve(chart, true);
    for (const milestone *m = g->history + first; m < g->history + g->history_length; m++)
        html_extend_curve(&curve, m->seconds, bound ? m->bound : m->objective);
    html_end_curve(&curve);
    fputs("</g>\n", chart->out);
}

static void plot_history(FILE *out, const global_record *g)
{
    const int first =
        g->history_length > 3 && distance(g->history) > FAR_OFF * distance(g->history + 1);
    html_chart chart = {out, html_empty_axis("seconds", HTML_LINEAR),
                        html_empty_axis("objective", HTML_LINEAR), HTML_MEDIUM};
    html_axis_include(&chart.x, 0);
    for (const milestone *m = g->history; m < g->history + g->history_length; m++) {
        html_axis_include(&chart.x, m->seconds);
        html_axis_include(&chart.y, m->objective);
        html_axis_include(&chart.y, m < g->history + first ? NAN : m->bound);
    }
    html_axis_pad(&chart.x, 0);
    html_axis_pad(&chart.y, 0.08);
    fputs("<div class=\"plots\">\n", out);
    html_begin_chart(&chart, "bound-plot", "Best objective and bound against time");
    draw_curve(&chart, g, 0, false);
    draw_curve(&chart, g, first, true);
    html_end_chart(&chart, "The optimum lies between the best objective, in blue, and the proved "
                           "bound, in orange.");
    fputs("</div>\n", out);
}

void html_global(const html_report *report)
{
    FILE *out = report->out;
    const global_record *g = &report->result->global;
    if (!g->ran || isnan(g->bound))
        return;
    html_begin_section(out, "global", "The bound");
    fputs("<dl class=\"figures\">\n", out);
    html_fact(out, "Proved bound", html_number(g->bound, HTML_FULL).text);
    if (!isnan(g->gap)) {
        html_fact(out, "Absolute gap", html_number(g->gap, 2).text);
        html_fact(out, "Relative gap", html_number(g->relative_gap, 2).text);
        if (fabs(report->result->objective) < g->gap_floor)
            html_fact(out, "Relative to a floor of", html_number(g->gap_floor, 2).text);
    }
    html_fact(out, "Nodes", html_count(g->nodes).text);
    fputs("</dl>\n", out);
    if (g->history_length > 0)
        plot_history(out, g);
    html_end_section(out);
}
