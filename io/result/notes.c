#include "io/result/notes.h"

#include <stdarg.h>
#include <stdio.h>

__attribute__((format(printf, 2, 3))) static note note_of(const char *kind, const char *format, ...)
{
    note n = {.kind = kind};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(n.text, sizeof n.text, format, arguments);
    va_end(arguments);
    return n;
}

static note disagreement(const iqp_notes *n)
{
    char objective[64] = "";
    if (n->tolerant_status <= IQP_STATIONARY)
        snprintf(objective, sizeof objective, " with objective %.12g",
                 n->tolerant_objective == 0 ? 0 : n->tolerant_objective); /* never -0 */
    return note_of("tolerance_disagrees",
                   "Without --exact, which takes every written digit as meant, the answer is %s%s. "
                   "The data are probably rounded copies of a degenerate problem.",
                   iqp_status_name(n->tolerant_status), objective);
}

/* Why a proof of the global optimum did not finish; NULL if none was left unfinished. */
static const char *obstacle(iqp_ending ending)
{
    static const char *const reasons[IQP_ENDING_COUNT] = {
        [IQP_ENDING_TIME_LIMIT] =
            "the time limit ended the proof. More time or a larger --gap may finish it.",
        [IQP_ENDING_ITERATION_LIMIT] = "the limit on work or pivots ended the proof. A higher one "
                                       "or a larger --gap may finish it.",
        [IQP_ENDING_INTERRUPTED] = "the proof was interrupted.",
        [IQP_ENDING_MEMORY_LIMIT] =
            "the tree reached its limit of 1 GiB. A larger --gap needs a smaller one.",
        [IQP_ENDING_TOO_LARGE] =
            "the problem is too large for branch and bound, so the bound is only a cheap one.",
        [IQP_ENDING_NO_RANGE] =
            "the bound needs a finite range for some variable, and the constraints give it none. "
            "No ray was found either. Give the variables realistic bounds.",
        [IQP_ENDING_PRECISION] =
            "rounding keeps the bound from closing the gap. Try a larger --gap, or shift and "
            "rescale the variables so that their values are near 1."};
    return reasons[ending];
}

int notes_of(const iqp_problem *p, const iqp_result *r, note notes[MOST_NOTES])
{
    const iqp_notes *n = &r->notes;
    int count = 0;
    if (r->global.ran && obstacle(r->global.ending))
        notes[count++] = note_of("proof_unfinished", "The point is not proved to be global: %s",
                                 obstacle(r->global.ending));
    if (n->faint_eigenvalue != 0)
        notes[count++] = note_of(
            "faintly_nonconvex",
            "The Hessian is only just indefinite: it has an eigenvalue of about %.1g, beside "
            "diagonal "
            "entries that reach %.2g. If it was meant to be %s, the likely cause is that its "
            "entries were rounded; write them with more digits.",
            n->faint_eigenvalue, n->largest_diagonal, p->maximize ? "concave" : "convex");
    if (n->curvature_within_rounding)
        notes[count++] = note_of("curvature_within_rounding",
                                 "In some direction the curvature is no more than the rounding of "
                                 "the Hessian's entries, "
                                 "and is taken for zero. --exact takes every digit as meant.");
    if (n->objective_rounding != 0)
        notes[count++] =
            note_of("objective_within_rounding",
                    "The terms of the objective cancel almost entirely, as in a perfect "
                    "fit. It is optimal to within %.0e, which is their rounding.",
                    n->objective_rounding);
    if (n->rows_within_tolerance)
        notes[count++] =
            note_of("rows_within_tolerance",
                    "Some constraints are met only within the tolerance. They probably "
                    "repeat or contradict each other in their last digits.");
    if (n->noise_in_sides)
        notes[count++] = note_of(
            "noise_in_sides",
            "Some constraints are missed by a tiny amount, which is taken for rounding in their "
            "computed sides. With every digit as meant, the problem may be infeasible.");
    if (n->rows_nearly_dependent)
        notes[count++] = note_of(
            "rows_nearly_dependent",
            "The active constraints are nearly dependent, so their multipliers are huge and "
            "the answer is sensitive to the last digits of the data. If one constraint was "
            "meant to repeat others, remove it.");
    if (n->tolerance_disagrees)
        notes[count++] = disagreement(n);
    if (n->dual_gave_way)
        notes[count++] =
            note_of("dual_gave_way",
                    "The dual start gave way to the %s start. It needs a definite "
                    "Hessian, and gives up if it is much slower than another would be.",
                    iqp_start_name(r->start));
    return count;
}

const char *precision_phrase(iqp_precision precision)
{
    static const char *const phrases[] = {"double precision", "double-double precision",
                                          "exact rational arithmetic"};
    return phrases[precision];
}

const char *doubt_advice(const iqp_result *r)
{
    if (r->exact_asked)
        return "Exact arithmetic could not settle it. Without --exact, an answer within the "
               "tolerance may be found.";
    switch (r->doubt) {
    case IQP_DOUBT_FEASIBILITY:
    case IQP_DOUBT_CONFLICT:
        return "Try --exact, which needs no tolerance but may be slow; or a larger --tolerance; or "
               "remove constraints that nearly repeat others.";
    case IQP_DOUBT_RAY:
        return "Try --exact, which needs no tolerance but may be slow; or give the variables "
               "realistic bounds.";
    default:
        return "Try --exact, which needs no tolerance but may be slow; or a larger --tolerance; or "
               "shift and rescale the variables so that their values are near 1.";
    }
}
