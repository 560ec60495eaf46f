/* UTF-8, and the code page that older Windows programs write instead. */
#ifndef IO_TEXT_UNICODE_H
#define IO_TEXT_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_LONGEST = 4 };

#define UTF8_BYTE_ORDER_MARK "\xef\xbb\xbf"
#define UTF8_NO_BREAK_SPACE "\xc2\xa0"
#define UTF8_MINUS "\xe2\x88\x92"

static inline bool utf8_continues(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static inline bool utf8_is_no_break(const char *text)
{
    return text[0] == UTF8_NO_BREAK_SPACE[0] && text[1] == UTF8_NO_BREAK_SPACE[1];
}

/* The length of the character at text, or 0 if it is not valid. Never reads past a NUL. */
size_t utf8_decode(const char *text, uint32_t *code);

/* Returns the length. */
size_t utf8_encode(uint32_t code, char out[UTF8_LONGEST]);

/* A NUL must follow the text. */
bool utf8_is_valid(const char *text, size_t size);

uint32_t windows_1252_decode(char byte);

#endif
