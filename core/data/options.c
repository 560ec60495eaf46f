#include "core/data/options.h"

#include <math.h>

solve_options default_options(void)
{
    return (solve_options){.trace = TRACE_BRIEF,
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

solve_progress progress_at_start(void)
{
    return (solve_progress){PHASE_PREPARE, .objective = NAN, .bound = NAN};
}
