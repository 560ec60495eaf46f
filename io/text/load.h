/* A whole file as clean text, however it was saved: plain, or packed by gzip, bzip2, xz or zstd;
 * UTF-8 with or without a byte-order mark, UTF-16 or Windows-1252; lines ended by LF, CRLF or CR;
 * Ctrl-Z as its end. */
#ifndef IO_TEXT_LOAD_H
#define IO_TEXT_LOAD_H

#include "io/text/origin.h"

enum { TEXT_PADDING = 16, TEXT_STEP = 1 << 16 };

/* Valid UTF-8 without NUL, in which every line, the last too, ends in '\n'. Tabs are kept.
 * TEXT_PADDING zero bytes follow it. The owner may change it in place. */
typedef struct {
    char *data;
    size_t size;  /* 0 for an empty file */
    bool is_raw;  /* it is not text but the file's own bytes, as the guard wished */
    bool unended; /* the file's last line had no end of its own */
} loaded_text;

/* Load the file, or standard input if path is "-". Refuses damaged compression and binary data.
 * On failure the text is zeroed and the error is set; warnings are left alone. */
bool text_load(const char *path, stop_test stop, loaded_text *text, io_log *d);

/* The same for the bytes of a file. */
bool text_decode(const void *bytes, size_t size, loaded_text *text, io_log *d);

void text_free(loaded_text *text);

/* The line, from 1, that holds data[offset]. Takes time in proportion to offset. */
long text_line_at(const loaded_text *text, size_t offset);

/* A guard sees the text grow, by up to TEXT_STEP bytes, and may stop it with an error before
 * more memory is taken. The bytes from `seen` on are new. Line ends are already '\n' and the
 * padding is there, but the last line may be unfinished and Windows-1252 is not yet decoded. */
typedef struct {
    bool (*admit)(void *state, const loaded_text *text, size_t seen, io_log *d);
    void *state;
    /* If set, it sees the first bytes and may have the file unpacked but not decoded. */
    bool (*wants_raw)(const char *head, size_t size);
} text_guard;

bool text_load_guarded(text_origin origin, text_guard guard, loaded_text *text, io_log *d);

#endif
