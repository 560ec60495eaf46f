/* ipopt FILE SECONDS: solve by Ipopt at our own tolerance, from the origin, telling it that the
 * derivatives are constant. */
#include "core/linalg/sparse.h"
#include "core/model/tolerances.h"
#include "tests/bench/probes/probe.h"

#include <coin/IpStdCInterface.h>
#include <string.h>

typedef struct {
    const qp *p;
    const sparse_matrix *half;
    int iterations;
} model;

/* Ipopt asks first for the positions, and later for the values alone. */
static Bool list_entries(const sparse_matrix *a, double factor, Index *row, Index *col,
                         Number *value)
{
    for (int j = 0; j < a->cols; j++)
        for (int e = a->start[j]; e < a->start[j + 1]; e++)
            if (value) {
                value[e] = factor * a->value[e];
            } else {
                row[e] = a->index[e];
                col[e] = j;
            }
    return TRUE;
}

/* NOLINTBEGIN(readability-non-const-parameter): Ipopt fixes these prototypes. */
#define UNUSED __attribute__((unused))

static Bool objective(Index n, Number *x, UNUSED Bool new_x, Number *value, UserDataPtr data)
{
    const qp *p = ((const model *)data)->p;
    *value = p->c0;
    for (int j = 0; j < n; j++)
        *value += (p->g[j] + sparse_dot_column(&p->G, j, x) / 2) * x[j];
    return TRUE;
}

static Bool gradient(Index n, Number *x, UNUSED Bool new_x, Number *value, UserDataPtr data)
{
    const qp *p = ((const model *)data)->p;
    for (int j = 0; j < n; j++)
        value[j] = p->g[j] + sparse_dot_column(&p->G, j, x);
    return TRUE;
}

static Bool rows(Index n, Number *x, UNUSED Bool new_x, Index m, Number *value, UserDataPtr data)
{
    memset(value, 0, m * sizeof *value);
    for (int j = 0; j < n; j++)
        sparse_add_column(&((const model *)data)->p->A, j, x[j], value);
    return TRUE;
}

static Bool jacobian(UNUSED Index n, UNUSED Number *x, UNUSED Bool new_x, UNUSED Index m,
                     UNUSED Index entries, Index *row, Index *col, Number *value, UserDataPtr data)
{
    return list_entries(&((const model *)data)->p->A, 1, row, col, value);
}

static Bool hessian(UNUSED Index n, UNUSED Number *x, UNUSED Bool new_x, Number factor,
                    UNUSED Index m, UNUSED Number *lambda, UNUSED Bool new_lambda,
                    UNUSED Index entries, Index *row, Index *col, Number *value, UserDataPtr data)
{
    return list_entries(((const model *)data)->half, factor, row, col, value);
}

static Bool count_step(UNUSED Index mode, Index iteration, UNUSED Number value,
                       UNUSED Number primal, UNUSED Number dual, UNUSED Number mu,
                       UNUSED Number step, UNUSED Number shift, UNUSED Number dual_length,
                       UNUSED Number primal_length, UNUSED Index trials, UserDataPtr data)
{
    ((model *)data)->iterations = iteration;
    return TRUE;
}
/* NOLINTEND(readability-non-const-parameter) */

static const char *word_for(enum ApplicationReturnStatus status)
{
    switch (status) {
    case Solve_Succeeded:
    case Solved_To_Acceptable_Level:
        return "optimal";
    case Infeasible_Problem_Detected:
        return "infeasible";
    case Diverging_Iterates:
        return "unbounded";
    default:
        return "failed";
    }
}

static peer_answer solve(const qp *p, const sparse_matrix *half, double *x)
{
    IpoptProblem ipopt =
        CreateIpoptProblem(p->n, p->lower, p->upper, p->m, p->m ? p->lower + p->n : NULL,
                           p->m ? p->upper + p->n : NULL, sparse_entries(&p->A),
                           sparse_entries(half), 0, objective, rows, gradient, jacobian, hessian);
    if (!ipopt)
        return (peer_answer){.status = "failed"};
    AddIpoptNumOption(ipopt, "tol", TOL_VERDICT);
    AddIpoptIntOption(ipopt, "print_level", 0);
    AddIpoptStrOption(ipopt, "hessian_constant", "yes");
    AddIpoptStrOption(ipopt, "jac_c_constant", "yes");
    AddIpoptStrOption(ipopt, "jac_d_constant", "yes");
    SetIntermediateCallback(ipopt, count_step);
    model data = {p, half, 0};
    const char *status = word_for(IpoptSolve(ipopt, x, NULL, NULL, NULL, NULL, NULL, &data));
    FreeIpoptProblem(ipopt);
    return (peer_answer){status, data.iterations};
}

int main(int argc, char **argv)
{
    return peer_main(argc, argv, solve);
}
