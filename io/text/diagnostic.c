#include "io/text/diagnostic.h"

#include "io/text/escape.h"
#include "io/text/unicode.h"

#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 3, 0))) static void compose(iqp_message *message, long line,
                                                          const char *format, va_list arguments)
{
    /* Longer than the message, so that only the escaping cuts it, between two characters. */
    char raw[IQP_MESSAGE_SIZE + UTF8_LONGEST];
    vsnprintf(raw, sizeof raw, format, arguments);
    *message = (iqp_message){.line = line, .count = 1, .kind = format};
    iqp_escape(message->text, sizeof message->text, raw);
}

bool iqp_vfail(iqp_diagnostics *d, long line, const char *format, va_list arguments)
{
    compose(&d->error, line, format, arguments);
    return false;
}

bool iqp_fail(iqp_diagnostics *d, long line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    compose(&d->error, line, format, arguments);
    va_end(arguments);
    return false;
}

bool iqp_fail_memory(iqp_diagnostics *d)
{
    d->out_of_memory = true;
    return iqp_fail(d, 0, "out of memory");
}

bool iqp_fail_stopped(iqp_diagnostics *d)
{
    d->stopped = true;
    return iqp_fail(d, 0, "stopped while reading");
}

void iqp_warn(iqp_diagnostics *d, long line, const char *format, ...)
{
    int k = 0;
    while (k < d->warning_count && d->warnings[k].kind != format)
        k++;
    if (k == IQP_WARNING_KINDS)
        return;
    iqp_message *warning = &d->warnings[k];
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

size_t iqp_place(char out[IQP_PLACED_SIZE], const char *path, long line)
{
    if (!path)
        return 0;
    iqp_escape(out, PATH_MAX, strcmp(path, "-") == 0 ? "<stdin>" : path);
    const size_t used = strlen(out);
    return used + snprintf(out + used, IQP_PLACED_SIZE - used, line > 0 ? ":%ld: " : ": ", line);
}

void iqp_place_error(char out[IQP_PLACED_SIZE], const char *path, const iqp_message *error)
{
    const size_t used = iqp_place(out, path, error->line);
    snprintf(out + used, IQP_PLACED_SIZE - used, "%s", error->text);
}

void iqp_place_warning(char out[IQP_PLACED_SIZE], const char *path, const iqp_message *warning)
{
    const size_t used = iqp_place(out, path, warning->line);
    snprintf(out + used, IQP_PLACED_SIZE - used,
             warning->count > 1 ? "warning: %s (%ld cases)" : "warning: %s", warning->text,
             warning->count);
}

iqp_quoted iqp_quote(const char *text, size_t length)
{
    iqp_quoted quoted;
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
