#include "cli/system/messages.h"

#include "cli/system/program.h"
#include "cli/system/progress.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 3, 0))) static void compose(failure *f, const char *file,
                                                          const char *format, va_list arguments)
{
    const size_t used = place_message(f->text, file, 0);
    vsnprintf(f->text + used, sizeof f->text - used, format, arguments);
}

bool fail(failure *f, const char *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    compose(f, file, format, arguments);
    va_end(arguments);
    return false;
}

bool fail_memory(failure *f, const char *file)
{
    return fail(f, file, "out of memory");
}

bool fail_errno(failure *f, const char *file, const char *action)
{
    return fail(f, file, "cannot %s: %s", action, strerror(errno));
}

bool print_failure(const failure *f)
{
    fprintf(stderr, "%s" PROGRAM_NAME ": %s\n", progress_eraser(), f->text);
    return false;
}

bool complain(const char *file, const char *format, ...)
{
    failure f;
    va_list arguments;
    va_start(arguments, format);
    compose(&f, file, format, arguments);
    va_end(arguments);
    return print_failure(&f);
}

bool relay(bool succeeded, const char *message, const char *file, failure *f)
{
    if (!succeeded)
        return fail(f, file, "%s", message);
    while (*message) {
        const size_t length = strcspn(message, "\n");
        complain(file, "%.*s", (int)length, message);
        message += length + (message[length] != '\0');
    }
    return true;
}
