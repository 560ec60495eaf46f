/* The formats of a problem, and how to read and write one. */
#ifndef IO_PROBLEM_OPTIONS_H
#define IO_PROBLEM_OPTIONS_H

#include "io/problem/nl/heading.h"
#include "io/text/stop.h"

typedef enum {
    FORMAT_AUTO, /* by the file's extension; without a known one, by its content */
    FORMAT_MPS,  /* QPS too; free, or failing that fixed */
    FORMAT_FREE_MPS,
    FORMAT_FIXED_MPS,
    FORMAT_LP,
    FORMAT_QPLIB,
    FORMAT_GALAHAD, /* QPLIB whose off-diagonal entries are mirrored */
    FORMAT_NL,      /* AMPL's, text or binary */
} file_format;

/* The values of --format, in the order of the enum. "qps" is also accepted, for "mps". */
#define FORMAT_NAMES "auto|mps|free-mps|fixed-mps|lp|qplib|galahad|nl"

/* What a file may hold beside its problem. Only .nl files do. */
typedef struct {
    double *start;      /* n, NAN where the file gives none; or NULL. Free it with free(). */
    nl_heading heading; /* kept even if reading fails or is stopped later */
    bool nameless;      /* no .col file has named the variables */
} read_extras;

/* Zeroed, these are the defaults. */
typedef struct {
    file_format format;
    bool relax; /* drop integrality instead of refusing it */
    stop_test stop;
    read_extras *extras; /* overwritten, if not NULL */
    const char *path;    /* for parsers, which may look beside the file; the reader sets it */
} reader_options;

typedef enum { WRITE_MPS, WRITE_LP } write_format;

typedef struct {
    write_format format;
    bool gzip;
} writer_options;

#endif
