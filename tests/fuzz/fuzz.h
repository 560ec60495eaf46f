/* What the fuzzers share. Each is a program of its own, driven by libFuzzer. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "io/text/diagnostic.h"
#include "io/text/escape.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Stop at a fault, so that libFuzzer keeps the input. */
static inline void forbid(const char *fault)
{
    if (!fault)
        return;
    fprintf(stderr, "fault: %s\n", fault);
    abort();
}

static inline void check_message(const log_entry *message)
{
    char escaped[MESSAGE_SIZE];
    escape_text(escaped, sizeof escaped, message->text);
    if (!message->text[0] || strcmp(escaped, message->text) != 0 || message->line < 0)
        forbid("a message is empty or not fit for a terminal");
}

static inline void check_diagnostics(const io_log *d, bool succeeded)
{
    if (!succeeded)
        check_message(&d->error);
    for (int k = 0; k < d->warning_count; k++)
        check_message(&d->warnings[k]);
}

#endif
