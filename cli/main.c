#include "cli/commands/commands.h"
#include "cli/options/keywords.h"
#include "cli/options/parse.h"
#include "cli/options/table.h"
#include "cli/system/descriptors.h"
#include "cli/system/heap.h"
#include "cli/system/output.h"

#include <signal.h>
#include <unistd.h>

static exit_code command_about(const settings *s)
{
    failure f;
    if (s->help)
        print_help(stdout);
    else if (s->list_keywords)
        print_keywords(stdout);
    else
        puts(PROGRAM_NAME " " PROGRAM_VERSION);
    return output_flush_stdout(&f) || print_failure(&f) ? CODE_OK : CODE_FAILURE;
}

/* Whether all results go down a pipe, so that the work is pointless once its reader has left. */
static bool is_filter(const settings *s)
{
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++)
        if (s->output[kind] && !output_is_stdout(s->output[kind]))
            return false;
    return !s->output_dir && descriptor_is_pipe(STDOUT_FILENO);
}

static exit_code dispatch(const settings *s)
{
    if (s->help || s->version || s->list_keywords)
        return command_about(s);
    if (!is_filter(s))
        signal(SIGPIPE, SIG_IGN);
    if (!s->batch) /* each worker prepares its own, since huge pages are dear to share */
        heap_prepare();
    if (s->info || s->output[OUTPUT_PROBLEM])
        return command_info(s);
    if (s->batch)
        return command_batch(s);
    return command_solve(s);
}

int main(int argc, char *argv[])
{
    settings s;
    descriptors_reserve();
    signal(SIGXFSZ, SIG_IGN); /* a file past its size limit is a failed write like any other */
    const exit_code code = settings_parse(argc, argv, &s) ? dispatch(&s) : CODE_USAGE;
    settings_free(&s);
    return code;
}
