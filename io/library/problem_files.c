/* A problem from a file, and into one. */
#include "io/library/problem.h"

#include "io/library/errand.h"
#include "io/library/output.h"
#include "io/problem/read.h"
#include "io/problem/write.h"

#include <stdlib.h>
#include <string.h>

int iqp_problem_read(iqp_problem *problem, const char *path, const iqp_options *options)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    if (!path)
        return BAD_ARGUMENT(&h->message, "path is NULL");
    OWN_ARITHMETIC(callers);
    errand e;
    errand_begin(&e, options, callers);
    iqp_read_extras extras;
    const iqp_read_options how = {.format = e.given.format,
                                  .relax = e.given.relax,
                                  .stop = errand_stop(&e),
                                  .extras = &extras};
    iqp_problem read;
    iqp_diagnostics d;
    char *copy = strdup(path);
    if (!copy)
        return message_no_memory(&h->message);
    const int code = message_relay(&h->message, iqp_read_problem(copy, how, &read, &d), &d, copy);
    if (code == IQP_OK) {
        problem_replace(h, read);
        h->path = copy;
        h->extras = extras;
        return IQP_OK;
    }
    h->extras.heading = extras.heading; /* AMPL wants an answer even to a file that was given up */
    free(extras.start);
    free(copy);
    iqp_problem_free(&read);
    return code;
}

int iqp_problem_write(iqp_problem *problem, const char *path)
{
    problem_handle *h = problem_handle_of(problem);
    if (!h)
        return IQP_ERROR_ARGUMENT;
    iqp_write_options how;
    if (!path || !iqp_write_options_of_path(path, &how))
        return BAD_ARGUMENT(&h->message, "path %s",
                            path ? "must end in .mps, .qps or .lp, then perhaps .gz" : "is NULL");
    OWN_ARITHMETIC(callers);
    output_file out;
    if (!output_file_open(&out, path))
        return message_cannot_write(&h->message, path);
    iqp_diagnostics d;
    const bool written = iqp_write_problem(out.stream, problem, how, &d);
    if (!output_file_close(&out) && written)
        return message_cannot_write(&h->message, path);
    return message_relay(&h->message, written, &d, path);
}
