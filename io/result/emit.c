#include "io/result/emit.h"

#include "io/text/number.h"
#include "io/text/unicode.h"

#include <inttypes.h>
#include <math.h>

/* The pieces are a few bytes each, too short to repay a call of fputs. */
static void put(const emitter *e, const char *text)
{
    for (; *text; text++)
        putc_unlocked(*text, e->out);
}

static bool breaks_lines(const emitter *e)
{
    return e->depth == 1 || (e->depth == 2 && e->in_list);
}

static void begin_value(emitter *e, const char *key)
{
    if (e->started)
        put(e, breaks_lines(e) ? "," : ", ");
    if (breaks_lines(e))
        put(e, e->depth == 1 ? "\n  " : "\n    ");
    if (key) {
        put(e, "\"");
        put(e, key);
        put(e, "\": ");
    }
    e->started = true;
}

void emit_open(emitter *e, const char *key, char bracket)
{
    begin_value(e, key);
    putc_unlocked(bracket, e->out);
    if (++e->depth == 2)
        e->in_list = bracket == '[';
    e->started = false;
}

void emit_close(emitter *e, char bracket)
{
    if (e->started && breaks_lines(e))
        put(e, e->depth == 1 ? "\n" : "\n  ");
    putc_unlocked(bracket, e->out);
    e->started = true;
    if (--e->depth == 0)
        put(e, "\n");
}

/* Write the character at text and return its length in bytes. */
static size_t put_character(const emitter *e, const char *text)
{
    const unsigned char c = *text;
    if (c >= 0x80) {
        uint32_t code;
        const size_t length = utf8_decode(text, &code);
        if (length == 0) {
            put(e, "\\ufffd");
            return 1;
        }
        if (code < 0xa0) /* a control, to a terminal */
            fprintf(e->out, "\\u%04" PRIx32, code);
        else
            fwrite_unlocked(text, 1, length, e->out);
        return length;
    }
    if (c == '"' || c == '\\')
        putc_unlocked('\\', e->out);
    if (c < ' ' || c == 0x7f)
        fprintf(e->out, "\\u%04x", c);
    else
        putc_unlocked(c, e->out);
    return 1;
}

void emit_string(emitter *e, const char *key, const char *text)
{
    begin_value(e, key);
    if (!text) {
        put(e, "null");
        return;
    }
    put(e, "\"");
    while (*text)
        text += put_character(e, text);
    put(e, "\"");
}

void emit_digits(emitter *e, const char *key, const char *digits)
{
    begin_value(e, key);
    put(e, digits);
}

void emit_number(emitter *e, const char *key, double value)
{
    char digits[NUMBER_SIZE] = "null";
    if (isfinite(value))
        format_number(value == 0 ? 0 : value, digits); /* without the sign of -0 */
    emit_digits(e, key, digits);
}

void emit_count(emitter *e, const char *key, int64_t count)
{
    begin_value(e, key);
    fprintf(e->out, "%" PRId64, count);
}

void emit_flag(emitter *e, const char *key, bool flag)
{
    begin_value(e, key);
    put(e, flag ? "true" : "false");
}
