#include "io/report/events.h"

#include "io/report/layout.h"

#include <string.h>

static const struct {
    const char *noun, *title;
    step_family family;
    const char *definition;
} KINDS[EVENT_COUNT] = {
    [EVENT_ATTEMPT] = {"attempt", "Attempt", STEPS_NONE, ""},
    [EVENT_CLIMB] = {"climb", "Climb", STEPS_NONE, ""},
    [EVENT_GIVEN_UP] = {"abandoned attempt", "Given up", STEPS_NONE, ""},
    [EVENT_PHASE1] = {"phase 1 run", "Phase 1", STEPS_NONE, ""},
    [EVENT_INTERIOR_STEP] = {"interior step", "Interior step", STEPS_INTERIOR,
                             "An interior step stays off the bounds, and drives the residuals "
                             "and the barrier parameter to zero."},
    [EVENT_BLOCK_EXCHANGE] = {"block exchange", "Block exchange", STEPS_EXCHANGES,
                              "A block exchange corrects a guess of the active set in many "
                              "constraints at once."},
    [EVENT_COORDINATE_SWEEP] = {"coordinate sweep", "Coordinate sweep", STEPS_EXCHANGES,
                                "A coordinate sweep moves each variable in turn to its best "
                                "value, with the others held still."},
    [EVENT_PIVOT] = {"pivot", "Pivot", STEPS_PIVOTS,
                     "A pivot moves off a constraint until another blocks the way or nothing "
                     "more is gained."},
    [EVENT_DUAL_PIVOT] = {"dual pivot", "Dual pivot", STEPS_CHANGES,
                          "A dual pivot activates a constraint that is violated, or that "
                          "already stands at its bound."},
    [EVENT_BASIS_CHANGE] = {"basis change", "Basis change", STEPS_CHANGES,
                            "A basis change releases a constraint only to find an active set "
                            "that fits the point."},
    [EVENT_ESCAPE] = {"escape", "Escape", STEPS_ESCAPES,
                      "An escape leaves a saddle, where the slope is zero but the curvature "
                      "leads to better points."},
    [EVENT_BOUND] = {"bound", "Bound", STEPS_BOUNDS,
                     "A bound holds for every feasible point. It tightens as the region is "
                     "split into nodes."}};

/* By the names that the plan gives its rows. */
static const struct {
    const char *name, *purpose;
} PURPOSES[] = {
    {"given point", "see whether the point from the file is already the answer"},
    {"block exchanges", "correct the given point's active set, many constraints at once"},
    {"warm pivots", "pivot from the given point"},
    {"textbook", "find a vertex, then pivot exactly as the paper does"},
    {"vertex", "find a vertex of the feasible region, then pivot from it"},
    {"blocks", "solve the independent parts of the problem one by one"},
    {"penalty", "penalize the constraints, and minimize by conjugate gradients"},
    {"dual", "begin at the unconstrained minimum, and take in the constraints that it violates"},
    {"interior", "approach the answer from inside the bounds, then find its active set"},
    {"wide interior", "the interior method, heeding even very distant bounds"},
    {"certificates", "look for a proof that the problem is infeasible or unbounded"},
    {"careful vertex", "pivot from a vertex, with no presolve and more stable factors"},
    {"branch and bound", "prove that no point is better, or find one that is"},
    {"clean-up", "set to zero what is only rounding noise in the last answer"},
    {"double-double", "go on from the last point with about 32 digits instead of 16"},
    {"exact", "go on from the last point in fractions, which have no rounding error"},
    {"strictly exact", "the same, but taking nothing in the data for rounding"}};

static const char *const REASONS[REASON_COUNT] = {
    [REASON_DECLINED] = "The method does not suit this problem, or would cost too much.",
    [REASON_OVER_BUDGET] = "It used up the work that it was allowed, without an answer.",
    [REASON_STOPPED] = "A limit or a signal stopped it.",
    [REASON_FAILED] = "The method did not converge.",
    [REASON_IN_DOUBT] = "Its answer could not be verified.",
    [REASON_NO_BETTER] = "It was a second opinion, and the earlier verdict stands.",
    [REASON_LAST_DIGITS] = "Its answer rests on the last digits of some rows, so those are eased.",
    [REASON_POSTPONED] = "It would be costly, so it waits while the pivots try first.",
    [REASON_UNPROVED] = "The point has no slope, but pivots must test its curvature."};

const char *event_noun(event_kind kind)
{
    return KINDS[kind].noun;
}

const char *event_title(event_kind kind)
{
    return KINDS[kind].title;
}

const char *event_definition(event_kind kind)
{
    return KINDS[kind].definition;
}

step_family event_family(event_kind kind)
{
    return KINDS[kind].family;
}

const char *event_purpose(const trace_event *heading)
{
    for (size_t k = 0; k < sizeof PURPOSES / sizeof *PURPOSES; k++)
        if (strcmp(PURPOSES[k].name, heading->attempt.name) == 0)
            return PURPOSES[k].purpose;
    return "";
}

const char *event_reason(const trace_event *given_up)
{
    const give_up_reason reason = given_up->attempt.reason;
    const doubt_kind doubt = given_up->attempt.doubt;
    return reason == REASON_IN_DOUBT && doubt != DOUBT_NONE ? doubt_sentence(doubt)
                                                            : REASONS[reason];
}

event_sentence event_phase1(const trace_event *e)
{
    const phrase iterations = layout_count(e->phase1.iterations, "iteration");
    event_sentence s;
    if (!e->phase1.by_glpk)
        snprintf(s.text, sizeof s.text, "GLPK was not needed to find a vertex with %.40s",
                 layout_count(e->phase1.active, "active constraint").text);
    else if (e->phase1.answered)
        snprintf(s.text, sizeof s.text, "GLPK took %.32s to a vertex with %.40s", iterations.text,
                 layout_count(e->phase1.active, "active constraint").text);
    else
        snprintf(s.text, sizeof s.text, "GLPK stopped after %s without an answer", iterations.text);
    return s;
}
