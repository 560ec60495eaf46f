/* --info and --write: reading problems without solving them. */
#include "cli/commands/commands.h"

#include "cli/commands/batch/inputs.h"
#include "cli/commands/run.h"
#include "cli/system/output.h"

static bool print(const file_run *r, const char *format, const char *path, failure *f)
{
    output o;
    if (!output_open(&o, path, f))
        return false;
    const int code = iqp_problem_print(r->problem, format, r->options, o.stream);
    if (relay(code == IQP_OK, iqp_problem_message(r->problem),
              path_is_standard(path) ? "standard output" : path, f))
        return output_commit(&o, f);
    output_abandon(&o);
    return false;
}

static bool describe(const file_run *r, const settings *s, failure *f)
{
    int convex;
    if (iqp_problem_test_convexity(r->problem, r->options, &convex) != IQP_OK)
        return fail_memory(f, r->file);
    if (settings_show_text(s))
        iqp_problem_print(r->problem, "info", r->options, stdout);
    return !s->output[OUTPUT_JSON] || print(r, "json", s->output[OUTPUT_JSON], f);
}

static exit_code handle_file(const char *file, const settings *s)
{
    file_run r = {0};
    failure f;
    run_begin(&r, s, file);
    const bool done = outputs_check(s->output, OUTPUT_COUNT, &file, 1, &f) && run_read(&r, s, &f) &&
                      (!s->info || describe(&r, s, &f)) &&
                      (!s->output[OUTPUT_PROBLEM] ||
                       print(&r, settings_conversion(s), s->output[OUTPUT_PROBLEM], &f)) &&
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
