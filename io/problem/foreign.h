/* Text that people take for a model file, but that is in no format of ours. A parser would blame
 * the first word that it does not know, which says nothing of what to do. */
#ifndef IO_PROBLEM_FOREIGN_H
#define IO_PROBLEM_FOREIGN_H

#include "io/text/load.h"

/* For a text that was refused: if it is a failed download, replace the error with one that says
 * so, and return true. Lack of memory and a stop keep their own errors. */
bool foreign_explain_download(const loaded_text *text, io_log *d);

/* The same, and also for a model in another language. */
bool foreign_explain(const loaded_text *text, io_log *d);

#endif
