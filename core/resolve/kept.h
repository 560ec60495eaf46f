/* What stays from one solve of a problem to the next, and how it follows the changes of the data.
 *
 * Nothing that a verdict rests on is kept but the test of convexity, and that only while G and the
 * fixed variables stay the same. */
#ifndef CORE_RESOLVE_KEPT_H
#define CORE_RESOLVE_KEPT_H

#include "core/pivot/tableau.h"
#include "core/resolve/gram.h"
#include "core/solver/solver.h"

/* In the order in which they are made. Each stage needs those before it. */
typedef enum { KEPT_NOTHING, KEPT_HESSIAN, KEPT_MODEL, KEPT_TABLEAU } kept_stage;

/* Zeroed, it keeps nothing. Its memory is the newest of its context whenever it is called. */
typedef struct {
    kept_stage stage;
    memory_mark above[KEPT_TABLEAU]; /* where the memory that follows each stage begins */
    unsigned changes;                /* of the problem, since the model was brought up to date */

    hessian_factor hessian;
    bool convex_everywhere; /* whichever variables are fixed */
    faintness faint;        /* of that test */
    bool stale;             /* by a stop, which makes a test of convexity say no */

    solver blank; /* as it is before any attempt */
    model M;
    gram *gram;           /* or NULL, if it does not suit */
    bool gram_is_current; /* it has the active set of the last answer */
    int gram_rest;        /* solves that it is to sit out */
    int gram_lapses;      /* by how many its recent failures outnumber its answers */

    tableau *t;           /* at the last answer */
    pricing_rule pricing; /* the options that it was made under */
    factors_kind factors;
} kept_work;

/* Drop the stages after `stage`. */
void kept_cut(context *c, kept_work *k, kept_stage stage);

/* Drop every active set, since the next solve does not begin at the last answer or end in them. */
void kept_lose_place(context *c, kept_work *k);

/* Take note of changes, as session.h has them, and drop what they spoil. */
void kept_note_changes(context *c, kept_work *k, unsigned changes);

/* Have a model of p as it now stands. No sides may cross. */
void kept_renew_model(context *c, kept_work *k, const qp *p);

/* After that, have a tableau on it, with so many nominal seconds for each solve. Returns false if
 * it is a new one, which has no point yet. */
bool kept_renew_tableau(context *c, kept_work *k, double seconds);

#endif
