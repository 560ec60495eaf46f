/* iqpgen: write a generated problem, or its solution, to standard output. */
#include "io/problem/write.h"
#include "problems/generator/generator.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_USAGE = 2 };

static void print_help(void)
{
    puts("Usage: iqpgen [OPTION]... FAMILY N\n"
         "Write a problem in N variables, as QPS, to standard output.\n"
         "Its first line is a comment that gives the global minimum.\n\n"
         "  --seed S     which problem of the family (default 1)\n"
         "  --solution   write the minimizer instead, as iqpsolve --check reads it\n"
         "  --help       show this help\n\n"
         "Families:");
    for (int k = 0; k < FAMILY_COUNT; k++)
        printf("  %-18s %s\n", families[k].name, families[k].summary);
}

static int usage_error(const char *message)
{
    if (message)
        fprintf(stderr, "iqpgen: %s\n", message);
    fputs("Try 'iqpgen --help' for more information.\n", stderr);
    return EXIT_USAGE;
}

static bool parse_count(const char *text, uint64_t *count)
{
    char *end;
    errno = 0;
    *count = strtoull(text, &end, 10);
    return isdigit((unsigned char)*text) && !*end && errno == 0;
}

static bool write_solution(const planted *s)
{
    printf("# Objective value = %.17g\n", s->objective);
    for (int j = 0; j < s->problem.n; j++)
        printf("%s %.17g\n", qp_name(&s->problem, j), s->x[j]);
    return fflush(stdout) == 0 && !ferror(stdout);
}

static bool write_qps(const planted *s)
{
    io_log diagnostics;
    printf("* Global minimum: %.17g\n", s->objective);
    return write_problem(stdout, &s->problem, (writer_options){.format = WRITE_MPS}, &diagnostics);
}

static int run(const family *f, int n, uint64_t seed, bool solution)
{
    planted s;
    if (!generate(f, n, seed, &s)) {
        fputs("iqpgen: not enough memory\n", stderr);
        return EXIT_FAILURE;
    }
    const bool written = solution ? write_solution(&s) : write_qps(&s);
    if (!written)
        fprintf(stderr, "iqpgen: cannot write to standard output: %s\n", strerror(errno));
    planted_free(&s);
    return written ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    static const struct option options[] = {{"seed", required_argument, NULL, 's'},
                                            {"solution", no_argument, NULL, 'x'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    uint64_t seed = 1, n;
    bool solution = false;
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        if (option == 'h') {
            print_help();
            return EXIT_SUCCESS;
        }
        if (option == '?')
            return usage_error(NULL);
        if (option == 's' && !parse_count(optarg, &seed))
            return usage_error("the seed must be a whole number below 2^64");
        solution = solution || option == 'x';
    }
    if (argc - optind != 2)
        return usage_error("expected a family and a number of variables");
    const family *f = family_named(argv[optind]);
    if (!f)
        return usage_error("no such family");
    if (!parse_count(argv[optind + 1], &n) || n < 1 || n > (uint64_t)family_size_limit(f)) {
        fprintf(stderr, "iqpgen: N must be a whole number from 1 to %d\n", family_size_limit(f));
        return usage_error(NULL);
    }
    return run(f, (int)n, seed, solution);
}
