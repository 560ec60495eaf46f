/* The sections of a report. Each that has anything to say ends with a blank line, but for the
 * summaries, which come last. */
#ifndef IO_REPORT_TEXT_SECTIONS_H
#define IO_REPORT_TEXT_SECTIONS_H

#include "core/data/options.h"
#include "io/result/run.h"

#include <stdio.h>

void section_trace(FILE *out, const qp *p, const solve_result *r, trace_level level);
void section_search(FILE *out, const search_record *search);
void section_point(FILE *out, const qp *p, const solve_result *r);
void section_fractions(FILE *out, const solver_run *run);
void section_conflict(FILE *out, const qp *p, const solve_result *r);
void section_ray(FILE *out, const qp *p, const solve_result *r, const char *introduction);
void section_violations(FILE *out, const solver_run *run);
void section_stats(FILE *out, const solver_run *run);
void section_summary(FILE *out, const solver_run *run);
void section_check_summary(FILE *out, const solver_run *run);

#endif
