/* libiqp solves quadratic programs, convex or not, and verifies each verdict:
 *
 *     minimize or maximize  c0 + g'x + x'Gx/2   subject to  lower <= (x, Ax) <= upper.
 *
 * There are n variables and m rows. Their bounds share one numbering: constraint k < n bounds x_k,
 * and constraint n + i bounds row i. `man 3 iqp` has the details. Throughout:
 *
 *  - A `new` function returns NULL only for lack of memory. A `delete` function accepts NULL.
 *    Objects may be deleted in any order.
 *  - A function that can fail returns IQP_OK or an error, and the `message` of its first argument
 *    says what was wrong. A failed call leaves that object usable and its data as they were.
 *  - Arrays and strings are copied. One that is returned belongs to its object, and is valid until
 *    that is next changed. An array with no entries may be NULL.
 *  - Several threads may use one object at once only through const pointers.
 *  - Later versions may add functions, names and constants, but will not change these.
 */
#ifndef IQP_H
#define IQP_H

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define IQP_VERSION "1.2.0"

/* Of the library that is running, which may be later than this header's. */
const char *iqp_version(void);

typedef struct iqp_problem iqp_problem;
typedef struct iqp_options iqp_options;
typedef struct iqp_solver iqp_solver;
typedef struct iqp_result iqp_result;
typedef struct iqp_notice iqp_notice;

enum {
    IQP_OK = 0,
    IQP_ERROR_ARGUMENT = 1,
    IQP_ERROR_MEMORY = 2,
    IQP_ERROR_FILE = 3,   /* it cannot be read or written, or its content is refused */
    IQP_ERROR_STOPPED = 4 /* reading was cancelled, or passed the time limit */
};

/* Of an option or a field. A flag is the number 0 or 1. */
enum {
    IQP_TYPE_NONE = 0, /* there is none of that name */
    IQP_TYPE_FLAG = 1,
    IQP_TYPE_INTEGER = 2,
    IQP_TYPE_REAL = 3,
    IQP_TYPE_TEXT = 4,
    IQP_TYPE_LIST = 5,      /* its number is its length */
    IQP_TYPE_OBJECT = 6,    /* its members vary */
    IQP_TYPE_CONSTRAINT = 7 /* its number is that of a constraint, or -1 for none */
};

/* Is given each field that is present, in turn; its strings are valid during the call only. The
 * text of an integer is NULL or has all its digits. */
typedef void iqp_visitor(void *data, const char *name, int type, double number, const char *text);

/* ---- Problems ---- */

enum { IQP_MINIMIZE = 1, IQP_MAXIMIZE = -1 };

enum {
    IQP_MATRIX_A = 0,
    IQP_MATRIX_G = 1,       /* both triangles, which must agree exactly */
    IQP_MATRIX_G_UPPER = 2, /* the diagonal and what is above it */
    IQP_MATRIX_G_LOWER = 3
};

/* It has no variables until it is reset or read. */
iqp_problem *iqp_problem_new(void);
void iqp_problem_delete(iqp_problem *problem);

/* Why the last call failed; or its warnings, one to a line; or "". So for the other objects. */
const char *iqp_problem_message(const iqp_problem *problem);

/* Begin again, with a minimization whose data are all 0 and whose bounds are all infinite. */
int iqp_problem_reset(iqp_problem *problem, int n, int m);

/* Begin again with all that `from` has. To a solver or a result it is another problem. */
int iqp_problem_copy(iqp_problem *problem, const iqp_problem *from);

int iqp_problem_set_sense(iqp_problem *problem, int sense);
int iqp_problem_set_constant(iqp_problem *problem, double c0);

/* Of the `count` variables, or constraints, from `first` on. A bound of magnitude 1e20 or more is
 * infinite. Either lower or upper may be NULL, which leaves that side as it is. */
int iqp_problem_set_costs(iqp_problem *problem, int first, int count, const double *g);
int iqp_problem_set_bounds(iqp_problem *problem, int first, int count, const double *lower,
                           const double *upper);

/* Replace a matrix by compressed columns: column j has value[e] in row index[e], for
 * start[j] <= e < start[j + 1]. Entries may be in any order, and repeated ones are added. */
int iqp_problem_set_sparse(iqp_problem *problem, int matrix, int rows, int columns,
                           const int *start, const int *index, const double *value);

/* The same from value[i * columns + j]. Of a triangle, the rest of the array is not read. */
int iqp_problem_set_dense(iqp_problem *problem, int matrix, int rows, int columns,
                          const double *value);

/* For files: all n + m names, in UTF-8. Without them they are x1, x2, ... and c1, c2, ... */
int iqp_problem_set_names(iqp_problem *problem, int count, const char *const *names);

/* Read MPS, QPS, LP, QPLIB or NL, perhaps compressed. Wherever options are taken, NULL means the
 * defaults. */
int iqp_problem_read(iqp_problem *problem, const char *path, const iqp_options *options);

/* The path ends in .mps, .qps or .lp, and then perhaps in .gz. */
int iqp_problem_write(iqp_problem *problem, const char *path);

/* To a stream, which is left open. The format is "mps", "qps" or "lp", perhaps with ".gz" after it;
 * "info" or "json" for sizes, ranges and convexity; or the text report's "heading". */
int iqp_problem_print(iqp_problem *problem, const char *format, const iqp_options *options,
                      FILE *stream);

/* Sets *convex to 1 if G is semidefinite, with the sign that suits the sense; else to 0. */
int iqp_problem_test_convexity(iqp_problem *problem, const iqp_options *options, int *convex);

/* Given NULL or an index out of range, these return 0 or NULL. */
int iqp_problem_variables(const iqp_problem *problem);
int iqp_problem_rows(const iqp_problem *problem);
int iqp_problem_sense(const iqp_problem *problem);
double iqp_problem_constant(const iqp_problem *problem);
const double *iqp_problem_costs(const iqp_problem *problem); /* n */
const double *iqp_problem_lower(const iqp_problem *problem); /* n + m */
const double *iqp_problem_upper(const iqp_problem *problem); /* n + m */
const char *iqp_problem_name(const iqp_problem *problem, int k);

/* The fields that a result takes from its problem, such as "file" and "size.matrix_entries"; and
 * "dense_bytes", the memory that dense factors would take. */
const char *iqp_problem_text(const iqp_problem *problem, const char *name);
double iqp_problem_number(const iqp_problem *problem, const char *name);

/* IQP_MATRIX_A or IQP_MATRIX_G as compressed columns, sorted and without zeros. */
const int *iqp_problem_starts(const iqp_problem *problem, int matrix); /* n + 1 */
const int *iqp_problem_indices(const iqp_problem *problem, int matrix);
const double *iqp_problem_entries(const iqp_problem *problem, int matrix);

/* ---- Options ---- */

iqp_options *iqp_options_new(void);
void iqp_options_delete(iqp_options *options);
const char *iqp_options_message(const iqp_options *options);
int iqp_options_copy(iqp_options *options, const iqp_options *from);

/* The names are those of the command's options, such as "time_limit" or "start". Any can be set
 * from text, and any but a choice of words from a number. A switch is 0 or 1. */
int iqp_options_set_text(iqp_options *options, const char *name, const char *value);
int iqp_options_set_number(iqp_options *options, const char *name, double value);

/* The word of a choice, or else NULL; the value of any other option, or else NaN. So for the `text`
 * and `number` of the other objects. */
const char *iqp_options_text(const iqp_options *options, const char *name);
double iqp_options_number(const iqp_options *options, const char *name);

/* NULL until the option is set; then its value, as text that would set it again. */
const char *iqp_options_given(const iqp_options *options, const char *name);

/* The options, from k = 0 until the name is NULL. Their defaults are the values of NULL options.
 * The aspects are "help", "range", "argument" and "group". */
const char *iqp_option_name(int k);
int iqp_option_type(const char *name);
const char *iqp_option_about(const char *name, const char *aspect);

/* It is called on the caller's thread, must return, and must not change the objects at work. If it
 * returns nonzero, the work is cancelled. The notice is valid during the call only. */
typedef int iqp_callback(void *data, const iqp_notice *notice);

/* Progress is reported as a solve begins, and then every "progress_interval" seconds. The trace
 * reports each pivot and every other step, in order. NULL removes a callback. */
int iqp_options_set_progress(iqp_options *options, iqp_callback *call, void *data);
int iqp_options_set_trace(iqp_options *options, iqp_callback *call, void *data);

/* Work is also cancelled while *flag is nonzero. A signal handler may set it. */
int iqp_options_set_interrupt(iqp_options *options, const volatile int *flag);

/* Each notice has the text "kind" and the number "objective"; the rest depends on its kind. */
const char *iqp_notice_text(const iqp_notice *notice, const char *name);
double iqp_notice_number(const iqp_notice *notice, const char *name);
void iqp_notice_visit(const iqp_notice *notice, iqp_visitor *visit, void *data);

/* ---- Solvers ---- */

enum { IQP_STATE_INACTIVE = 0, IQP_STATE_LOWER = 1, IQP_STATE_UPPER = 2, IQP_STATE_FIXED = 3 };

enum { IQP_FOR_SOLVE = 0, IQP_FOR_CHECK = 1 };

iqp_solver *iqp_solver_new(void);
void iqp_solver_delete(iqp_solver *solver);
const char *iqp_solver_message(const iqp_solver *solver);

/* IQP_OK means that there is a result, whatever its status; after an error it is empty.
 *
 * Given the same problem as last time, the solver sees what has been set since, keeps what still
 * holds, and goes on from its last active set. */
int iqp_solver_solve(iqp_solver *solver, const iqp_problem *problem, const iqp_options *options,
                     iqp_result *result);

/* Forget earlier solves, and any point that was given. */
int iqp_solver_reset(iqp_solver *solver);

/* Give the next solve its start, or the next check its subject: x has n entries, and the others
 * n + m. Any may be NULL, but a check needs x. */
int iqp_solver_set_point(iqp_solver *solver, const iqp_problem *problem, const double *x,
                         const double *multipliers, const int *states);

/* The same from a solution file, ours or another solver's. For a solve, a file that does not fit
 * earns only a warning. */
int iqp_solver_read_point(iqp_solver *solver, const iqp_problem *problem, const char *path,
                          int purpose, const iqp_options *options);

/* Solve nothing, but judge that point by the same evidence as one of our own. */
int iqp_solver_check(iqp_solver *solver, const iqp_problem *problem, const iqp_options *options,
                     iqp_result *result);

/* ---- Results ---- */

typedef enum {
    IQP_STATUS_EMPTY = 0,

    /* Verdicts, whose evidence has been verified. */
    IQP_STATUS_OPTIMAL = 1, /* globally */
    IQP_STATUS_LOCAL_OPTIMUM = 2,
    IQP_STATUS_STATIONARY = 3, /* no way down was found, but the proof ran out of budget */
    IQP_STATUS_INFEASIBLE = 4,
    IQP_STATUS_UNBOUNDED = 5,

    /* No verdict. The point is the best that was met. */
    IQP_STATUS_TIME_LIMIT = 6,
    IQP_STATUS_ITERATION_LIMIT = 7,
    IQP_STATUS_INTERRUPTED = 8,
    IQP_STATUS_NUMERICAL_ERROR = 9,

    /* Why a check has rejected its point. */
    IQP_STATUS_NOT_FEASIBLE = 10,
    IQP_STATUS_NOT_STATIONARY = 11,
    IQP_STATUS_SADDLE = 12
} iqp_status;

/* A result describes the problem as it was when solved. To fill one again reuses its memory. */
iqp_result *iqp_result_new(void);
void iqp_result_delete(iqp_result *result);
const char *iqp_result_message(const iqp_result *result);

int iqp_result_status(const iqp_result *result);
double iqp_result_objective(const iqp_result *result); /* NaN if there is none */

/* Each has n + m entries, or is NULL if the result has none. */
const double *iqp_result_values(const iqp_result *result);      /* x, then Ax */
const double *iqp_result_multipliers(const iqp_result *result); /* z, then y: Gx + g = z + A'y */
const int *iqp_result_states(const iqp_result *result);
const double *iqp_result_ray(const iqp_result *result);    /* d, then Ad: unbounded, or a saddle */
const double *iqp_result_farkas(const iqp_result *result); /* -A'y, then y: infeasible */

/* Other fields, by their names in the JSON: "status", "residuals.dual",
 * "search.history.0.objective". */
const char *iqp_result_text(const iqp_result *result, const char *name);
double iqp_result_number(const iqp_result *result, const char *name);

/* The fields that a result may have, from k = 0 until the name is NULL. */
const char *iqp_field_name(int k);
int iqp_field_type(const char *name);

/* The fields of the result if the name is "", or else those of an object or of a list's entry, such
 * as "options" or "events.3". */
void iqp_result_visit(const iqp_result *result, const char *name, iqp_visitor *visit, void *data);

/* The text "status" of a result that has this status; NULL if there is no such status. */
const char *iqp_status_name(int status);

/* Under the option "exact": the "value", "multiplier", "ray" or "farkas" of constraint k, such as
 * "-146/3"; or else NULL. The objective is the text "objective_exact". */
const char *iqp_result_fraction(const iqp_result *result, const char *name, int k);

/* The format is "json", "sol", "html", "text", its "outcome" without the heading, or "ampl" for the
 * answer to an .nl file. The problem must not have changed. */
int iqp_result_write(iqp_result *result, const iqp_problem *problem, const char *format,
                     const char *path);

/* The same to a stream, which is left open. Here these options, and not those of the solve, say
 * what the text shows: "trace", "stats" and "quiet". */
int iqp_result_print(iqp_result *result, const iqp_problem *problem, const char *format,
                     const iqp_options *options, FILE *stream);

/* For work that was stopped while reading, so that it can be written like any other: a result with
 * no point, and the status IQP_STATUS_TIME_LIMIT or IQP_STATUS_INTERRUPTED. */
int iqp_result_set_stopped(iqp_result *result, const iqp_problem *problem,
                           const iqp_options *options, int status);

#ifdef __cplusplus
}
#endif

#endif
