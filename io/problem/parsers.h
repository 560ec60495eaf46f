/* One parser for each format. Each fills a draft from text that is not empty. */
#ifndef IO_PROBLEM_PARSERS_H
#define IO_PROBLEM_PARSERS_H

#include "io/problem/draft.h"

void parse_free_mps(draft *d, const loaded_text *text);
void parse_fixed_mps(draft *d, const loaded_text *text);
void parse_lp(draft *d, const loaded_text *text);
/* Mirrors the Hessian if the options name GALAHAD's format. */
void parse_qplib(draft *d, const loaded_text *text);
/* The only one that takes raw bytes too. */
void parse_nl(draft *d, const loaded_text *text);

#endif
