/* The declarations of release 1.1.0's iqp.h. They never change. */
#ifndef IQP_H
#define IQP_H
#ifdef __cplusplus
extern "C" {
#endif
#define IQP_VERSION "1.1.0"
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
    IQP_ERROR_FILE = 3,
    IQP_ERROR_STOPPED = 4
};
enum { IQP_MINIMIZE = 1, IQP_MAXIMIZE = -1 };
enum { IQP_MATRIX_A = 0, IQP_MATRIX_G = 1, IQP_MATRIX_G_UPPER = 2, IQP_MATRIX_G_LOWER = 3 };
iqp_problem *iqp_problem_new(void);
void iqp_problem_delete(iqp_problem *problem);
const char *iqp_problem_message(const iqp_problem *problem);
int iqp_problem_reset(iqp_problem *problem, int n, int m);
int iqp_problem_set_sense(iqp_problem *problem, int sense);
int iqp_problem_set_constant(iqp_problem *problem, double c0);
int iqp_problem_set_costs(iqp_problem *problem, int first, int count, const double *g);
int iqp_problem_set_bounds(iqp_problem *problem, int first, int count, const double *lower,
                           const double *upper);
int iqp_problem_set_sparse(iqp_problem *problem, int matrix, int rows, int columns,
                           const int *start, const int *index, const double *value);
int iqp_problem_set_dense(iqp_problem *problem, int matrix, int rows, int columns,
                          const double *value);
int iqp_problem_set_names(iqp_problem *problem, int count, const char *const *names);
int iqp_problem_read(iqp_problem *problem, const char *path, const iqp_options *options);
int iqp_problem_write(iqp_problem *problem, const char *path);
int iqp_problem_test_convexity(iqp_problem *problem, const iqp_options *options, int *convex);
int iqp_problem_variables(const iqp_problem *problem);
int iqp_problem_rows(const iqp_problem *problem);
int iqp_problem_sense(const iqp_problem *problem);
double iqp_problem_constant(const iqp_problem *problem);
const double *iqp_problem_costs(const iqp_problem *problem);
const double *iqp_problem_lower(const iqp_problem *problem);
const double *iqp_problem_upper(const iqp_problem *problem);
const char *iqp_problem_name(const iqp_problem *problem, int k);
const int *iqp_problem_starts(const iqp_problem *problem, int matrix);
const int *iqp_problem_indices(const iqp_problem *problem, int matrix);
const double *iqp_problem_entries(const iqp_problem *problem, int matrix);
iqp_options *iqp_options_new(void);
void iqp_options_delete(iqp_options *options);
const char *iqp_options_message(const iqp_options *options);
int iqp_options_copy(iqp_options *options, const iqp_options *from);
int iqp_options_set_text(iqp_options *options, const char *name, const char *value);
int iqp_options_set_number(iqp_options *options, const char *name, double value);
const char *iqp_options_text(const iqp_options *options, const char *name);
double iqp_options_number(const iqp_options *options, const char *name);
typedef int iqp_callback(void *data, const iqp_notice *notice);
int iqp_options_set_progress(iqp_options *options, iqp_callback *call, void *data);
int iqp_options_set_trace(iqp_options *options, iqp_callback *call, void *data);
int iqp_options_set_interrupt(iqp_options *options, const volatile int *flag);
const char *iqp_notice_text(const iqp_notice *notice, const char *name);
double iqp_notice_number(const iqp_notice *notice, const char *name);
enum { IQP_STATE_INACTIVE = 0, IQP_STATE_LOWER = 1, IQP_STATE_UPPER = 2, IQP_STATE_FIXED = 3 };
enum { IQP_FOR_SOLVE = 0, IQP_FOR_CHECK = 1 };
iqp_solver *iqp_solver_new(void);
void iqp_solver_delete(iqp_solver *solver);
const char *iqp_solver_message(const iqp_solver *solver);
int iqp_solver_solve(iqp_solver *solver, const iqp_problem *problem, const iqp_options *options,
                     iqp_result *result);
int iqp_solver_reset(iqp_solver *solver);
int iqp_solver_set_point(iqp_solver *solver, const iqp_problem *problem, const double *x,
                         const double *multipliers, const int *states);
int iqp_solver_read_point(iqp_solver *solver, const iqp_problem *problem, const char *path,
                          int purpose, const iqp_options *options);
int iqp_solver_check(iqp_solver *solver, const iqp_problem *problem, const iqp_options *options,
                     iqp_result *result);
enum {
    IQP_STATUS_EMPTY = 0,
    IQP_STATUS_OPTIMAL = 1,
    IQP_STATUS_LOCAL_OPTIMUM = 2,
    IQP_STATUS_STATIONARY = 3,
    IQP_STATUS_INFEASIBLE = 4,
    IQP_STATUS_UNBOUNDED = 5,
    IQP_STATUS_TIME_LIMIT = 6,
    IQP_STATUS_ITERATION_LIMIT = 7,
    IQP_STATUS_INTERRUPTED = 8,
    IQP_STATUS_NUMERICAL_ERROR = 9,
    IQP_STATUS_NOT_FEASIBLE = 10,
    IQP_STATUS_NOT_STATIONARY = 11,
    IQP_STATUS_SADDLE = 12
};
iqp_result *iqp_result_new(void);
void iqp_result_delete(iqp_result *result);
const char *iqp_result_message(const iqp_result *result);
int iqp_result_status(const iqp_result *result);
double iqp_result_objective(const iqp_result *result);
const double *iqp_result_values(const iqp_result *result);
const double *iqp_result_multipliers(const iqp_result *result);
const int *iqp_result_states(const iqp_result *result);
const double *iqp_result_ray(const iqp_result *result);
const double *iqp_result_farkas(const iqp_result *result);
const char *iqp_result_text(const iqp_result *result, const char *name);
double iqp_result_number(const iqp_result *result, const char *name);
const char *iqp_result_fraction(const iqp_result *result, const char *name, int k);
int iqp_result_write(iqp_result *result, const iqp_problem *problem, const char *format,
                     const char *path);
#ifdef __cplusplus
}
#endif
#endif
