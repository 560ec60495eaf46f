/* One cold solve or check through the functions of iqp.h, with the core's types, so that a test can
 * give any data and see the whole result. Each returns false if the library reports an error. */
#ifndef TESTS_SUPPORT_ONCE_H
#define TESTS_SUPPORT_ONCE_H

#include "core/data/options.h"
#include "core/data/problem.h"

bool solve_once(const qp *p, const solve_options *options, solve_result *result);
bool check_once(const qp *p, const user_point *given, const solve_options *options,
                solve_result *result);

#endif
