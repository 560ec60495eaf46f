#include "io/result/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Every kind of note is offered to it, whether or not that holds. */
typedef struct {
    note *notes;
    int count;
    const char *wanted; /* a kind, or NULL */
    bool offered;       /* that one was */
} note_list;

__attribute__((format(printf, 4, 5))) static void add(note_list *list, bool holds, const char *kind,
                                                      const char *format, ...)
{
    list->offered |= list->wanted && strcmp(list->wanted, kind) == 0;
    if (!holds || list->count == MOST_NOTES)
        return;
    note *n = &list->notes[list->count++];
    n->kind = kind;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(n->text, sizeof n->text, format, arguments);
    va_end(arguments);
}

static void add_disagreement(note_list *list, const result_notes *n)
{
    char objective[64] = "";
    if (n->tolerance_disagrees && status_is_solved(n->tolerant_status))
        snprintf(objective, sizeof objective, " with objective %.12g",
                 n->tolerant_objective == 0 ? 0 : n->tolerant_objective); /* never -0 */
    add(list, n->tolerance_disagrees, "tolerance_disagrees",
        "Without --exact, which takes every written digit as meant, the answer is %s%s. "
        "The data are probably rounded copies of a degenerate problem.",
        status_name(n->tolerant_status), objective);
}

/* Why a proof of the global optimum did not finish; NULL if none was left unfinished. */
static const char *obstacle(proof_ending ending)
{
    static const char *const reasons[ENDING_COUNT] = {
        [ENDING_TIME_LIMIT] =
            "the time limit ended the proof. More time or a larger --gap may finish it.",
        [ENDING_ITERATION_LIMIT] = "the limit on work or pivots ended the proof. A higher one "
                                   "or a larger --gap may finish it.",
        [ENDING_INTERRUPTED] = "the proof was interrupted.",
        [ENDING_MEMORY_LIMIT] =
            "the tree reached its limit of 1 GiB. A larger --gap needs a smaller one.",
        [ENDING_TOO_LARGE] =
            "the problem is too large for branch and bound, so the bound is only a cheap one.",
        [ENDING_NO_RANGE] =
            "the bound needs a finite range for some variable, and the constraints give it none. "
            "No ray was found either. Give the variables realistic bounds.",
        [ENDING_PRECISION] =
            "rounding keeps the bound from closing the gap. Try a larger --gap, or shift and "
            "rescale the variables so that their values are near 1."};
    return reasons[ending];
}

static void add_all(note_list *list, bool maximize, const solve_result *r)
{
    const result_notes *n = &r->notes;
    const char *unfinished = r->global.ran ? obstacle(r->global.ending) : NULL;
    add(list, unfinished, "proof_unfinished", "The point is not proved to be global: %s",
        unfinished ? unfinished : "");
    add(list, n->faint_eigenvalue != 0, "faintly_nonconvex",
        "The Hessian is only just indefinite: it has an eigenvalue of about %.1g, beside "
        "diagonal "
        "entries that reach %.2g. If it was meant to be %s, the likely cause is that its "
        "entries were rounded; write them with more digits.",
        n->faint_eigenvalue, n->largest_diagonal, maximize ? "concave" : "convex");
    add(list, n->curvature_within_rounding, "curvature_within_rounding",
        "In some direction the curvature is no more than the rounding of "
        "the Hessian's entries, "
        "and is taken for zero. --exact takes every digit as meant.");
    add(list, n->objective_rounding != 0, "objective_within_rounding",
        "The terms of the objective cancel almost entirely, as in a perfect "
        "fit. It is optimal to within %.0e, which is their rounding.",
        n->objective_rounding);
    add(list, n->rows_within_tolerance, "rows_within_tolerance",
        "Some constraints are met only within the tolerance. They probably "
        "repeat or contradict each other in their last digits.");
    add(list, n->noise_in_sides, "noise_in_sides",
        "Some constraints are missed by a tiny amount, which is taken for rounding in their "
        "computed sides. With every digit as meant, the problem may be infeasible.");
    add(list, n->rows_nearly_dependent, "rows_nearly_dependent",
        "The active constraints are nearly dependent, so their multipliers are huge and "
        "the answer is sensitive to the last digits of the data. If one constraint was "
        "meant to repeat others, remove it.");
    add_disagreement(list, n);
    add(list, n->dual_gave_way, "dual_gave_way",
        "The dual start gave way to the %s start. It needs a definite "
        "Hessian, and gives up if it is much slower than another would be.",
        start_name(r->start));
}

int notes_of(const qp *p, const solve_result *r, note notes[MOST_NOTES])
{
    note_list list = {.notes = notes};
    add_all(&list, p->maximize, r);
    return list.count;
}

bool note_kind_exists(const char *kind)
{
    note_list list = {.count = MOST_NOTES, .wanted = kind};
    add_all(&list, false, &(solve_result){0});
    return list.offered;
}

const char *precision_phrase(precision_kind precision)
{
    static const char *const phrases[] = {"double precision", "double-double precision",
                                          "exact rational arithmetic"};
    return phrases[precision];
}

const char *doubt_advice(const solve_result *r, const option_values *options)
{
    if (options->solver.exact)
        return "Exact arithmetic could not settle it. Without --exact, an answer within the "
               "tolerance may be found.";
    switch (r->doubt) {
    case DOUBT_FEASIBILITY:
    case DOUBT_CONFLICT:
        return "Try --exact, which needs no tolerance but may be slow; or a larger --tolerance; or "
               "remove constraints that nearly repeat others.";
    case DOUBT_RAY:
        return "Try --exact, which needs no tolerance but may be slow; or give the variables "
               "realistic bounds.";
    default:
        return "Try --exact, which needs no tolerance but may be slow; or a larger --tolerance; or "
               "shift and rescale the variables so that their values are near 1.";
    }
}
