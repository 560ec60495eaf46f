#include "cli/commands.h"
#include "cli/options/table.h"
#include "cli/system/heap.h"
#include "cli/system/output.h"

#include <signal.h>

static exit_code command_about(const settings *s)
{
    failure f;
    if (s->help)
        print_help(stdout);
    else
        puts(PROGRAM_NAME " " PROGRAM_VERSION);
    return output_flush_stdout(&f) || print_failure(&f) ? CODE_OK : CODE_FAILURE;
}

int main(int argc, char *argv[])
{
    settings s;
    signal(SIGXFSZ, SIG_IGN); /* a file past its size limit is a failed write like any other */
    if (!settings_parse(argc, argv, &s))
        return CODE_USAGE;
    if (s.help || s.version)
        return command_about(&s);
    if (!s.batch) /* each worker prepares its own, since huge pages are dear to share */
        heap_prepare();
    if (s.info || s.write)
        return command_inspect(&s);
    if (s.batch)
        return command_batch(&s);
    return command_single(&s);
}
