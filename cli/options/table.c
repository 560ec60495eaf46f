#include "cli/options/table.h"

#include "cli/options/settings.h"
#include "cli/program.h"

#include <assert.h>

#define AT(field) offsetof(settings, field)

const option_row option_table[] = {
    {"format", IQP_FORMAT_NAMES, TAKES_FORMAT, AT(reading.format),
     .help = "read this format instead of guessing", .heading = "Input"},
    {"relax", NULL, TAKES_ON, AT(reading.relax),
     .help = "drop integrality instead of refusing the model"},

    {"json", "FILE", TAKES_PATH, AT(json), .help = "write the result as JSON",
     .heading = "Output (a FILE of - is standard output, which then holds nothing else)"},
    {"sol", "FILE", TAKES_PATH, AT(sol), .help = "write the point as 'name value' lines"},
    {"html", "FILE", TAKES_PATH, AT(html), .help = "write a self-contained page with plots"},
    {"trace", "none|brief|all", TAKES_CHOICE, AT(report.trace),
     .help = "how many pivots to show (default brief)"},
    {"stats", NULL, TAKES_ON, AT(report.stats), .help = "show where the time went"},
    {"quiet", NULL, TAKES_ON, AT(report.quiet), .help = "print the summary alone, and no progress",
     .letter = 'q'},

    {"time-limit", "SECONDS", TAKES_SECONDS, AT(solver.time_limit),
     .help = "stop after this long and report the point reached", .heading = "Solving"},
    {"iteration-limit", "N", TAKES_LIMIT, AT(solver.iteration_limit),
     .help = "stop after N pivots"},
    {"tolerance", "TOL", TAKES_TOLERANCE, AT(solver.tolerance),
     .help = "bound on the relative residuals (default 1e-9)"},
    {"start", "auto|vertex|interior", TAKES_CHOICE, AT(solver.start),
     .help = "begin at GLPK's vertex or an interior estimate"},
    {"warm-start", "FILE", TAKES_PATH, AT(warm_start),
     .help = "begin at the point in a --json or --sol file"},
    {"pricing", "auto|most-negative|last", TAKES_CHOICE, AT(solver.pricing),
     .help = "the rule that picks a constraint to release"},
    {"factors", "auto|dense|sparse", TAKES_CHOICE, AT(solver.factors),
     .help = "the factorization behind the pivots"},
    {"textbook", NULL, TAKES_ON, AT(solver.textbook),
     .help = "the paper's method as printed, every pivot traced"},
    {"no-presolve", NULL, TAKES_OFF, AT(solver.presolve),
     .help = "do not simplify the problem first"},
    {"threads", "N", TAKES_WORKERS, AT(solver.threads),
     .help = "threads, shared among --jobs (default all cores)"},

    {"search", "SECONDS", TAKES_SECONDS, AT(solver.search_seconds),
     .help = "search for this long and return the best found",
     .heading = "Looking for better local optima"},
    {"starts", "N", TAKES_COUNT, AT(solver.search_starts),
     .help = "search from N starts; the result is repeatable"},
    {"seed", "N", TAKES_SEED, AT(solver.seed), .help = "seed of the search (default 1)"},

    {"check", "FILE", TAKES_PATH, AT(check), .help = "judge the point in a --json or --sol file",
     .heading = "Instead of solving"},
    {"info", NULL, TAKES_ON, AT(info), .help = "print sizes, density, ranges and convexity"},
    {"write", "FILE", TAKES_PATH, AT(write), .help = "convert to .mps, .qps or .lp, perhaps .gz"},

    {"jobs", "N", TAKES_WORKERS, AT(jobs), .help = "solve N problems side by side (default 1)",
     .heading = "Batches", .letter = 'j'},
    {"summary", "FILE", TAKES_PATH, AT(summary), .help = "write a CSV row for each problem"},
    {"output-dir", "DIR", TAKES_PATH, AT(output_dir),
     .help = "keep each problem's report and JSON in DIR"},
    {"expect", "FILE", TAKES_PATH, AT(expect), .help = "compare with a table of known results"},
    {"resume", NULL, TAKES_ON, AT(resume), .help = "redo only what is unfinished or has changed"},
    {"shard", "I/N", TAKES_SHARD, AT(shard), .help = "take share I of N, counting from 1"},

    {"help", NULL, TAKES_ON, AT(help), .help = "print this help", .heading = "About",
     .letter = 'h'},
    {"version", NULL, TAKES_ON, AT(version), .help = "print the version"},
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
          "Solve quadratic programs, convex or not, and verify each verdict.\n"
          "FILE is in MPS, QPS, LP or QPLIB format, gzipped or not; - is standard input.\n"
          "A folder, or more than one FILE, makes a batch.\n",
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
