/* --info and --write: reading problems without solving them. */
#include "cli/commands.h"

#include "cli/batch/inputs.h"
#include "cli/job.h"
#include "cli/system/output.h"
#include "core/solve.h"
#include "io/solution/write.h"
#include "io/write/write.h"

static bool convert(const iqp_problem *p, const char *path, failure *f)
{
    iqp_write_options options = {.format = IQP_WRITE_MPS};
    iqp_diagnostics d;
    output o;
    if (!path_is_standard(path))
        iqp_write_options_of_path(path, &options);
    if (!output_open(&o, path, f))
        return false;
    const bool written = iqp_write_problem(o.stream, p, options, &d);
    if (relay(written, &d, path_is_standard(path) ? "standard output" : path, f))
        return output_commit(&o, f);
    output_abandon(&o);
    return false;
}

static bool describe(const job *j, const settings *s, failure *f)
{
    bool convex;
    output o;
    if (!iqp_is_convex(&j->problem, &convex))
        return fail_memory(f, j->run.file);
    if (!output_is_stdout(s->json) && !output_is_stdout(s->write))
        report_info(stdout, j->run.file, &j->problem, convex);
    if (!s->json)
        return true;
    if (!output_open(&o, s->json, f))
        return false;
    solution_write_json_info(o.stream, j->run.file, &j->problem, convex);
    return output_commit(&o, f);
}

static bool inspect(const char *file, const settings *s, failure *f)
{
    const char *const outputs[] = {s->write, s->json};
    job j = {0};
    const bool done = outputs_check(outputs, 2, &file, 1, f) && job_read(&j, s, file, f) &&
                      (!s->info || describe(&j, s, f)) &&
                      (!s->write || convert(&j.problem, s->write, f)) && output_flush_stdout(f);
    job_free(&j);
    return done;
}

exit_code command_inspect(const settings *s)
{
    input_list inputs;
    failure f;
    const bool gathered = inputs_gather(&inputs, s, &f) || print_failure(&f);
    bool done = gathered;
    for (size_t k = 0; gathered && k < inputs.count; k++) {
        if (k > 0)
            putchar('\n');
        if (!inspect(inputs.items[k].path, s, &f))
            done = print_failure(&f);
    }
    inputs_free(&inputs);
    return done ? CODE_OK : CODE_FAILURE;
}
