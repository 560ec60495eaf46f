/* The second-order question in its own terms: is u'Su >= 0 on the cone
 *
 *     u_k >= 0 unless k is free,    c_i'u >= 0, or = 0 if i is an equality?
 *
 * S and the c_i are scaled to entries of about 1, with their rounding noise removed. */
#ifndef CORE_CURVATURE_CONE_H
#define CORE_CURVATURE_CONE_H

#include "core/base/context.h"
#include "core/data/problem.h"

typedef struct {
    sparse_matrix S;       /* both triangles */
    sparse_matrix normals; /* column i is c_i */
    bool *free, *equality;
} cone;

typedef enum { CONE_SAFE, CONE_WAY_DOWN, CONE_UNDECIDED } cone_answer;

typedef struct {
    double budget;    /* work left for the searches */
    proof_kind proof; /* the deepest test that was needed */
} cone_effort;

/* With CONE_WAY_DOWN, u lies in the cone and u'Su < 0. With CONE_SAFE, it is 0, or a direction,
 * perhaps outside the cone, whose curvature is too faint for S to tell its sign. */
cone_answer cone_examine(context *c, const cone *K, cone_effort *effort, double *u);

/* The parts of cone_examine. */

/* Look for a way down by local descents from random points. */
bool cone_descents(context *c, const cone *K, cone_effort *effort, double *u);

/* Find, by a linear program, the inequalities that hold with equality all over the cone; this is
 * the same as choosing the multipliers to hold as many constraints as they can. Marks such rows as
 * equalities and such variables as not alive. Returns whether there were any. */
bool cone_tighten(context *c, const cone *K, cone_effort *effort, bool *alive);

/* Decide by examining the faces. */
cone_answer cone_search_faces(context *c, const cone *K, cone_effort *effort, double *u);

bool cone_contains(const cone *K, const double *u);

/* Does u lie in the cone, with u'Su < 0? */
bool cone_is_way_down(const cone *K, const double *u);

#endif
