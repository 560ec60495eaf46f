/* Writing for a caller: numbers as the C locale prints them, whatever locale it has chosen. */
#ifndef IO_LIBRARY_OUTPUT_H
#define IO_LIBRARY_OUTPUT_H

#include <locale.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
    locale_t plain, callers;
} plain_locale;

/* For this thread. Returns false for lack of memory. */
bool plain_locale_take(plain_locale *locale);
void plain_locale_give_back(const plain_locale *locale);

typedef struct {
    FILE *stream;
    plain_locale locale;
} output_file;

/* Both return false with errno set. The second does so too if any write has failed. */
bool output_file_open(output_file *out, const char *path);
bool output_file_close(const output_file *out);

#endif
