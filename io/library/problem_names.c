/* The names of a problem that was not read from a file. */
#include "io/library/problem.h"

#include "io/text/names.h"
#include "io/text/unicode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool problem_invent_names(qp *p)
{
    const size_t size = (size_t)p->n + p->m;
    const size_t longest = snprintf(NULL, 0, "x%zu", size) + 1;
    p->name_start = malloc((size + 1) * sizeof *p->name_start);
    p->name_text = malloc(size * longest + 1);
    if (!p->name_start || !p->name_text)
        return false;
    size_t used = 0;
    for (int k = 0; k < p->n + p->m; k++) {
        p->name_start[k] = used;
        used += 1 + snprintf(p->name_text + used, longest, "%c%d", k < p->n ? 'x' : 'c',
                             1 + (k < p->n ? k : k - p->n));
    }
    return true;
}

/* Those from `first` up to `end` must differ from each other. */
static int check_names(message *m, const char *const *names, int first, int end)
{
    name_table seen = {0};
    int code = IQP_OK;
    for (int k = first; k < end && code == IQP_OK; k++) {
        const size_t length = names[k] ? strlen(names[k]) : 0;
        const int number = length > 0 ? names_add(&seen, names[k], length) : 0;
        if (length == 0 || !utf8_is_valid(names[k], length))
            code = BAD_ARGUMENT(m, "names[%d] is %s", k,
                                !names[k]     ? "NULL"
                                : length == 0 ? "empty"
                                              : "not UTF-8");
        else if (number == NAME_NO_MEMORY)
            code = message_no_memory(m);
        else if (first + number != k)
            code = BAD_ARGUMENT(m, "names[%d] repeats names[%d]", k, first + number);
    }
    names_free(&seen);
    return code;
}

int iqp_problem_set_names(iqp_problem *problem, int count, const char *const *names)
{
    if (!problem)
        return IQP_ERROR_ARGUMENT;
    if (count != problem->data.n + problem->data.m)
        return BAD_ARGUMENT(&problem->message,
                            "count is %d, but the problem has %d variables and rows", count,
                            problem->data.n + problem->data.m);
    if (count > 0 && !names)
        return BAD_ARGUMENT(&problem->message, "names is NULL");
    int code = check_names(&problem->message, names, 0, problem->data.n);
    if (code != IQP_OK ||
        (code = check_names(&problem->message, names, problem->data.n, count)) != IQP_OK)
        return code;
    size_t size = 1, used = 0;
    for (int k = 0; k < count; k++)
        size += strlen(names[k]) + 1;
    char *text = malloc(size);
    if (!text)
        return message_no_memory(&problem->message);
    for (int k = 0; k < count; k++) {
        problem->data.name_start[k] = used;
        used = stpcpy(text + used, names[k]) + 1 - text;
    }
    free(problem->data.name_text);
    problem->data.name_text = text;
    problem->extras.nameless = false;
    return message_clear(&problem->message);
}

const char *iqp_problem_name(const iqp_problem *problem, int k)
{
    return problem && k >= 0 && k < problem->data.n + problem->data.m ? qp_name(&problem->data, k)
                                                                      : NULL;
}
