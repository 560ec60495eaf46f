/* The formats of a problem, and how to read and write one. */
#ifndef IO_PROBLEM_OPTIONS_H
#define IO_PROBLEM_OPTIONS_H

#include "io/problem/nl/heading.h"
#include "io/text/stop.h"

typedef enum {
    IQP_FORMAT_AUTO, /* by the file's extension; without a known one, by its content */
    IQP_FORMAT_MPS,  /* QPS too; free, or failing that fixed */
    IQP_FORMAT_FREE_MPS,
    IQP_FORMAT_FIXED_MPS,
    IQP_FORMAT_LP,
    IQP_FORMAT_QPLIB,
    IQP_FORMAT_GALAHAD, /* QPLIB whose off-diagonal entries are mirrored */
    IQP_FORMAT_NL,      /* AMPL's, text or binary */
} iqp_format;

/* The values of --format, in the order of the enum. "qps" is also accepted, for "mps". */
#define IQP_FORMAT_NAMES "auto|mps|free-mps|fixed-mps|lp|qplib|galahad|nl"

/* What a file may hold beside its problem. Only .nl files do. */
typedef struct {
    double *start;      /* n, NAN where the file gives none; or NULL. Free it with free(). */
    nl_heading heading; /* kept even if reading fails or is stopped later */
    bool nameless;      /* no .col file has named the variables */
} iqp_read_extras;

/* Zeroed, these are the defaults. */
typedef struct {
    iqp_format format;
    bool relax; /* drop integrality instead of refusing it */
    iqp_stop stop;
    iqp_read_extras *extras; /* overwritten, if not NULL */
    const char *path;        /* for parsers, which may look beside the file; the reader sets it */
} iqp_read_options;

typedef enum { IQP_WRITE_MPS, IQP_WRITE_LP } iqp_write_format;

typedef struct {
    iqp_write_format format;
    bool gzip;
} iqp_write_options;

#endif
