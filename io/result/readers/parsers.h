/* One parser for each kind of solution file, and a test that knows the kind by its opening. Both
 * are given the first line that is not blank. Only our own JSON yields multipliers and states:
 * the solver finds them again, to more digits than other files have. */
#ifndef IO_RESULT_READERS_PARSERS_H
#define IO_RESULT_READERS_PARSERS_H

#include "io/result/readers/gather.h"

typedef struct {
    bool (*recognizes)(const gathering *g, line_reader r);
    bool (*parse)(gathering *g, line_reader r);
} solution_parser;

extern const solution_parser JSON_PARSER; /* ours and Gurobi's */
extern const solution_parser CPLEX_PARSER;
extern const solution_parser HIGHS_RAW_PARSER, HIGHS_PRETTY_PARSER;
extern const solution_parser CLP_PARSER;
extern const solution_parser GLPK_REPORT_PARSER, GLPK_RAW_PARSER;
extern const solution_parser QPLIB_PARSER;
extern const solution_parser AMPL_PARSER;

/* The one kind that is not text. */
bool opens_binary_ampl(const char *head, size_t size);
bool parse_binary_ampl(gathering *g, word bytes);

/* For any other file: ours, Gurobi's, SCIP's and MIPLIB's. */
bool parse_pairs(gathering *g, line_reader r);

#endif
