/* clp FILE SECONDS: solve by Clp's primal method, with its default settings.
 * clp FILE: time Clp's own import of the file. */
#include "core/base/context.h"
#include "tests/bench/probes/probe.h"

#include <coin/Clp_C_Interface.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>

static Clp_Simplex *quiet_model(void)
{
    Clp_Simplex *model = Clp_newModel();
    Clp_setLogLevel(model, 0);
    return model;
}

static peer_answer solve(const qp *p, const sparse_matrix *half, double *x)
{
    static const char *const statuses[] = {"optimal", "infeasible", "unbounded"};
    Clp_Simplex *model = quiet_model();
    Clp_loadProblem(model, p->n, p->m, p->A.start, p->A.index, p->A.value, p->lower, p->upper, p->g,
                    p->lower + p->n, p->upper + p->n);
    if (sparse_entries(half) > 0)
        Clp_loadQuadraticObjective(model, p->n, half->start, half->index, half->value);
    Clp_primal(model, 0);
    const int status = Clp_status(model);
    const peer_answer answer = {status >= 0 && status <= 2 ? statuses[status] : "failed",
                                Clp_numberIterations(model)};
    memcpy(x, Clp_getColSolution(model), p->n * sizeof *x);
    Clp_deleteModel(model);
    return answer;
}

static int time_import(const char *path)
{
    Clp_Simplex *model = quiet_model();
    const double began = clock_seconds();
    if (Clp_readMps(model, path, 1, 0) != 0)
        errx(EXIT_FAILURE, "%s: Clp refuses it", path);
    const double seconds = clock_seconds() - began;
    probe_print_reading(seconds, Clp_numberColumns(model));
    Clp_deleteModel(model);
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    return argc == 2 ? time_import(argv[1]) : peer_main(argc, argv, solve);
}
