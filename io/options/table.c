#include "io/options/table.h"

#include <float.h>
#include <math.h>

#define WHOLE "a whole number, 0 or more"
#define DURATION "a number of seconds, 0 or more"
#define FINITE "a finite number, 0 or more"
#define CHOICE(shown) AS_CHOICE, 0, 0, shown, shown

static const option_domain ON = {AS_SWITCH, 0, 1, .expected = "0 or 1"};
static const option_domain OFF = {AS_INVERSE_SWITCH, 0, 1, .expected = "0 or 1"};
static const option_domain SECONDS = {AS_REAL, 0, INFINITY, "SECONDS", .expected = DURATION};
static const option_domain WORK = {AS_REAL, 0, INFINITY, "WORK", .expected = DURATION};
static const option_domain TOLERANCE = {AS_REAL, 0x1p-1074, 1 - 0x1p-53, "TOL",
                                        .expected = "a number between 0 and 1, such as 1e-6"};
static const option_domain MISS = {AS_REAL, 0, DBL_MAX, "TOL", .expected = FINITE};
static const option_domain SIZE = {AS_REAL, 0, DBL_MAX, "SIZE", .expected = FINITE};
static const option_domain LIMIT = {AS_INT64, 0, INFINITY, "N", .expected = WHOLE};
static const option_domain SEED = {AS_UINT64, 0, 0x1p64, "N", .expected = WHOLE};
static const option_domain THREADS = {AS_INT, 1, 1024, "N",
                                      .expected = "a whole number from 1 to 1024"};
static const option_domain START = {CHOICE("auto|vertex|interior|dual"),
                                    {"auto", "vertex", "interior", "dual"}};
static const option_domain PRICING = {CHOICE("auto|most-negative|last"),
                                      {"auto", "most-negative", "last"}};
static const option_domain FACTORS = {CHOICE("auto|dense|sparse"), {"auto", "dense", "sparse"}};
static const option_domain TRACE = {CHOICE("none|brief|all"), {"none", "brief", "all"}};
static const option_domain FORMAT = {
    CHOICE(FORMAT_NAMES), {"auto", "mps", "free-mps", "fixed-mps", "lp", "qplib", "galahad", "nl"}};

_Static_assert(sizeof(start_kind) == sizeof(int), "choices are stored as int");

#define AT(field) offsetof(option_values, field)
#define SEARCH "Looking for better local optima"
#define GLOBAL "Finding the global optimum"

const named_option NAMED_OPTIONS[] = {
    {"format", "Input", &FORMAT, AT(format), .help = "read this format instead of guessing"},
    {"relax", "Input", &ON, AT(relax), .help = "drop integrality instead of refusing the model"},

    {"trace", "Output", &TRACE, AT(solver.trace), .help = "how much of the work to show",
     .incidental = true},
    {"stats", "Output", &ON, AT(stats), .help = "show where the time went", .incidental = true},
    {"quiet", "Output", &ON, AT(quiet), .help = "print the summary alone", .incidental = true},

    {"time_limit", "Solving", &SECONDS, AT(solver.time_limit),
     .help = "stop after this long and report the point reached"},
    {"iteration_limit", "Solving", &LIMIT, AT(solver.iteration_limit),
     .help = "stop after N pivots"},
    {"work_limit", "Solving", &WORK, AT(solver.work_limit),
     .help = "stop after WORK nominal seconds; this repeats"},
    {"tolerance", "Solving", &TOLERANCE, AT(solver.tolerance),
     .help = "of a row's miss and the gain left (default 1e-9)", .given = AT(tolerance_given)},
    {"absolute_tolerance", "Solving", &MISS, AT(solver.absolute_tolerance),
     .help = "any row may be missed by this much (default 0)"},
    {"start", "Solving", &START, AT(solver.start),
     .help = "begin at a vertex, inside, or at the free minimum"},
    {"pricing", "Solving", &PRICING, AT(solver.pricing),
     .help = "the rule that picks a constraint to release"},
    {"factors", "Solving", &FACTORS, AT(solver.factors),
     .help = "the factorization behind the pivots"},
    {"textbook", "Solving", &ON, AT(solver.textbook), .help = "the paper's method as printed"},
    {"exact", "Solving", &ON, AT(solver.exact), .help = "finish in rationals, and print fractions"},
    {"no_presolve", "Solving", &OFF, AT(solver.presolve),
     .help = "do not simplify the problem first"},
    {"threads", "Solving", &THREADS, AT(solver.threads), .help = "threads", .incidental = true},

    {"search", SEARCH, &SECONDS, AT(solver.search_seconds),
     .help = "search for this long and return the best found"},
    {"starts", SEARCH, &LIMIT, AT(solver.search_starts),
     .help = "search from N starts; the result is repeatable"},
    {"seed", SEARCH, &SEED, AT(solver.seed), .help = "seed of the search (default 1)"},

    {"global", GLOBAL, &ON, AT(solver.global), .help = "prove it by branch and bound"},
    {"gap", GLOBAL, &TOLERANCE, AT(solver.gap),
     .help = "relative gap that ends the proof (default 1e-6)"},
    {"gap_floor", GLOBAL, &SIZE, AT(solver.gap_floor),
     .help = "least |objective| in that ratio (default: auto)",
     .given = AT(solver.gap_floor_given)},

    {"presolve", "Library", &ON, AT(solver.presolve), .help = "the reverse of no_presolve",
     .incidental = true},
    {"progress_interval", "Library", &SECONDS, AT(solver.progress_interval),
     .help = "time between calls of the callbacks (default 0.1)", .incidental = true},
    {"time_spent", "Library", &SECONDS, AT(time_spent),
     .help = "time before the call that counts towards time_limit", .incidental = true},
    {"own_process", "Library", &OFF, AT(solver.guest),
     .help = "lift the restraints on GLPK, GMP and METIS", .incidental = true},
    {0},
};

_Static_assert(sizeof NAMED_OPTIONS / sizeof *NAMED_OPTIONS <= MOST_NAMED_OPTIONS, "raise it");

option_values option_defaults(void)
{
    option_values defaults = {.solver = default_options()};
    defaults.solver.trace = TRACE_NONE;
    defaults.solver.guest = true;
    return defaults;
}

const named_option *option_named(const char *name)
{
    for (const named_option *o = NAMED_OPTIONS; name && o->name; o++)
        for (size_t k = 0; o->name[k] == (name[k] == '-' ? '_' : name[k]); k++)
            if (!name[k])
                return o;
    return NULL;
}
