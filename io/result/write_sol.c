#include "io/result/write.h"

#include "io/text/escape.h"
#include "io/text/number.h"

#include <math.h>

static void write_line(FILE *out, const char *name, double value)
{
    char digits[NUMBER_SIZE];
    const size_t length = format_number(value == 0 ? 0 : value, digits);
    fputs_unlocked(name, out);
    putc_unlocked(' ', out);
    fwrite_unlocked(digits, 1, length, out);
    putc_unlocked('\n', out);
}

void solution_write_sol(FILE *out, const solver_run *run)
{
    const qp *p = run->problem;
    const solve_result *r = run->result;
    fputs("# Solution for model ", out);
    print_escaped(out, p->name && *p->name ? p->name : run->file);
    putc('\n', out);
    if (isfinite(r->objective))
        write_line(out, "# Objective value =", r->objective);
    if (r->global.ran && isfinite(r->global.bound))
        write_line(out, "# Bound =", r->global.bound);
    fprintf(out, "# Status = %s\n", status_name(r->status));
    if (r->status == IQP_STATUS_INFEASIBLE)
        return;
    if (!r->feasible)
        fputs("# This point is not feasible.\n", out);
    for (int j = 0; j < p->n; j++)
        write_line(out, qp_name(p, j), r->value[j]);
}
