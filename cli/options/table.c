#include "cli/options/table.h"

#include "cli/options/settings.h"
#include "cli/system/program.h"

#include <assert.h>
#include <string.h>

#define AT(field) offsetof(settings, field)
#define OUTPUT(kind) "FILE", AT(output[kind]), TAKES_PATH
#define INSTEAD "Instead of solving"

static const option_row OWN[] = {
    {"json", OUTPUT(OUTPUT_JSON), .help = "write the result as JSON", .before = "trace"},
    {"sol", OUTPUT(OUTPUT_SOL), .help = "write the point as 'name value' lines", .before = "trace"},
    {"html", OUTPUT(OUTPUT_HTML), .help = "write a self-contained page with plots",
     .before = "trace"},
    {"warm-start", "FILE", AT(warm_start), TAKES_PATH,
     .help = "begin at the point in a solution file", .before = "pricing"},

    {"check", "FILE", AT(check), TAKES_PATH, .help = "judge the point in a solution file",
     .group = INSTEAD},
    {"info", NULL, AT(info), TAKES_ON, .help = "print sizes, density, ranges and convexity",
     .group = INSTEAD},
    {"write", OUTPUT(OUTPUT_PROBLEM), .help = "convert to .mps, .qps or .lp, perhaps .gz",
     .group = INSTEAD},

    {"jobs", "N", AT(jobs), TAKES_WORKERS, 'j', .help = "solve N problems side by side (default 1)",
     .group = "Batches"},
    {"summary", OUTPUT(OUTPUT_SUMMARY), .help = "write a CSV row for each problem",
     .group = "Batches"},
    {"output-dir", "DIR", AT(output_dir), TAKES_PATH,
     .help = "keep each problem's report and JSON in DIR", .group = "Batches"},
    {"expect", "FILE", AT(expect), TAKES_PATH, .help = "compare with a table of known results",
     .group = "Batches"},
    {"resume", NULL, AT(resume), TAKES_ON, .help = "redo only what is unfinished or has changed",
     .group = "Batches"},
    {"shard", "I/N", AT(shard), TAKES_SHARD, .help = "take share I of N, counting from 1",
     .group = "Batches"},

    {"help", NULL, AT(help), TAKES_ON, 'h', .help = "print this help", .group = "About"},
    {"version", NULL, AT(version), TAKES_ON, 'v', .help = "print the version", .group = "About"},
};

/* What the command adds to some of the library's options. */
static const option_row ADDED[] = {
    {"trace", .remark = " (default brief)"},
    {"quiet", .letter = 'q', .remark = ", and no progress"},
    {"textbook", .remark = ", every pivot traced"},
    {"threads", .remark = ", shared among --jobs (default all cores)"},
};

bool option_is_shared(const char *name)
{
    return strcmp(iqp_option_about(name, "group"), "Library") != 0;
}

static option_row library_row(const char *name)
{
    option_row o = {0};
    for (size_t k = 0; k < sizeof ADDED / sizeof *ADDED; k++)
        if (strcmp(ADDED[k].name, name) == 0)
            o = ADDED[k];
    assert(strlen(name) < sizeof o.name);
    for (size_t k = 0; name[k]; k++)
        o.name[k] = (char)(name[k] == '_' ? '-' : name[k]);
    o.argument = iqp_option_about(name, "argument");
    o.help = iqp_option_about(name, "help");
    return o;
}

static void append(option_table *table, option_row o, const char *group)
{
    assert(table->count < MOST_OPTIONS);
    o.group = group;
    o.remark = o.remark ? o.remark : "";
    table->row[table->count++] = o;
}

void option_table_fill(option_table *table)
{
    const option_row *own = OWN, *const end = OWN + sizeof OWN / sizeof *OWN;
    const char *name;
    table->count = 0;
    for (int k = 0; (name = iqp_option_name(k)); k++) {
        const char *group = iqp_option_about(name, "group");
        while (own->before && strcmp(own->before, name) == 0)
            append(table, *own++, group);
        if (option_is_shared(name))
            append(table, library_row(name), group);
    }
    for (; own < end; own++)
        append(table, *own, own->group);
}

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
    fprintf(out, "%*s%s%s\n", HELP_COLUMN - used, "", o->help, o->remark);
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
    option_table table;
    option_table_fill(&table);
    for (const option_row *o = table.row; o < table.row + table.count; o++) {
        if (o == table.row || strcmp(o->group, o[-1].group) != 0)
            fprintf(out, "\n%s%s:\n", o->group,
                    strcmp(o->group, "Output") == 0
                        ? " (a FILE of - is standard output, which then holds nothing else)"
                        : "");
        print_option(out, o);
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
