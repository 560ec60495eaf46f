/* The sections of a problem's page. Each writes nothing where it does not apply, and each that
 * returns a bool returns false only for lack of memory. */
#ifndef IO_REPORT_HTML_PROBLEM_SECTIONS_H
#define IO_REPORT_HTML_PROBLEM_SECTIONS_H

#include "io/report/events.h"
#include "io/result/run.h"

#include <stdio.h>

typedef struct {
    FILE *out;
    const qp *problem;
    const solve_result *result;
    const option_values *options;
} html_report;

void html_verdict(const html_report *report);
bool html_conflict(const html_report *report);
bool html_ray(const html_report *report);
void html_global(const html_report *report);
void html_search(const html_report *report);
void html_story(const html_report *report);
void html_convergence(const html_report *report);
bool html_path_plots(const html_report *report);
bool html_binding(const html_report *report);
void html_solution(const html_report *report);
void html_pivots(const html_report *report);
bool html_steps(const html_report *report);
void html_effort(const html_report *report);

/* The figure of a problem in two variables, which html_path_plots places. */
bool html_plane(const html_report *report);

/* How many events of the family were traced. */
int64_t html_count_steps(const solve_result *r, step_family family);

/* Above a table that holds at most so many steps: say so, if more were traced. */
void html_note_cut(const html_report *report, int64_t most, int64_t traced);

static inline bool html_is_active(constraint_state state)
{
    return state != STATE_INACTIVE && state != STATE_TEMPORARY;
}

#endif
