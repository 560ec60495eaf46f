/* Telling a file's format from its name or its text. */
#ifndef IO_PROBLEM_FORMAT_H
#define IO_PROBLEM_FORMAT_H

#include "io/problem/options.h"
#include "io/text/load.h"
#include "io/text/word.h"

/* Returns false if name is not one of FORMAT_NAMES, in any case. */
bool format_from_name(const char *name, file_format *format);

/* MPS for .mps and .qps, LP for .lp, QPLIB for .qplib, NL for .nl, in any case and before any
 * suffix of compression; otherwise AUTO. */
file_format format_of_path(const char *path);

/* The length of the .gz, .bz2, .xz or .zst, in any case, that ends the path; or 0. */
size_t compression_suffix(const char *path);

/* Whether path ends in .gz, in any case. */
bool path_is_gzip(const char *path);

/* Whether the first bytes of a file open a binary .nl file. */
bool opens_binary_nl(const char *head, size_t size);

/* LP, QPLIB, NL or, for anything else, MPS. The text may be only the beginning of the file. */
file_format format_of_text(const loaded_text *text);

typedef enum { SENSE_NONE, SENSE_MINIMIZE, SENSE_MAXIMIZE } objective_sense;

/* The words that open an LP file, which QPLIB files use too. */
objective_sense sense_of_word(word w);

word leading_letters(word w);

/* In any case. The keywords are in lower case, and the last is NULL. */
bool word_is_one_of(word w, const char *const *keywords);

#endif
