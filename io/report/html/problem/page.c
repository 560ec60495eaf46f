/* A problem's page runs from the answer and its evidence to the details. */
#include "io/report/html/problem/page.h"

#include "io/report/html/layout.h"
#include "io/report/html/problem/sections.h"

bool html_write_problem(FILE *out, const solver_run *run)
{
    const html_report report = {out, run->problem, run->result, &run->options};
    const char *name = run->problem->name;
    const bool named = name && name[0];
    html_begin_page(out, named ? name : run->file, named ? run->file : NULL);
    html_verdict(&report);
    if (!html_conflict(&report) || !html_ray(&report))
        return false;
    html_global(&report);
    html_search(&report);
    html_story(&report);
    html_convergence(&report);
    if (!html_path_plots(&report) || !html_binding(&report))
        return false;
    html_solution(&report);
    html_pivots(&report);
    if (!html_steps(&report))
        return false;
    html_effort(&report);
    html_end_page(out);
    return true;
}
