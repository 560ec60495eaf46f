#include "io/text/unicode.h"

#include <string.h>

size_t utf8_decode(const char *text, uint32_t *code)
{
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const unsigned char first = text[0];
    *code = first;
    if (first < 0x80)
        return 1;
    if (first < 0xc0 || first >= 0xf8)
        return 0;
    const size_t length = 2 + (first >= 0xe0) + (first >= 0xf0);
    *code &= 0x7fU >> length;
    for (size_t k = 1; k < length; k++) {
        if (!utf8_continues(text[k]))
            return 0;
        *code = *code << 6 | (text[k] & 0x3f);
    }
    const bool surrogate = *code >= 0xd800 && *code < 0xe000;
    return *code < least[length] || *code > 0x10ffff || surrogate ? 0 : length;
}

size_t utf8_encode(uint32_t code, char out[UTF8_LONGEST])
{
    static const unsigned char lead[] = {[1] = 0, [2] = 0xc0, [3] = 0xe0, [4] = 0xf0};
    const size_t length = 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t k = length - 1; k > 0; k--, code >>= 6)
        out[k] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(lead[length] | code);
    return length;
}

static bool eight_are_ascii(const char *text)
{
    uint64_t bytes;
    memcpy(&bytes, text, sizeof bytes);
    return !(bytes & 0x8080808080808080U);
}

bool utf8_is_valid(const char *text, size_t size)
{
    for (size_t at = 0; at < size;) {
        while (size - at >= 8 && eight_are_ascii(text + at))
            at += 8;
        uint32_t code;
        const size_t length = utf8_decode(text + at, &code);
        if (length == 0)
            return false;
        at += length;
    }
    return true;
}

uint32_t windows_1252_decode(char byte)
{
    /* Outside 0x80 to 0x9f, and at its five gaps there, the code page is Latin-1. */
    static const uint16_t special[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
    };
    const unsigned char code = byte;
    return code >= 0x80 && code < 0xa0 ? special[code - 0x80] : code;
}
