#include "io/text/escape.h"

#include "io/text/unicode.h"

#include <string.h>

typedef struct {
    uint32_t first, last;
} code_range;

static const code_range controls[] = {
    {0, 0x1f}, {0x7f, 0x9f}, {0x61c, 0x61c}, {0x200e, 0x200f}, {0x2028, 0x202e}, {0x2066, 0x2069},
};

/* The main blocks only. wcwidth knows them all, but answers by the user's locale. */
static const code_range zero_width[] = {
    {0x300, 0x36f},   {0x1ab0, 0x1aff}, {0x1dc0, 0x1dff}, {0x200b, 0x200d},
    {0x20d0, 0x20ff}, {0xfe00, 0xfe0f}, {0xfe20, 0xfe2f}, {0xfeff, 0xfeff},
};
static const code_range double_width[] = {
    {0x1100, 0x115f},   {0x2e80, 0xa4cf},   {0xac00, 0xd7a3},   {0xf900, 0xfaff},
    {0xfe30, 0xfe6f},   {0xff00, 0xff60},   {0xffe0, 0xffe6},   {0x1f300, 0x1f64f},
    {0x1f680, 0x1f6ff}, {0x1f900, 0x1faff}, {0x20000, 0x3fffd},
};

static bool in_ranges(uint32_t code, const code_range *ranges, size_t count)
{
    for (size_t k = 0; k < count; k++)
        if (code >= ranges[k].first && code <= ranges[k].last)
            return true;
    return false;
}

#define IS_IN(code, ranges) in_ranges(code, ranges, sizeof(ranges) / sizeof(code_range))

/* How one character is shown. */
typedef struct {
    char text[8];
    size_t length, width;
} glyph;

static glyph escape_sequence(uint32_t code, bool is_byte)
{
    glyph g;
    if (code == '\n' || code == '\t' || code == '\r')
        g.length = snprintf(g.text, sizeof g.text, "\\%c", "tn..r"[code - '\t']);
    else
        g.length = snprintf(g.text, sizeof g.text, is_byte ? "\\x%02x" : "\\u%04x", code & 0xffff);
    g.width = g.length;
    return g;
}

static glyph next_glyph(const char **text)
{
    const char *at = *text;
    uint32_t code;
    glyph g = {.length = utf8_decode(at, &code), .width = 1};
    *text += g.length ? g.length : 1;
    if (g.length == 0)
        return escape_sequence((unsigned char)*at, true);
    if (code < ' ' || code > '~') {
        if (IS_IN(code, controls))
            return escape_sequence(code, g.length == 1);
        g.width = 1 + IS_IN(code, double_width) - IS_IN(code, zero_width);
    }
    memcpy(g.text, at, g.length);
    return g;
}

static size_t plain_length(const char *text)
{
    size_t length = 0;
    while (text[length] >= ' ' && text[length] <= '~')
        length++;
    return length;
}

size_t escape_text(char *out, size_t size, const char *text)
{
    size_t needed = 0, written = 0;
    while (*text) {
        const glyph g = next_glyph(&text);
        needed += g.length;
        if (needed < size) {
            memcpy(out + written, g.text, g.length);
            written = needed;
        }
    }
    out[written] = '\0';
    return needed;
}

void print_escaped(FILE *out, const char *text)
{
    text += fwrite(text, 1, plain_length(text), out);
    while (*text) {
        const glyph g = next_glyph(&text);
        fwrite(g.text, 1, g.length, out);
    }
}

size_t escaped_width(const char *text)
{
    size_t width = plain_length(text);
    for (text += width; *text;)
        width += next_glyph(&text).width;
    return width;
}
