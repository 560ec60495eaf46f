/* The calls that may take long: reading, solving and checking. They run without the GIL, and take
 * it back at each notice, for Python's signal handlers and the caller's callbacks. */
#include "io/python/extension/arrays.h"
#include "io/python/extension/functions.h"

typedef struct {
    solver_handle *solver;
    problem_handle *problem;
    iqp_options *options;
    PyObject *on_progress, *on_event; /* or None */
    PyThreadState *thread;
    bool begun;  /* the first notice of progress has come */
    bool raised; /* an exception waits in the thread's state */
} work;

static int call_back(PyObject *callback, const iqp_notice *notice)
{
    PyObject *fields = notice_fields(notice);
    PyObject *answer = fields ? PyObject_CallFunctionObjArgs(callback, fields, NULL) : NULL;
    const int stop = answer ? PyObject_IsTrue(answer) : -1;
    Py_XDECREF(answer);
    Py_XDECREF(fields);
    return stop;
}

static int notify(work *w, PyObject *callback, const iqp_notice *notice)
{
    if (w->raised)
        return 1;
    PyEval_RestoreThread(w->thread);
    int stop = PyErr_CheckSignals();
    if (stop == 0 && callback != Py_None)
        stop = call_back(callback, notice);
    w->raised = stop < 0;
    w->thread = PyEval_SaveThread();
    return stop;
}

static int on_progress(void *data, const iqp_notice *notice)
{
    work *w = data;
    /* Python has only just looked for signals, and a short solve need not wait for the GIL. */
    const bool needless = !w->begun && w->on_progress == Py_None;
    w->begun = true;
    return needless ? 0 : notify(w, w->on_progress, notice);
}

static int on_event(void *data, const iqp_notice *notice)
{
    work *w = data;
    return notify(w, w->on_event, notice);
}

/* Nothing between as_idle_solver and this may run Python code, or another thread could slip in. */
static const iqp_options *begin(work *w)
{
    iqp_options *options = w->solver->options;
    iqp_options_copy(options, w->options);
    iqp_options_set_progress(options, on_progress, w);
    if (w->on_event != Py_None)
        iqp_options_set_trace(options, on_event, w);
    w->solver->busy = true;
    w->problem->users++;
    w->thread = PyEval_SaveThread();
    return options;
}

/* Returns false if an exception has been raised meanwhile. */
static bool end(work *w)
{
    PyEval_RestoreThread(w->thread);
    w->solver->busy = false;
    w->problem->users--;
    return !w->raised;
}

FUNCTION(new_solver)
{
    solver_handle *solver;
    (void)args;
    return solver_capsule(&solver);
}

FUNCTION(reset_solver)
{
    solver_handle *s;
    if (!PyArg_ParseTuple(args, "O&", as_idle_solver, &s))
        return NULL;
    const int code = iqp_solver_reset(s->iqp);
    return outcome(code, iqp_solver_message(s->iqp));
}

/* The problem must be a new one, which no other thread has seen. */
FUNCTION(read_problem)
{
    work w = {.on_progress = Py_None, .on_event = Py_None};
    const char *path;
    if (!PyArg_ParseTuple(args, "O&O&O&y", as_idle_solver, &w.solver, as_idle_problem, &w.problem,
                          as_options, &w.options, &path))
        return NULL;
    const int code = iqp_problem_read(w.problem->iqp, path, begin(&w));
    return end(&w) ? outcome(code, iqp_problem_message(w.problem->iqp)) : NULL;
}

FUNCTION(read_point)
{
    work w = {.on_progress = Py_None, .on_event = Py_None};
    const char *path;
    int to_check;
    if (!PyArg_ParseTuple(args, "O&O&O&yi", as_idle_solver, &w.solver, as_problem, &w.problem,
                          as_options, &w.options, &path, &to_check))
        return NULL;
    const int code = iqp_solver_read_point(w.solver->iqp, w.problem->iqp, path,
                                           to_check ? IQP_FOR_CHECK : IQP_FOR_SOLVE, begin(&w));
    return end(&w) ? outcome(code, iqp_solver_message(w.solver->iqp)) : NULL;
}

FUNCTION(set_point)
{
    solver_handle *s;
    problem_handle *p;
    PyObject *values, *multipliers, *states;
    if (!PyArg_ParseTuple(args, "O&O&OOO", as_idle_solver, &s, as_problem, &p, &values,
                          &multipliers, &states))
        return NULL;
    const int n = iqp_problem_variables(p->iqp), size = n + iqp_problem_rows(p->iqp);
    Py_buffer x = {0}, multiplier = {0}, state = {0};
    const bool fit = vector_borrow(values, 'd', n, &x) &&
                     vector_borrow(multipliers, 'd', size, &multiplier) &&
                     vector_borrow(states, 'i', size, &state);
    const int code = fit ? iqp_solver_set_point(s->iqp, p->iqp, x.buf, multiplier.buf, state.buf)
                         : IQP_ERROR_ARGUMENT;
    PyBuffer_Release(&x);
    PyBuffer_Release(&multiplier);
    PyBuffer_Release(&state);
    return fit ? outcome(code, iqp_solver_message(s->iqp)) : raise_unconverted();
}

/* Solves or checks, and returns a new result with its status, objective and x. */
FUNCTION(run)
{
    work w = {0};
    int to_check;
    iqp_result *result;
    if (!PyArg_ParseTuple(args, "O&O&O&OOi", as_idle_solver, &w.solver, as_problem, &w.problem,
                          as_options, &w.options, &w.on_progress, &w.on_event, &to_check))
        return NULL;
    PyObject *capsule = result_capsule(&result);
    if (!capsule)
        return NULL;
    const int code = (to_check ? iqp_solver_check : iqp_solver_solve)(w.solver->iqp, w.problem->iqp,
                                                                      begin(&w), result);
    if (end(&w) && (code == IQP_OK || raise_error(code, iqp_solver_message(w.solver->iqp))))
        return Py_BuildValue("NsdN", capsule, iqp_status_name(iqp_result_status(result)),
                             iqp_result_objective(result),
                             array_copy(iqp_result_values(result), 0,
                                        iqp_problem_variables(w.problem->iqp), sizeof(double)));
    Py_DECREF(capsule);
    return NULL;
}

const PyMethodDef WORK_FUNCTIONS[] = {
    {ENTRY(new_solver)},
    {ENTRY(reset_solver)},
    {ENTRY(read_problem)},
    {ENTRY(read_point)},
    {ENTRY(set_point)},
    {ENTRY(run)},
    {0},
};
