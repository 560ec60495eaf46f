/* Named values, as tables hand them to whatever reads them: the JSON, a lookup, or a listing. */
#ifndef IO_RESULT_FIELD_H
#define IO_RESULT_FIELD_H

#include "core/include/iqp.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct field_reader field_reader;

typedef struct {
    const char *name; /* a dot stands between an object and its member */
    int type;
    bool absent;
    double number;    /* of a list, its length */
    const char *text; /* NULL is null; for an integer, its digits if a double may not hold them */
    void (*entry)(field_reader *to,
                  int64_t k); /* offers those of an object, or of a list's entry */
    int64_t first;            /* what is added to k */
} field;

/* For the rows of a table: {"bound", REAL(bound), WHEN(proved)}. */
#define FLAG(value) IQP_TYPE_FLAG, .number = (value)
#define INTEGER(value) IQP_TYPE_INTEGER, .number = (value)
#define REAL(value) IQP_TYPE_REAL, .number = (value)
#define TEXT(value) IQP_TYPE_TEXT, .text = (value)
#define TEXT_IF_ANY(value) TEXT(value), WHEN(value)
#define CONSTRAINT(k) IQP_TYPE_CONSTRAINT, .number = (k) /* the JSON has its name */
#define LIST(length, function) IQP_TYPE_LIST, .number = (length), .entry = (function)
#define WHEN(condition) .absent = !(condition)

struct field_reader {
    void (*take)(field_reader *self, const field *f);
    void *data;                         /* take's own */
    const struct result_record *record; /* what the tables describe; NULL for an event alone */
    int n;                              /* constraints below it are variables */
    const char *fractions;              /* the text that an event's offsets refer to */
    const int *listed;                  /* the constraints that they refer to */
};

void offer_fields(field_reader *to, const field *rows, size_t count);
#define OFFER_TABLE(to, rows) offer_fields(to, rows, sizeof(rows) / sizeof *(rows))
#define OFFER(to, ...) OFFER_TABLE(to, ((const field[]){__VA_ARGS__}))

/* The number is NAN, and the text NULL, until a field of this name and of that kind is offered.
 * "history.2.seconds" is a field of a list's third entry. */
typedef struct {
    const char *name; /* or NULL, which matches none */
    double number;
    const char *text;
} field_query;

/* Begin a query, and return the reader that answers it. */
field_reader field_lookup(field_query *q, const char *name);

/* Shows a visitor the fields within `name`: an object, a list's entry, or "" for the top. */
typedef struct {
    const char *name;
    iqp_visitor *visit;
    void *data;
} field_tour;

field_reader field_guide(field_tour *tour);

#endif
