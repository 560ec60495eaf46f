#include "io/report/html/plot/chart.h"

#include "io/text/escape.h"

#include <math.h>

enum { WIDTH = 448, BELOW_FRAME = 38, LONGEST_LABEL = 28 };

static void write_short_text(FILE *out, const char *text)
{
    char start[LONGEST_LABEL];
    const bool cut = escape_text(start, sizeof start, text) >= sizeof start;
    html_text(out, start);
    fputs(cut ? "…" : "", out);
}

static void write_axis_title(FILE *out, const char *title, double offset)
{
    write_short_text(out, title);
    if (offset != 0)
        fprintf(out, " %s %.13g", offset > 0 ? "−" : "+", fabs(offset));
    fputs("</text>\n", out);
}

static void draw_x_axis(const html_chart *chart)
{
    const html_ticks ticks = html_axis_ticks(&chart->x, 7);
    const int bottom = HTML_TOP + chart->height;
    for (int i = 0; i < ticks.count; i++) {
        const double x = html_place(chart, ticks.value[i], chart->y.low).x;
        if (chart->height != HTML_TALL)
            html_line(chart->out, (html_point){x, HTML_TOP}, (html_point){x, bottom}, "grid");
        html_line(chart->out, (html_point){x, bottom}, (html_point){x, bottom + 3}, "frame");
        fprintf(chart->out, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>\n", x,
                bottom + 16, ticks.label[i].text);
    }
    fprintf(chart->out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">",
            (HTML_LEFT + HTML_RIGHT) / 2, bottom + 32);
    write_axis_title(chart->out, chart->x.title, ticks.offset);
}

static void draw_y_axis(const html_chart *chart)
{
    const html_ticks ticks = html_axis_ticks(&chart->y, chart->height == HTML_LOW ? 6 : 7);
    for (int i = 0; i < ticks.count; i++) {
        const html_point at = html_place(chart, chart->x.low, ticks.value[i]);
        if (chart->height != HTML_TALL)
            html_line(chart->out, at, (html_point){HTML_RIGHT, at.y}, "grid");
        html_line(chart->out, at, (html_point){at.x - 3, at.y}, "frame");
        fprintf(chart->out, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n",
                HTML_LEFT - 6, at.y + 4, ticks.label[i].text);
    }
    fprintf(chart->out, "<text transform=\"translate(7 %d) rotate(-90)\" text-anchor=\"middle\">",
            HTML_TOP + chart->height / 2);
    write_axis_title(chart->out, chart->y.title, ticks.offset);
}

void html_begin_chart(const html_chart *chart, const char *id, const char *title)
{
    fprintf(chart->out,
            "<figure id=\"%s\"%s>\n<h3>%s</h3>\n"
            "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
            id, chart->height == HTML_TALL ? " class=\"tall\"" : "", title, WIDTH,
            HTML_TOP + chart->height + BELOW_FRAME, title);
    draw_x_axis(chart);
    draw_y_axis(chart);
    fprintf(chart->out, "<path class=\"frame\" d=\"M%d %dv%dH%d\"/>\n", HTML_LEFT, HTML_TOP,
            chart->height, HTML_RIGHT);
}

void html_end_chart(const html_chart *chart, const char *caption)
{
    fputs("</svg>\n", chart->out);
    if (caption)
        fprintf(chart->out, "<figcaption>%s</figcaption>\n", caption);
    fputs("</figure>\n", chart->out);
}

bool html_chart_admits(const html_chart *chart, double x, double y)
{
    return html_axis_admits(&chart->x, x) && html_axis_admits(&chart->y, y);
}

html_point html_place(const html_chart *chart, double x, double y)
{
    return (html_point){HTML_LEFT + (HTML_RIGHT - HTML_LEFT) * html_axis_share(&chart->x, x),
                        HTML_TOP + chart->height * (1 - html_axis_share(&chart->y, y))};
}

void html_dot(FILE *out, html_point at, double radius, const char *style)
{
    fprintf(out, "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%g\"/>\n", style, at.x, at.y,
            radius);
}

void html_line(FILE *out, html_point from, html_point to, const char *style)
{
    fprintf(out, "<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>\n", style, from.x, from.y, to.x,
            to.y);
}

void html_label(FILE *out, html_point at, double degrees, const char *text, const char *style)
{
    fprintf(out, "<text class=\"%s\" transform=\"translate(%.1f %.1f) rotate(%.0f)\" dy=\".35em\">",
            style, at.x, at.y, degrees);
    write_short_text(out, text);
    fputs("</text>\n", out);
}

html_curve html_begin_curve(const html_chart *chart, bool steps)
{
    fputs("<path class=\"curve\" d=\"", chart->out);
    return (html_curve){.chart = chart, .steps = steps};
}

static void finish_column(const html_curve *curve)
{
    if (curve->held > 2)
        fprintf(curve->chart->out, "V%.1fV%.1f", curve->top, curve->bottom);
    if (curve->held > 1)
        fprintf(curve->chart->out, "L%.1f %.1f", curve->last.x, curve->last.y);
}

void html_extend_curve(html_curve *curve, double x, double y)
{
    if (!html_chart_admits(curve->chart, x, y))
        return;
    const html_point at = html_place(curve->chart, x, y);
    if (curve->held == 0 || at.x >= curve->first.x + 1) {
        finish_column(curve);
        const char *format = curve->steps ? "H%.1fV%.1f" : "L%.1f %.1f";
        fprintf(curve->chart->out, curve->held ? format : "M%.1f %.1f", at.x, at.y);
        curve->held = 0;
        curve->first = at;
        curve->top = curve->bottom = at.y;
    }
    curve->held++;
    curve->last = at;
    curve->top = fmin(curve->top, at.y);
    curve->bottom = fmax(curve->bottom, at.y);
}

void html_end_curve(html_curve *curve)
{
    finish_column(curve);
    fputs("\"/>\n", curve->chart->out);
}
