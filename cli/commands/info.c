/* --info and --write: reading problems without solving them. */
#include "cli/commands/commands.h"

#include "cli/commands/batch/inputs.h"
#include "cli/commands/run.h"
#include "cli/system/output.h"
#include "io/problem/write.h"
#include "io/report/text/report.h"
#include "io/result/write.h"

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

static bool describe(const file_run *r, const settings *s, failure *f)
{
    int convex;
    output o;
    if (iqp_problem_test_convexity(r->problem, r->options, &convex) != IQP_OK)
        return fail_memory(f, r->subject.file);
    if (settings_show_text(s))
        report_info(stdout, r->subject.file, r->problem, convex);
    if (!s->output[OUTPUT_JSON])
        return true;
    if (!output_open(&o, s->output[OUTPUT_JSON], f))
        return false;
    solution_write_json_info(o.stream, r->subject.file, r->problem, convex);
    return output_commit(&o, f);
}

static exit_code handle_file(const char *file, const settings *s)
{
    file_run r = {0};
    failure f;
    run_begin(&r, s, file);
    const bool done =
        outputs_check(s->output, OUTPUT_COUNT, &file, 1, &f) && run_read(&r, s, &f) &&
        (!s->info || describe(&r, s, &f)) &&
        (!s->output[OUTPUT_PROBLEM] || convert(r.problem, s->output[OUTPUT_PROBLEM], &f)) &&
        output_flush_stdout(&f);
    run_free(&r);
    if (done)
        return CODE_OK;
    print_failure(&f);
    return r.watch.stopped ? CODE_STOPPED : CODE_FAILURE;
}

exit_code command_info(const settings *s)
{
    input_list inputs;
    failure f;
    const bool gathered = inputs_gather(&inputs, s, &f) || print_failure(&f);
    exit_code code = gathered ? CODE_OK : CODE_FAILURE;
    for (size_t k = 0; gathered && k < inputs.count; k++) {
        if (k > 0)
            putchar('\n');
        const exit_code one = handle_file(inputs.items[k].path, s);
        if (one != CODE_OK && code != CODE_FAILURE)
            code = one;
    }
    inputs_free(&inputs);
    return code;
}
