/* A table for each family of steps but the pivots. */
#include "io/report/html/layout.h"
#include "io/report/html/problem/sections.h"
#include "io/report/html/table.h"

#include <stdlib.h>

enum { SHOWN_ROWS = 20, MOST_ROWS = 5000 };

typedef struct {
    const qp *problem;
    const trace_event *event[MOST_ROWS];
} step_list;

static const char *name_if_any(const step_list *list, int k)
{
    return k == NONE ? "" : qp_name(list->problem, k);
}

static void fill_step(const void *data, size_t row, html_cell *cells)
{
    const step_list *list = data;
    const trace_event *e = list->event[row];
    cells[0].text = event_noun(e->kind);
    cells[1].number = html_count(e->number);
    cells[2].number = html_number(e->objective, HTML_FULL);
    switch (event_family(e->kind)) {
    case STEPS_INTERIOR:
        cells[3].number = html_number(e->interior.primal, HTML_ROUGH);
        cells[4].number = html_number(e->interior.dual, HTML_ROUGH);
        cells[5].number = html_number(e->interior.barrier, HTML_ROUGH);
        break;
    case STEPS_EXCHANGES:
        cells[3].number = html_count(e->changed);
        break;
    case STEPS_CHANGES:
        cells[3].text = name_if_any(list, e->change.activated);
        cells[4].text = name_if_any(list, e->change.released);
        break;
    case STEPS_BOUNDS:
        cells[3].number = html_number(e->tree.bound, HTML_FULL);
        cells[4].number = html_count(e->tree.nodes);
        cells[5].number = html_count(e->tree.open);
        break;
    default:
        cells[3].number = html_number(e->escape.step, 6);
        cells[4].text = name_if_any(list, e->escape.blocking);
    }
}

typedef struct {
    step_family family;
    const char *id, *heading;
    html_column own[3];
} step_section;

static const step_section SECTIONS[] = {
    {STEPS_INTERIOR,
     "interior-steps",
     "Interior steps",
     {{"Primal residual", HTML_NUMBER},
      {"Dual residual", HTML_NUMBER},
      {"Barrier parameter", HTML_NUMBER}}},
    {STEPS_EXCHANGES,
     "exchanges",
     "Block exchanges and coordinate sweeps",
     {{"States changed", HTML_NUMBER}}},
    {STEPS_CHANGES,
     "changes",
     "Dual pivots and basis changes",
     {{"Activated", HTML_NAME}, {"Released", HTML_NAME}}},
    {STEPS_ESCAPES,
     "escapes",
     "Escapes from saddles",
     {{"Length", HTML_NUMBER}, {"Blocked by", HTML_NAME}}},
    {STEPS_BOUNDS,
     "bounds",
     "Bounds",
     {{"Bound", HTML_NUMBER}, {"Nodes", HTML_NUMBER}, {"Open", HTML_NUMBER}}}};

static void write_section(const html_report *report, const step_section *s, step_list *list)
{
    const solve_result *r = report->result;
    html_table table = {.columns = {{"Step", HTML_CATEGORY},
                                    {"Number", HTML_NUMBER},
                                    {"Objective", HTML_NUMBER},
                                    s->own[0],
                                    s->own[1],
                                    s->own[2]},
                        .shown = SHOWN_ROWS,
                        .fill = fill_step,
                        .data = list};
    for (int64_t i = 0; i < r->event_count && table.rows < MOST_ROWS; i++)
        if (event_family(r->events[i].kind) == s->family)
            list->event[table.rows++] = &r->events[i];
    if (table.rows == 0)
        return;
    html_begin_section(report->out, s->id, s->heading);
    html_note_cut(report, MOST_ROWS, html_count_steps(r, s->family));
    html_write_table(report->out, &table);
    html_end_section(report->out);
}

int64_t html_count_steps(const solve_result *r, step_family family)
{
    int64_t count = 0;
    for (int64_t i = 0; i < r->event_count; i++)
        count += event_family(r->events[i].kind) == family;
    return count;
}

void html_note_cut(const html_report *report, int64_t most, int64_t traced)
{
    if (traced > most)
        fprintf(report->out, "<p class=\"note\">The first %s of the %s that were traced.</p>\n",
                html_count(most).text, html_count(traced).text);
}

bool html_steps(const html_report *report)
{
    step_list *list = malloc(sizeof *list);
    if (!list)
        return false;
    list->problem = report->problem;
    for (size_t k = 0; k < sizeof SECTIONS / sizeof *SECTIONS; k++)
        write_section(report, &SECTIONS[k], list);
    free(list);
    return true;
}
