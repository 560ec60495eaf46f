/* Archives, which the loader would otherwise call just binary. */
#ifndef IO_TEXT_ARCHIVE_H
#define IO_TEXT_ARCHIVE_H

#include "io/text/diagnostic.h"

/* Given the first bytes of a file, after any decompression: returns false, with an error that says
 * what to do, if they open a zip or tar archive. */
bool admit_unless_archive(const char *head, size_t size, io_log *d);

#endif
