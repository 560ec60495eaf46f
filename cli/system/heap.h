#ifndef CLI_SYSTEM_HEAP_H
#define CLI_SYSTEM_HEAP_H

/* Page faults can cost a short solve more than its arithmetic. Keep freed memory in the heap, so
 * that it is faulted in once, and ask for huge pages. Call it once, before reading a problem. */
void heap_prepare(void);

#endif
