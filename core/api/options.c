#include "core/include/options.h"

#include "core/model/tolerances.h"

#include <math.h>

iqp_options iqp_default_options(void)
{
    return (iqp_options){.trace = IQP_TRACE_BRIEF,
                         .presolve = true,
                         .tolerance = TOL_VERDICT,
                         .time_limit = INFINITY,
                         .iteration_limit = INT64_MAX,
                         .work_limit = INFINITY,
                         .threads = 1,
                         .seed = 1,
                         .gap = TOL_GAP,
                         .gap_floor = 1,
                         .progress_interval = 0.1};
}

iqp_progress iqp_progress_at_start(void)
{
    return (iqp_progress){IQP_PHASE_PREPARE, .objective = NAN, .bound = NAN};
}
