#include "io/library/message.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int message_clear(message *m)
{
    if (m->of_file)
        free(m->of_file);
    m->of_file = NULL;
    m->error[0] = '\0';
    return IQP_OK;
}

const char *message_text(const message *m)
{
    return m->of_file ? m->of_file : m->error;
}

int message_fail(message *m, int code, const char *format, ...)
{
    message_clear(m);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(m->error, sizeof m->error, format, arguments);
    va_end(arguments);
    return code;
}

int message_no_memory(message *m)
{
    return message_fail(m, IQP_ERROR_MEMORY, "out of memory");
}

int message_not_finite(message *m, const char *array, long index, double value)
{
    return BAD_ARGUMENT(m, "%s[%ld] is %s", array, index, isnan(value) ? "NaN" : "infinite");
}

static int gather_warnings(message *m, const io_log *d, const char *path)
{
    if (d->warning_count == 0)
        return IQP_OK;
    char *at = m->of_file = malloc((size_t)d->warning_count * PLACED_SIZE);
    if (!at)
        return message_no_memory(m);
    for (int k = 0; k < d->warning_count; k++) {
        place_warning(at, path, &d->warnings[k]);
        at += strlen(at);
        *at++ = k + 1 < d->warning_count ? '\n' : '\0';
    }
    return IQP_OK;
}

int message_relay(message *m, bool succeeded, const io_log *d, const char *path)
{
    message_clear(m);
    if (succeeded)
        return gather_warnings(m, d, path);
    m->of_file = malloc(PLACED_SIZE);
    if (!m->of_file)
        return message_no_memory(m);
    place_error(m->of_file, path, &d->error);
    return d->out_of_memory ? IQP_ERROR_MEMORY : d->stopped ? IQP_ERROR_STOPPED : IQP_ERROR_FILE;
}

int message_cannot_write(message *m, const char *path)
{
    io_log d = {.out_of_memory = errno == ENOMEM};
    log_fail(&d, 0, "cannot write: %s", strerror(errno));
    return message_relay(m, false, &d, path);
}
