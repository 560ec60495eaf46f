#include "tests/support/property.h"

#include "io/problem/write.h"
#include "tests/support/unit.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    DEFAULT_CASES = 1000,
    FULL_REPORTS = 3,
    MOST_FAILURES = 200, /* after which a property gives up */
    FAIR_SAMPLE = 40     /* this many cases must hold one that is not skipped */
};

/* Shared with the child. */
typedef struct {
    uint64_t seed, end, exercised, failures;
} tally;

static uint64_t setting(const char *name, uint64_t fallback)
{
    const char *text = getenv(name);
    if (!text || !*text)
        return fallback;
    char *end;
    const uint64_t value = strtoull(text, &end, 10);
    if (*end || *text == '-')
        fail_msg("%s must be a whole number", name);
    return value;
}

static void print_vector(const char *label, const double *v, int count)
{
    fprintf(stderr, "* %s:", label);
    for (int k = 0; k < count; k++)
        fprintf(stderr, " %.17g", v[k]);
    fputc('\n', stderr);
}

static void print_options(const solve_options *o)
{
    static const char *const pricing[] = {"auto", "most-negative", "last"};
    fprintf(stderr, "* options: --pricing %s --factors %s --start %s%s%s", pricing[o->pricing],
            o->factors == FACTORS_AUTO ? "auto" : factors_name(o->factors),
            o->start == START_AUTO ? "auto" : start_name(o->start),
            o->textbook ? " --textbook" : "", o->presolve ? "" : " --no-presolve");
    if (o->exact)
        fputs(" --exact", stderr);
    if (o->search_starts)
        fprintf(stderr, " --starts %" PRId64 " --seed %" PRIu64 " --threads %d", o->search_starts,
                o->seed, o->threads);
    fputc('\n', stderr);
}

/* What this prints is a QPS file. */
static void print_case(const trial *t)
{
    static const char *const outcomes[] = {"infeasible", "unbounded", "optimum"};
    const solve_result *r = &t->result;
    print_options(&t->options);
    fprintf(stderr, "* truth: %s", outcomes[t->truth.outcome]);
    if (t->truth.outcome == ORACLE_ATTAINED)
        fprintf(stderr, " %.17g", t->truth.objective * t->disguise.weight);
    fputc('\n', stderr);
    if (t->has_point)
        print_vector("point given", t->point, t->problem.n);
    if (r->value && r->multiplier) {
        fprintf(stderr, "* answer: %s %.17g, proof %s, %" PRId64 " pivots\n",
                status_name(r->status), r->objective, proof_name(r->proof), r->iterations);
        print_vector("values", r->value, t->problem.n + t->problem.m);
        print_vector("multipliers", r->multiplier, t->problem.n + t->problem.m);
    }
    if (r->ray)
        print_vector("ray", r->ray, t->problem.n + t->problem.m);
    io_log diagnostics;
    if (!write_problem(stderr, &t->problem, (writer_options){0}, &diagnostics))
        fprintf(stderr, "* not written: %s\n", diagnostics.error.text);
}

static void report(const property *p, const trial *t, const char *fault, tally *so_far)
{
    fprintf(stderr, "* FAILED PROPERTY_ONLY=%s PROPERTY_SEED=%" PRIu64 " PROPERTY_CASES=1: %s",
            p->name, t->seed, fault);
    if (t->result.value)
        fprintf(stderr, " (%s)", status_name(t->result.status));
    fputc('\n', stderr);
    if (++so_far->failures <= FULL_REPORTS)
        print_case(t);
}

static bool unfinished(const tally *so_far)
{
    return so_far->seed < so_far->end && so_far->failures < MOST_FAILURES;
}

static void run_cases(const property *p, tally *so_far)
{
    for (; unfinished(so_far); so_far->seed++) {
        trial t;
        trial_begin(&t, so_far->seed, p->disguises);
        const char *fault = p->fault(&t);
        if (fault)
            report(p, &t, fault, so_far);
        so_far->exercised += !t.skipped;
        trial_end(&t);
    }
}

/* Go on until the cases end or one crashes. */
static void run_in_child(const property *p, tally *so_far)
{
    fflush(NULL);
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        static const int caught_by_cmocka[] = {SIGFPE, SIGILL, SIGSEGV, SIGBUS, SIGSYS};
        for (size_t k = 0; k < sizeof caught_by_cmocka / sizeof *caught_by_cmocka; k++)
            signal(caught_by_cmocka[k], SIG_DFL);
        run_cases(p, so_far);
        exit(EXIT_SUCCESS); /* not _exit: the leak checker runs now */
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    if (!unfinished(so_far)) {
        assert_int_equal(status, 0);
        return;
    }
    trial t;
    trial_begin(&t, so_far->seed++, p->disguises);
    report(p, &t, WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "the process ended", so_far);
    trial_end(&t);
}

static void run_property(void **state)
{
    const property *p = *(const property **)*state;
    const uint64_t first = setting("PROPERTY_SEED", 1);
    const uint64_t cases = (setting("PROPERTY_CASES", DEFAULT_CASES) + p->cost - 1) / p->cost;
    tally *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_true(shared != MAP_FAILED);
    *shared = (tally){.seed = first, .end = first + cases};
    while (unfinished(shared))
        (cases == 1 ? run_cases : run_in_child)(p, shared);
    const tally total = *shared;
    munmap(shared, sizeof *shared);
    print_message("%s: %" PRIu64 " seeds, %" PRIu64 " tested, %" PRIu64 " failed\n", p->name,
                  total.seed - first, total.exercised, total.failures);
    assert_int_equal(total.failures, 0);
    assert_true(total.exercised > 0 || cases < FAIR_SAMPLE);
}

int properties_run(const property *properties, int count)
{
    const char *only = getenv("PROPERTY_ONLY");
    int failed = 0;
    for (const property *p = properties; p < properties + count; p++)
        if (!only || !*only || fnmatch(only, p->name, 0) == 0) {
            const struct CMUnitTest test[] = {
                {.name = p->name, .test_func = run_property, .initial_state = &p}};
            failed += cmocka_run_group_tests_name(p->name, test, NULL, NULL);
        }
    return failed;
}
