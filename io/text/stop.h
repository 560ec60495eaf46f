/* How a reader learns that it should give up. It asks whenever it would have to wait for input,
 * and otherwise after each stretch of work, so a small file that is at hand is always read. */
#ifndef IO_TEXT_STOP_H
#define IO_TEXT_STOP_H

#include "io/text/diagnostic.h"

/* Work is counted in bytes of text, and a line, token or entry as ITEM_WORK of them. */
enum { STRETCH_OF_WORK = 1 << 20, ITEM_WORK = 16 };

/* Zeroed, it never stops anything. */
typedef struct {
    bool (*wanted)(void *data); /* called on the reader's thread */
    void *data;
    size_t work; /* since it was last asked, in the reader's own copy */
} stop_test;

static inline bool stop_wanted(const stop_test *stop)
{
    return stop->wanted && stop->wanted(stop->data);
}

/* Count some work. Returns false, with the error set, if the reader must give up. */
static inline bool may_proceed(stop_test *stop, size_t work, io_log *d)
{
    stop->work += work;
    if (stop->work < STRETCH_OF_WORK)
        return true;
    stop->work = 0;
    return !stop_wanted(stop) || log_stopped(d);
}

#endif
