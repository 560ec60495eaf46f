/* The only place where a verdict is given. Each claim is verified on the problem as read; one that
 * fails returns false and leaves the status IQP_NUMERICAL_ERROR. */
#ifndef CORE_DRIVER_VERDICT_H
#define CORE_DRIVER_VERDICT_H

#include "core/model/model.h"

/* A result whose arrays belong to the context, at the point of the bounds nearest to 0. Its ray and
 * farkas are always allocated; the status says whether they mean anything. */
iqp_result result_new(context *c, const iqp_problem *p);

/* Give r such arrays, whatever it had. */
void result_allocate(context *c, const iqp_problem *p, iqp_result *r);

/* From r->value[0..n) and r->multiplier: the rows' values, the objective and the residuals. */
void measure_point(context *c, const iqp_problem *p, iqp_result *r);

/* Unscale a point of the model into r and measure it. Withdraws any earlier claim. */
void record_point(context *c, const iqp_problem *p, const model *M, const double *value,
                  const double *multiplier, const iqp_state *state, iqp_result *r);

/* For the point recorded, whose second-order proof is given. */
bool claim_minimum(const context *c, iqp_proof proof, iqp_result *r);

/* The certificate is in the units of M, or of the problem if M is NULL. */
bool claim_infeasible(context *c, const iqp_problem *p, const model *M, const double *y,
                      iqp_result *r);
bool claim_unbounded(context *c, const iqp_problem *p, const model *M, const double *ray,
                     iqp_result *r);

bool claim_crossed_bounds(context *c, const iqp_problem *p, iqp_result *r);

/* Copy r into memory that outlives the context, as result.h describes it. If memory runs out, *out
 * holds what iqp_result_free must free. */
void export_result(context *c, const iqp_problem *p, const iqp_result *r, bool with_ray,
                   iqp_result *out);

/* A copy from malloc. */
void *export_array(context *c, const void *source, size_t count, size_t size);

#endif
