#include "cli/options/table.h"

#include "cli/options/settings.h"
#include "cli/system/program.h"
#include "io/problem/options.h"

#include <assert.h>

#define AT(field) offsetof(settings, field)
#define LIBRARY 0, TAKES_LIBRARY_VALUE
#define LIBRARY_COUNT 0, TAKES_LIBRARY_COUNT

const option_row option_table[] = {
    {"format", IQP_FORMAT_NAMES, LIBRARY, .help = "read this format instead of guessing",
     .heading = "Input"},
    {"relax", NULL, LIBRARY, .help = "drop integrality instead of refusing the model"},

    {"json", "FILE", AT(json), TAKES_PATH, .help = "write the result as JSON",
     .heading = "Output (a FILE of - is standard output, which then holds nothing else)"},
    {"sol", "FILE", AT(sol), TAKES_PATH, .help = "write the point as 'name value' lines"},
    {"html", "FILE", AT(html), TAKES_PATH, .help = "write a self-contained page with plots"},
    {"trace", "none|brief|all", AT(report.trace), TAKES_CHOICE,
     .help = "how much of the work to show (default brief)"},
    {"stats", NULL, AT(report.stats), TAKES_ON, .help = "show where the time went"},
    {"quiet", NULL, AT(report.quiet), TAKES_ON, .help = "print the summary alone, and no progress",
     .letter = 'q'},

    {"time-limit", "SECONDS", LIBRARY, .help = "stop after this long and report the point reached",
     .heading = "Solving"},
    {"iteration-limit", "N", LIBRARY, .help = "stop after N pivots"},
    {"work-limit", "WORK", LIBRARY, .help = "stop after WORK nominal seconds; this repeats"},
    {"tolerance", "TOL", LIBRARY, .help = "of a row's miss and the gain left (default 1e-9)"},
    {"absolute-tolerance", "TOL", LIBRARY,
     .help = "any row may be missed by this much (default 0)"},
    {"start", "auto|vertex|interior|dual", LIBRARY,
     .help = "begin at a vertex, inside, or at the free minimum"},
    {"warm-start", "FILE", AT(warm_start), TAKES_PATH,
     .help = "begin at the point in a solution file"},
    {"pricing", "auto|most-negative|last", LIBRARY,
     .help = "the rule that picks a constraint to release"},
    {"factors", "auto|dense|sparse", LIBRARY, .help = "the factorization behind the pivots"},
    {"textbook", NULL, LIBRARY, .help = "the paper's method as printed, every pivot traced"},
    {"exact", NULL, LIBRARY, .help = "finish in rationals, and print fractions"},
    {"no-presolve", NULL, LIBRARY, .help = "do not simplify the problem first"},
    {"threads", "N", LIBRARY, .help = "threads, shared among --jobs (default all cores)"},

    {"search", "SECONDS", LIBRARY, .help = "search for this long and return the best found",
     .heading = "Looking for better local optima"},
    {"starts", "N", LIBRARY_COUNT, .help = "search from N starts; the result is repeatable"},
    {"seed", "N", LIBRARY, .help = "seed of the search (default 1)"},

    {"global", NULL, LIBRARY, .help = "prove it by branch and bound",
     .heading = "Finding the global optimum"},
    {"gap", "TOL", LIBRARY, .help = "relative gap that ends the proof (default 1e-6)"},
    {"gap-floor", "SIZE", LIBRARY, .help = "least |objective| in that ratio (default: auto)"},

    {"check", "FILE", AT(check), TAKES_PATH, .help = "judge the point in a solution file",
     .heading = "Instead of solving"},
    {"info", NULL, AT(info), TAKES_ON, .help = "print sizes, density, ranges and convexity"},
    {"write", "FILE", AT(write), TAKES_PATH, .help = "convert to .mps, .qps or .lp, perhaps .gz"},

    {"jobs", "N", AT(jobs), TAKES_WORKERS, .help = "solve N problems side by side (default 1)",
     .heading = "Batches", .letter = 'j'},
    {"summary", "FILE", AT(summary), TAKES_PATH, .help = "write a CSV row for each problem"},
    {"output-dir", "DIR", AT(output_dir), TAKES_PATH,
     .help = "keep each problem's report and JSON in DIR"},
    {"expect", "FILE", AT(expect), TAKES_PATH, .help = "compare with a table of known results"},
    {"resume", NULL, AT(resume), TAKES_ON, .help = "redo only what is unfinished or has changed"},
    {"shard", "I/N", AT(shard), TAKES_SHARD, .help = "take share I of N, counting from 1"},

    {"help", NULL, AT(help), TAKES_ON, .help = "print this help", .heading = "About",
     .letter = 'h'},
    {"version", NULL, AT(version), TAKES_ON, .help = "print the version", .letter = 'v'},
};

static_assert(sizeof option_table / sizeof *option_table == OPTION_COUNT, "update OPTION_COUNT");

static void print_option(FILE *out, const option_row *o)
{
    enum { HELP_COLUMN = 29 };
    int used = o->letter ? fprintf(out, "  -%c, ", o->letter) : fprintf(out, "      ");
    used += fprintf(out, "--%s", o->name);
    if (o->argument)
        used += fprintf(out, " %s", o->argument);
    if (used + 2 > HELP_COLUMN) {
        putc('\n', out);
        used = 0;
    }
    fprintf(out, "%*s%s\n", HELP_COLUMN - used, "", o->help);
}

void print_help(FILE *out)
{
    fputs("Usage: " PROGRAM_NAME " [OPTION]... FILE...\n"
          "  or:  " PROGRAM_NAME " STUB -AMPL [KEY=VALUE]...\n"
          "Solve quadratic programs, convex or not, and verify each verdict.\n"
          "FILE is MPS, QPS, LP, QPLIB or NL, plain or compressed; - is standard input.\n"
          "A folder, or more than one FILE, makes a batch.\n"
          "-AMPL solves STUB.nl into STUB.sol for AMPL, Pyomo or JuMP; -= lists the keys.\n",
          out);
    for (int k = 0; k < OPTION_COUNT; k++) {
        if (option_table[k].heading)
            fprintf(out, "\n%s:\n", option_table[k].heading);
        print_option(out, &option_table[k]);
    }
    fputs("\nExit status:\n"
          "  0  optimal, local_optimum, stationary   4  unbounded\n"
          "  1  bad input, failed write, no memory   5  stopped by a limit or a signal\n"
          "  2  usage error                          6  numerical_error\n"
          "  3  infeasible                           7  point rejected by --check\n"
          "A batch exits 0 if every file gets a verdict that meets --expect, otherwise 1.\n"
          "See 'man " PROGRAM_NAME "' for more.\n",
          out);
}
