/* The verdict in a sentence, with its proof and the residuals. */
#include "io/report/html/layout.h"
#include "io/report/html/problem/sections.h"
#include "io/report/html/text.h"
#include "io/result/notes.h"

static void write_stop(const html_report *report, const char *cause, const char *objective)
{
    fprintf(report->out, "%s ", cause);
    if (report->result->feasible)
        fprintf(report->out, "The point reached is feasible, with objective <b>%s</b>.", objective);
    else
        fputs("The point reached is <b>not feasible</b>.", report->out);
}

static void write_sentence(const html_report *report)
{
    FILE *out = report->out;
    const bool maximize = report->problem->maximize;
    const char *optimum = maximize ? "maximum" : "minimum";
    const html_word objective = html_number(report->result->objective, HTML_FULL);
    switch (report->result->status) {
    case IQP_STATUS_OPTIMAL:
        fprintf(out, "The global %s is <b>%s</b>: no feasible point is better%s.", optimum,
                objective.text,
                report->result->proof == PROOF_BRANCH_AND_BOUND ? " by more than the gap" : "");
        break;
    case IQP_STATUS_LOCAL_OPTIMUM:
        fprintf(out, "A local %s of <b>%s</b> was found: no feasible point nearby is better.",
                optimum, objective.text);
        break;
    case IQP_STATUS_STATIONARY:
        fprintf(out,
                "The first-order conditions hold at an objective of <b>%s</b>, but the point is "
                "not proved to be a local %s.",
                objective.text, optimum);
        break;
    case IQP_STATUS_INFEASIBLE:
        fputs("There is <b>no solution</b>: no point meets all the constraints.", out);
        break;
    case IQP_STATUS_UNBOUNDED:
        fprintf(out, "There is <b>no %s</b>: the objective can %s without limit.", optimum,
                maximize ? "rise" : "fall");
        break;
    case IQP_STATUS_TIME_LIMIT:
        write_stop(report, "The time limit ended the solve.", objective.text);
        break;
    case IQP_STATUS_ITERATION_LIMIT:
        write_stop(report, "The limit on work or pivots ended the solve.", objective.text);
        break;
    case IQP_STATUS_INTERRUPTED:
        write_stop(report, "The solve was interrupted.", objective.text);
        break;
    case IQP_STATUS_NOT_FEASIBLE:
        fputs("The point is <b>rejected</b>: it violates a constraint or a bound.", out);
        break;
    case IQP_STATUS_NOT_STATIONARY:
        fputs("The point is <b>rejected</b>: the first-order conditions fail.", out);
        break;
    case IQP_STATUS_SADDLE:
        fputs("The point is <b>rejected</b>: it is a saddle, so nearby points are better.", out);
        break;
    default:
        write_stop(report, "No verdict could be verified to the tolerance.", objective.text);
    }
}

static void write_proof(const html_report *report)
{
    const solve_result *r = report->result;
    if (r->proof == PROOF_NONE)
        return;
    fprintf(report->out, "<p>%s This was decided in %s.", proof_sentence(r->proof),
            precision_phrase(r->precision));
    if (status_is_solved(r->status) && r->status != IQP_STATUS_OPTIMAL)
        fprintf(report->out, " The problem is not convex, so %s may exist%s.",
                report->problem->maximize ? "higher maxima" : "lower minima",
                r->global.ran   ? ""
                : r->search.ran ? "; <code>--global</code> proves the best"
                                : "; <code>--search SECONDS</code> looks for them, and "
                                  "<code>--global</code> proves the best");
    fputs("</p>\n", report->out);
}

static void write_notes(const html_report *report)
{
    const solve_result *r = report->result;
    note notes[MOST_NOTES];
    const int count = notes_of(report->problem, r, notes);
    for (int k = 0; k < count; k++)
        fprintf(report->out, "<p>%s</p>\n", notes[k].text);
    if (r->status == IQP_STATUS_NUMERICAL_ERROR)
        fprintf(report->out, "<p>%s %s</p>\n", doubt_sentence(r->doubt),
                doubt_advice(r, report->options));
    const char *objective =
        result_fraction(r, report->problem->n + report->problem->m, FRACTION_OBJECTIVE, 0);
    if (objective)
        fprintf(report->out,
                "<p>The objective is exactly <code class=\"fraction\">%s</code>.</p>\n", objective);
}

/* A residual is shown only where the verdict rests on it or falls short of it. */
static void write_figures(const html_report *report)
{
    FILE *out = report->out;
    const solve_result *r = report->result;
    const bool has_point = r->status != IQP_STATUS_INFEASIBLE;
    fputs("<dl class=\"figures\">\n", out);
    html_fact(out, "Variables", html_count(report->problem->n).text);
    html_fact(out, "Constraints", html_count(report->problem->m).text);
    html_fact(out, "Pivots", html_count(r->iterations).text);
    html_fact(out, "Time", html_duration(r->seconds).text);
    if (has_point)
        html_fact(out, "Primal residual", html_number(r->residuals.primal, 2).text);
    if (has_point && r->status != IQP_STATUS_UNBOUNDED) {
        html_fact(out, "Dual residual", html_number(r->residuals.dual, 2).text);
        html_fact(out, r->global.ran ? "Gap residual" : "Gap",
                  html_number(r->residuals.gap, 2).text);
    }
    fputs("</dl>\n", out);
    if (has_point)
        fputs("<p class=\"note\">Residuals are relative, and measured on the data as read.</p>\n",
              out);
}

void html_verdict(const html_report *report)
{
    const iqp_status status = report->result->status;
    fprintf(report->out,
            "<section id=\"verdict\" class=\"%s\">\n<p class=\"status\">%s</p>\n"
            "<p class=\"sentence\">",
            html_status_tone(status), status_name(status));
    write_sentence(report);
    fputs("</p>\n", report->out);
    write_proof(report);
    write_notes(report);
    write_figures(report);
    html_end_section(report->out);
}
