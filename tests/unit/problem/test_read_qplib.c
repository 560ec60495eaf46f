/* The QPLIB format. */
#include "tests/support/reading.h"

/* The parts of a file with two variables and no rows, of 4, 3, 5 and 4 lines. */
#define HEADING(name, type) name "\n" type "\nminimize\n2\n"
#define LIBRARY HEADING("QPLIB_1", "QCB")
#define OWN HEADING("mine", "CCN")
#define LINEAR HEADING("mine", "LCB")
#define COSTS "1\n0\n0\n"
#define BOUNDS "1.79769313486232E+308\n0\n0\n1.79769313486232E+308\n0\n"
#define START "0\n0\n0\n0\n"
#define REST COSTS BOUNDS START "0\n0\n"
#define PLAIN "min 0; x1 1 [0 inf]; x2 1 [0 inf]"

static const reading items[] = {
    {"every item, with comments",
     "! a\n% b\n# c\n\nmill the name\nQCL type\nMaximize\n2 n\n2 m\n1\n1 1 4 G\n3 costs\n1\n2 5\n7 "
     "constant\n2\n1 2 6\n2 1 8\n100 infinity\n-100\n1\n1 -1\n9\n0\n0\n1\n2 -200\n99\n0\n0\n1\n1 "
     "0.5\n0\n0\n0\n0\n1\n2 flour the name\n1\n1 oven\n",
     .outline =
         "max 7; x1 3 [0 99]; flour 5 [-inf 99]; oven [-1 9] flour 6; c2 [-inf 9] x1 8; G x1 x1 4",
     .name = "mill"},
    {"a linear objective has no Hessian", LINEAR REST, .outline = PLAIN},
    {"without rows, their names may be left out", LINEAR COSTS BOUNDS START "0\n",
     .outline = PLAIN},
    {"the library's entries are not mirrored", LIBRARY "2\n1 1 4\n2 1 6\n" REST,
     .outline = PLAIN "; G x1 x1 4 x1 x2 3"},
    {"which is said of other files", OWN "1\n2 1 6\n" REST, .outline = PLAIN "; G x1 x2 3",
     .messages = {"6: --format galahad"}},
    {"unless they are diagonal", OWN "1\n2 2 -6\n" REST, .outline = PLAIN "; G x2 x2 -6"},
    {"GALAHAD's are mirrored", OWN "2\n1 1 4\n2 1 6\n" REST, .outline = PLAIN "; G x1 x1 4 x1 x2 6",
     .options.format = FORMAT_GALAHAD},
    {"each line adds", LIBRARY "3\n2 1 6\n1 2 2\n2 1 4\n" REST, .outline = PLAIN "; G x1 x2 6",
     .messages = {"8: added"}},
    {"the last value of an element wins", LINEAR "1\n2\n1 5\n1 1\n0\n" BOUNDS START "0\n",
     .outline = PLAIN, .messages = {"8: given again"}},
    {"invented names avoid the file's", LINEAR COSTS BOUNDS START "1\n2 x1\n",
     .outline = "min 0; x1_2 1 [0 inf]; x1 1 [0 inf]"},
    {"text after the last item", LINEAR REST "more\n", .outline = PLAIN,
     .messages = {"19: 'more'"}},
};

static const reading refusals[] = {
    {"integers, even relaxed", "a\nQIL\n", .messages = {"2: integer variables ('QIL')"},
     .options.relax = true},
    {"quadratic rows", "a\nQCQ\n", .messages = {"2: quadratic constraints"}},
    {"an unknown type", "a\nQP\n", .messages = {"2: type 'QP'"}},
    {"an unknown sense", "a\nQCB\nbest\n", .messages = {"3: sense 'best'"}},
    {"two billion variables", "a\nQCB\nminimize\n2000000000\n",
     .messages = {"4: limit of 100000000"}},
    {"too many constraints", "a\nQCL\nminimize\n1\n100000001\n",
     .messages = {"5: limit of 100000000"}},
    {"too many entries", OWN "99999999999999999999\n", .messages = {"5: limit of 500000000"}},
    {"a negative count", OWN "-1\n", .messages = {"5: whole number"}},
    {"index 0", OWN "1\n0 1 6\n" REST, .messages = {"6: between 1 and 2"}},
    {"an index past the end", LINEAR "1\n1\n3 1\n", .messages = {"7: between 1 and 2"}},
    {"a short line", OWN "1\n1 1\n" REST, .messages = {"6: too few words"}},
    {"a short file", LINEAR COSTS BOUNDS,
     .messages = {"12: cut short: it ends at the starting point"}},
    {"an infinite cost", LINEAR "1e999\n", .messages = {"5: infinite"}},
    {"an infinity of zero", LINEAR COSTS "0\n", .messages = {"8: not positive"}},
    {"a lower bound of +infinity", LINEAR COSTS "10\n10\n0\n10\n0\n" START "0\n",
     .messages = {"9: +infinity"}},
    {"a name used twice", LINEAR COSTS BOUNDS START "2\n1 a\n2 a\n", .messages = {"19: twice"}},
};

int main(void)
{
    return (RUN_READINGS(FORMAT_QPLIB, items) + RUN_READINGS(FORMAT_QPLIB, refusals)) != 0;
}
