/* A result's fields by name, and their listing. */
#include "io/library/result.h"

#include <string.h>

/* The number and the text "notes.KIND", which spare a caller the walk through the list. */
static void ask_for_note(field_query *q, const result_record *record, const char *kind)
{
    q->number = 0;
    for (int k = 0; k < record->note_count; k++)
        if (strcmp(record->notes[k].kind, kind) == 0)
            *q = (field_query){.number = 1, .text = record->notes[k].text};
}

static field_query ask(const iqp_result *result, const char *name)
{
    field_query q;
    field_reader to = field_lookup(&q, name);
    if (iqp_result_status(result) == IQP_STATUS_EMPTY) {
        OFFER(&to, {"status", TEXT("empty")});
        return q;
    }
    const result_record *record = &result->record;
    const size_t lead = strlen("notes.");
    if (name && strncmp(name, "notes.", lead) == 0 && note_kind_exists(name + lead)) {
        ask_for_note(&q, record, name + lead);
        return q;
    }
    OFFER(&to, {"crossed", CONSTRAINT(record->run.result->crossed), WHEN(record->crossed)});
    offer_record(&to, record);
    return q;
}

const char *iqp_result_text(const iqp_result *result, const char *name)
{
    return ask(result, name).text;
}

double iqp_result_number(const iqp_result *result, const char *name)
{
    return ask(result, name).number;
}

/* Wanted by its name, or if that is NULL by its place. */
typedef struct {
    const char *name;
    int64_t place;
    field found;
} listing;

static void pick(field_reader *self, const field *f)
{
    listing *wanted = self->data;
    if (wanted->name ? strcmp(wanted->name, f->name) == 0 : wanted->place-- == 0)
        wanted->found = *f;
}

static field listed(listing wanted)
{
    offer_record(&(field_reader){pick, .data = &wanted},
                 &(result_record){.run.result = &(solve_result){0}});
    return wanted.found;
}

const char *iqp_field_name(int k)
{
    return listed((listing){.place = k}).name;
}

int iqp_field_type(const char *name)
{
    return listed((listing){name, .place = -1}).type;
}

void iqp_result_visit(const iqp_result *result, const char *name, iqp_visitor *visit, void *data)
{
    field_tour tour = {name, visit, data};
    field_reader to = field_guide(&tour);
    if (iqp_result_status(result) != IQP_STATUS_EMPTY)
        offer_record(&to, &result->record);
}

const char *iqp_status_name(int status)
{
    return status >= 0 && status < STATUS_COUNT ? status_name(status) : NULL;
}
