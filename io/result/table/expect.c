#include "io/result/table/expect.h"

#include "core/data/result.h"
#include "io/result/same_objective.h"
#include "io/result/table/stem.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

typedef struct {
    const char *text;
    size_t length;
} key;

/* The ways of naming a file, from the most exact: each tail of its path, its stem, and its stem in
 * lower case. Start with {.tail = path}. */
typedef struct {
    const char *tail;
    bool at_base; /* tail is the base name, and has been given */
    int stems_given;
    char lowered[NAME_MAX];
} namer;

static bool next_key(namer *n, key *k)
{
    if (!n->at_base) {
        const char *slash = strchr(n->tail, '/');
        *k = (key){n->tail, strlen(n->tail)};
        n->at_base = !slash;
        n->tail = slash ? slash + 1 : n->tail;
        return true;
    }
    *k = (key){n->tail, stem_length(n->tail)};
    if (++n->stems_given == 2 && k->length <= sizeof n->lowered) {
        for (size_t i = 0; i < k->length; i++)
            n->lowered[i] = (char)tolower((unsigned char)n->tail[i]);
        k->text = n->lowered;
    }
    return n->stems_given <= 2;
}

static const char *name_of(const summary_row *row)
{
    return *row->file ? row->file : row->problem;
}

static bool is_failure(const char *status)
{
    return strcasecmp(status, SUMMARY_ERROR) == 0 || strcasecmp(status, "refused") == 0;
}

/* A key belongs to the row that it names in full, or else to the only row that it names at all. */
static bool add_keys(expectations *e, const summary_row *row)
{
    key k;
    for (namer n = {.tail = name_of(row)}; next_key(&n, &k);) {
        const int known = e->keys.count, number = names_add(&e->keys, k.text, k.length);
        if (number == NAME_NO_MEMORY)
            return false;
        const char *text = names_text(&e->keys, number);
        const summary_row **owner = &e->row_of_key[number];
        if (number == known || strcmp(text, name_of(row)) == 0)
            *owner = row;
        else if (*owner && strcmp(text, name_of(*owner)) != 0)
            *owner = strcmp(name_of(*owner), name_of(row)) == 0 ? row : NULL;
    }
    return true;
}

bool expect_index(expectations *e, summary_table table, io_log *d)
{
    *e = (expectations){.table = table};
    size_t most_keys = 1;
    for (size_t r = 0; r < table.count; r++) {
        const summary_row *row = &table.rows[r];
        key k;
        if (*row->status && !is_failure(row->status) &&
            summary_status(row->status) == IQP_STATUS_EMPTY)
            return log_fail(d, row->line, "unknown status %s",
                            quote_text(row->status, strlen(row->status)).text);
        for (namer n = {.tail = name_of(row)}; next_key(&n, &k);)
            most_keys++;
    }
    e->row_of_key = calloc(most_keys, sizeof(const summary_row *));
    bool indexed = e->row_of_key != NULL;
    for (size_t r = 0; indexed && r < table.count; r++)
        indexed = add_keys(e, &table.rows[r]);
    return indexed || log_no_memory(d);
}

static const summary_row *look_up(const expectations *e, const char *name)
{
    key k;
    for (namer n = {.tail = name}; next_key(&n, &k);) {
        const int number = names_find(&e->keys, k.text, k.length);
        if (number != NAME_ABSENT)
            return e->row_of_key[number];
    }
    return NULL;
}

static const summary_row *entry_for(const expectations *e, const summary_row *row)
{
    const summary_row *known = look_up(e, row->file);
    if (known)
        return known;
    known = look_up(e, row->problem);
    return known && !*known->file ? known : NULL;
}

static const char *compare_solved(const summary_row *row, const summary_row *known)
{
    const double sign = strcmp(row->sense, "maximize") == 0 ? -1 : 1;
    const double loss = sign * (row->objective - known->objective);
    if (fabs(loss) > same_objective_within(known->objective) || isinf(loss))
        return loss < 0 ? EXPECT_BETTER : EXPECT_WORSE;
    /* At one objective, optimal and local_optimum are alike: the table may come from a global
     * solver. A proof that is lost or gained does count. */
    const bool proved = summary_status(row->status) != IQP_STATUS_STATIONARY;
    if (!*known->status || proved == (summary_status(known->status) != IQP_STATUS_STATIONARY))
        return EXPECT_MATCHED;
    return proved ? EXPECT_BETTER : EXPECT_WORSE;
}

static const char *compare(const summary_row *row, const summary_row *known)
{
    const iqp_status ours = summary_status(row->status),
                     theirs = *known->status ? summary_status(known->status) : IQP_STATUS_OPTIMAL;
    if (!status_is_verdict(theirs))
        return status_is_verdict(ours) ? EXPECT_BETTER : EXPECT_MATCHED;
    if (status_is_solved(ours) && status_is_solved(theirs))
        return compare_solved(row, known);
    return ours == theirs ? EXPECT_MATCHED : EXPECT_WORSE;
}

void expect_compare(const expectations *e, summary_row *row)
{
    const summary_row *known = entry_for(e, row);
    const bool listed = known && (*known->status || !isnan(known->objective));
    row->expected_status = listed ? known->status : "";
    row->expected_objective = listed ? known->objective : NAN;
    row->comparison = listed ? compare(row, known) : EXPECT_UNLISTED;
}

bool expect_is_contradicted(const summary_row *row)
{
    return strcmp(row->comparison, EXPECT_BETTER) == 0 &&
           summary_status(row->expected_status) == IQP_STATUS_OPTIMAL;
}

void expect_free(expectations *e)
{
    summary_table_free(&e->table);
    names_free(&e->keys);
    free(e->row_of_key);
    e->row_of_key = NULL;
}
