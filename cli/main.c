#include "cli/commands.h"
#include "cli/options/table.h"
#include "cli/system/output.h"

#include <malloc.h>
#include <signal.h>

/* The solver's arrays are large and short-lived. Kept in the heap when freed, their pages are
 * faulted in once instead of at each allocation. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    enum { MIB = 1 << 20 };
    mallopt(M_MMAP_THRESHOLD, 32 * MIB); /* the most that glibc takes */
    mallopt(M_TRIM_THRESHOLD, 512 * MIB);
    mallopt(M_TOP_PAD, 4 * MIB);
#endif
}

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
    keep_freed_memory();
    signal(SIGXFSZ, SIG_IGN); /* a file past its size limit is a failed write like any other */
    if (!settings_parse(argc, argv, &s))
        return CODE_USAGE;
    if (s.help || s.version)
        return command_about(&s);
    if (s.info || s.write)
        return command_inspect(&s);
    if (s.batch)
        return command_batch(&s);
    return command_single(&s);
}
