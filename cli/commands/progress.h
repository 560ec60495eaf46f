/* The progress line of one solve. */
#ifndef CLI_COMMANDS_PROGRESS_H
#define CLI_COMMANDS_PROGRESS_H

#include "core/include/iqp.h"

/* A callback, whose data are the options of the solve. */
int show_progress(void *data, const iqp_notice *now);

#endif
