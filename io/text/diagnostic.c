#include "io/text/diagnostic.h"

#include "io/text/escape.h"
#include "io/text/unicode.h"

#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 3, 0))) static void compose(log_entry *message, long line,
                                                          const char *format, va_list arguments)
{
    /* Longer than the message, so that only the escaping cuts it, between two characters. */
    char raw[MESSAGE_SIZE + UTF8_LONGEST];
    vsnprintf(raw, sizeof raw, format, arguments);
    *message = (log_entry){.line = line, .count = 1, .kind = format};
    escape_text(message->text, sizeof message->text, raw);
}

bool log_vfail(io_log *d, long line, const char *format, va_list arguments)
{
    compose(&d->error, line, format, arguments);
    return false;
}

bool log_fail(io_log *d, long line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    compose(&d->error, line, format, arguments);
    va_end(arguments);
    return false;
}

bool log_no_memory(io_log *d)
{
    d->out_of_memory = true;
    return log_fail(d, 0, "out of memory");
}

bool log_stopped(io_log *d)
{
    d->stopped = true;
    return log_fail(d, 0, "stopped while reading");
}

void log_warn(io_log *d, long line, const char *format, ...)
{
    int k = 0;
    while (k < d->warning_count && d->warnings[k].kind != format)
        k++;
    if (k == WARNING_KINDS)
        return;
    log_entry *warning = &d->warnings[k];
    const long earlier = k < d->warning_count ? warning->count : 0;
    if (earlier == 0 || line < warning->line) {
        va_list arguments;
        va_start(arguments, format);
        compose(warning, line, format, arguments);
        va_end(arguments);
    }
    warning->count = earlier + 1;
    d->warning_count += earlier == 0;
}

size_t place_message(char out[PLACED_SIZE], const char *path, long line)
{
    if (!path)
        return 0;
    escape_text(out, PATH_MAX, strcmp(path, "-") == 0 ? "<stdin>" : path);
    const size_t used = strlen(out);
    return used + snprintf(out + used, PLACED_SIZE - used, line > 0 ? ":%ld: " : ": ", line);
}

void place_error(char out[PLACED_SIZE], const char *path, const log_entry *error)
{
    const size_t used = place_message(out, path, error->line);
    snprintf(out + used, PLACED_SIZE - used, "%s", error->text);
}

void place_warning(char out[PLACED_SIZE], const char *path, const log_entry *warning)
{
    const size_t used = place_message(out, path, warning->line);
    snprintf(out + used, PLACED_SIZE - used,
             warning->count > 1 ? "warning: %s (%ld cases)" : "warning: %s", warning->text,
             warning->count);
}

quoted_text quote_text(const char *text, size_t length)
{
    quoted_text quoted;
    size_t shown = sizeof quoted.text - sizeof "'...'";
    if (shown >= length)
        shown = length;
    else
        while (shown > 0 && utf8_continues(text[shown]))
            shown--;
    const char *close = shown < length ? "...'" : "'";
    quoted.text[0] = '\'';
    memcpy(quoted.text + 1, text, shown);
    memcpy(quoted.text + 1 + shown, close, strlen(close) + 1);
    return quoted;
}
