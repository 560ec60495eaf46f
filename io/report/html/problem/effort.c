/* The size of the problem, the work done on it, where the time went, and the options. */
#include "io/options/values.h"
#include "io/report/html/layout.h"
#include "io/report/html/problem/sections.h"
#include "io/report/html/text.h"
#include "io/result/facts.h"

#include <math.h>

static void count_if_any(FILE *out, const char *term, int64_t count)
{
    if (count > 0)
        html_fact(out, term, html_count(count).text);
}

static void write_size(const html_report *report)
{
    FILE *out = report->out;
    const qp *p = report->problem;
    const int equalities = facts_count_sides(p, p->n, p->m).fixed;
    html_fact(out, "Sense", p->maximize ? "maximize" : "minimize");
    html_fact(out, "Variables", html_count(p->n).text);
    html_fact(out, "Equalities", html_count(equalities).text);
    html_fact(out, "Inequalities", html_count(p->m - equalities).text);
    html_fact(out, "Nonzeros in A", html_count(sparse_entries(&p->A)).text);
    html_fact(out, "Nonzeros in G", html_count(sparse_entries(&p->G)).text);
}

static void write_work(const html_report *report)
{
    FILE *out = report->out;
    const solve_result *r = report->result;
    html_fact(out, "Start", start_name(r->start));
    html_fact(out, "Factors", factors_name(r->factors));
    count_if_any(out, "Variables presolved", r->removed_variables);
    count_if_any(out, "Constraints presolved", r->removed_constraints);
    count_if_any(out, "GLPK iterations", r->phase1_iterations);
    count_if_any(out, "Interior steps", r->interior_steps);
    count_if_any(out, "Block exchanges", r->block_exchanges);
    html_fact(out, "Pivots", html_count(r->iterations).text);
    count_if_any(out, "Factorizations", r->factorizations);
    count_if_any(out, "Repairs of the basis", r->repairs);
}

static void write_times(const html_report *report)
{
    const solve_result *r = report->result;
    for (solve_phase phase = 0; phase < PHASE_COUNT; phase++) {
        const double seconds = r->phase_seconds[phase];
        if (seconds > 0)
            fprintf(report->out,
                    "<div class=\"bar\" style=\"--bar:%.0f%%\"><dt>%s</dt><dd>%s</dd></div>\n",
                    100 * seconds / fmax(r->seconds, seconds), phase_name(phase),
                    html_duration(seconds).text);
    }
    html_fact(report->out, "in all", html_duration(r->seconds).text);
}

static void write_options(const html_report *report)
{
    bool any = false;
    html_fact(report->out, "Version", IQP_VERSION);
    for (const named_option *o = NAMED_OPTIONS; o->name; o++) {
        if (!option_made_a_difference(o, report->options))
            continue;
        const option_spelling value = option_spell(o, report->options);
        html_fact(report->out, o->name, o->takes->argument ? value.text : "on");
        any = true;
    }
    html_fact(report->out, any ? "Other options" : "Options", "defaults");
}

static void write_column(const html_report *report, const char *heading,
                         void (*write)(const html_report *))
{
    fprintf(report->out, "<div>\n<h3>%s</h3>\n<dl>\n", heading);
    write(report);
    fputs("</dl>\n</div>\n", report->out);
}

void html_effort(const html_report *report)
{
    html_begin_section(report->out, "effort", "The solve");
    fputs("<div class=\"columns\">\n", report->out);
    write_column(report, "Problem", write_size);
    write_column(report, "Work", write_work);
    write_column(report, "Time", write_times);
    write_column(report, "Made with", write_options);
    fputs("</div>\n", report->out);
    html_end_section(report->out);
}
