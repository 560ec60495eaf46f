#include "io/result/write.h"

#include "io/result/emit.h"
#include "io/result/facts.h"
#include "io/result/record.h"

#include <string.h>

typedef struct {
    emitter *e;
    const qp *p;      /* for the names of constraints */
    const char *last; /* the name of the last member, whose objects are still open */
} json_object;

/* Close the objects that the name is not in, open those that it is in, and return its last part. */
static const char *enter(json_object *o, const char *name)
{
    size_t shared = 0;
    for (size_t k = 0; name[k] && name[k] == o->last[k]; k++)
        shared = name[k] == '.' ? k + 1 : shared;
    for (const char *dot = o->last + shared; (dot = strchr(dot, '.')); dot++)
        emit_close(o->e, '}');
    o->last = name;
    const char *part = name + shared;
    for (const char *dot; (dot = strchr(part, '.')); part = dot + 1) {
        char key[32];
        snprintf(key, sizeof key, "%.*s", (int)(dot - part), part);
        emit_open(o->e, key, '{');
    }
    return part;
}

static void emit_entry(const field_reader *self, const field *f, const char *key, int64_t k)
{
    const json_object *outer = self->data;
    json_object o = {outer->e, outer->p, ""};
    field_reader inner = *self;
    inner.data = &o;
    emit_open(o.e, key, '{');
    f->entry(&inner, f->first + k);
    emit_close(o.e, '}');
}

static void emit_field(field_reader *self, const field *f)
{
    json_object *o = self->data;
    if (f->absent)
        return;
    const char *key = enter(o, f->name);
    switch (f->type) {
    case IQP_TYPE_FLAG:
        emit_flag(o->e, key, f->number != 0);
        break;
    case IQP_TYPE_INTEGER:
        if (f->text)
            emit_digits(o->e, key, f->text);
        else
            emit_count(o->e, key, (int64_t)f->number);
        break;
    case IQP_TYPE_REAL:
        emit_number(o->e, key, f->number);
        break;
    case IQP_TYPE_TEXT:
        emit_string(o->e, key, f->text);
        break;
    case IQP_TYPE_CONSTRAINT:
        emit_string(o->e, key, f->number == NONE ? NULL : qp_name(o->p, (int)f->number));
        break;
    case IQP_TYPE_OBJECT:
        emit_entry(self, f, key, 0);
        break;
    default:
        emit_open(o->e, key, '[');
        for (int64_t k = 0; k < (int64_t)f->number; k++)
            emit_entry(self, f, NULL, k);
        emit_close(o->e, ']');
    }
}

void solution_write_json(FILE *out, const solver_run *run)
{
    result_record record;
    record_fill(&record, run);
    emitter e = {.out = out};
    json_object o = {&e, run->problem, ""};
    emit_open(&e, NULL, '{');
    offer_record(&(field_reader){emit_field, .data = &o}, &record);
    enter(&o, "");
    emit_close(&e, '}');
}

static void emit_sides(emitter *e, const char *key, side_counts counts)
{
    emit_open(e, key, '{');
    emit_count(e, "free", counts.free);
    emit_count(e, "one_sided", counts.one_sided);
    emit_count(e, "two_sided", counts.two_sided);
    emit_count(e, "fixed", counts.fixed);
    emit_close(e, '}');
}

static void emit_magnitudes(emitter *e, const char *key, magnitudes range)
{
    emit_open(e, key, '[');
    emit_number(e, NULL, range.least);
    emit_number(e, NULL, range.greatest);
    emit_close(e, ']');
}

void solution_write_json_info(FILE *out, const char *file, const qp *p, bool convex)
{
    const problem_facts facts = facts_of(p);
    emitter e = {.out = out};
    const problem_outline outline = outline_of(p, file);
    json_object o = {&e, p, ""};
    emit_open(&e, NULL, '{');
    offer_outline(&(field_reader){emit_field, .data = &o}, &outline);
    enter(&o, "");
    emit_flag(&e, "convex", convex);
    emit_sides(&e, "variable_kinds", facts.variables);
    emit_sides(&e, "constraint_kinds", facts.constraints);
    emit_open(&e, "density", '{');
    emit_number(&e, "matrix", facts.density_A);
    emit_number(&e, "hessian", facts.density_G);
    emit_close(&e, '}');
    emit_open(&e, "magnitudes", '{');
    emit_magnitudes(&e, "matrix", facts.A);
    emit_magnitudes(&e, "hessian", facts.G);
    emit_magnitudes(&e, "costs", facts.g);
    emit_magnitudes(&e, "bounds", facts.bounds);
    emit_magnitudes(&e, "sides", facts.sides);
    emit_close(&e, '}');
    emit_close(&e, '}');
}
