/* The CPLEX LP format. */
#include "tests/support/reading.h"

static const reading sections[] = {
    {"long keywords",
     "\\Problem name: the mill\nMAXIMIZE\n x\nSubject  To\n x <= 1\nBounds\n x >= -1\nEnd\n",
     .outline = "max 0; x 1 [-1 inf]; c1 [-inf 1] x 1", .name = "the mill"},
    {"keywords that share their line", "minimum x\nsuch that x <= 1\nbound\n x <= 2\nend\n",
     .outline = "min 0; x 1 [0 2]; c1 [-inf 1] x 1"},
    {"s.t.", "max x\ns.t. r: x <= 1\nend\n", .outline = "max 0; x 1 [0 inf]; r [-inf 1] x 1"},
    {"st.", "maximum\nst.\nx <= 1\nend\n", .outline = "max 0; x 0 [0 inf]; c1 [-inf 1] x 1"},
    {"the sense and the end alone", "minimize\nend", .outline = "min 0"},
    {"labels are never keywords", "min\nst: x\nst\nend : x <= 1\nbounds:\nx <= 2\nend\n",
     .outline = "min 0; x 1 [0 inf]; end [-inf 1] x 1; bounds [-inf 2] x 1"},
    {"nor are words with more on their line", "min st + end\nst\nst >= 1\nbounds\nend <= 2\nend\n",
     .outline = "min 0; st 1 [0 inf]; end 1 [0 2]; c1 [1 inf] st 1"},
    {"comments", "\\ a\nmin x \\ + y\nend \\ done\n\\ b\n", .outline = "min 0; x 1 [0 inf]"},
    {"text after the end", "min x\nend\n\nx[\n", .outline = "min 0; x 1 [0 inf]",
     .messages = {"4: after End"}},
    {"no end", "min x\nst x >= 1\n\n", .messages = {"3: cut short"}},
    {"cut inside a row", "min x\nst x +\n", .messages = {"2: cut short"}},
    {"no sense", "\nx + y\nend\n", .messages = {"2: 'Minimize' or 'Maximize'"}},
    {"no objective", "Subject To\n r: x = 1\nend\n", .outline = "min 0; x 0 [0 inf]; r [1 1] x 1",
     .messages = {"1: no objective"}},
    {"bounds alone", "\\ a\nbounds\n x <= 1\nend\n", .outline = "min 0; x 0 [0 1]",
     .messages = {"2: no objective"}},
    {"no Subject To", "min x\nr: x >= 1\nend\n", .messages = {"2: 'Subject To' missing"}},
    {"lazy constraints are rows", "min x\nst\nLazy Constraints\nx >= 1\nend\n",
     .outline = "min 0; x 1 [0 inf]; c1 [1 inf] x 1"},
};

static const reading terms[] = {
    {"a term on each line",
     "min\nf:\n+2\nx(1)\n-\nONE_VAR_CONSTANT\n+ [\n4 x(1) ^\n2\n]\n/\n2\nend\n",
     .outline = "min 0; x(1) 2 [0 inf]; ONE_VAR_CONSTANT -1 [0 inf]; G x(1) x(1) 4"},
    {"a number is the longest match", "min 3e1+3 e1+2.5e1y-2e\nend\n",
     .outline = "min 30; e1 3 [0 inf]; y 25 [0 inf]; e -2 [0 inf]"},
    {"D is no exponent", "min 1.5D+02\nend\n", .outline = "min 2; D 1.5 [0 inf]",
     .messages = {"1: read as a variable"}},
    {"brackets in names", "min w[1,a]+v[a-b][c[1]]+[w[1,a]^2]/2\nend\n",
     .outline = "min 0; w[1,a] 1 [0 inf]; v[a-b][c[1]] 1 [0 inf]; G w[1,a] w[1,a] 1"},
    {"which must close", "min w[1\nend\n", .messages = {"1: not closed"}},
    {"constants and repeated terms add", "min 2 + x - 5 + - 3 x\nend\n",
     .outline = "min -3; x -2 [0 inf]"},
    {"no-break spaces and U+2212", "min 2\u00a0x\u00a0\u2212\u00a0y\u22121\nend\n",
     .outline = "min -1; x 2 [0 inf]; y -1 [0 inf]"},
    {"a no-break space in a name", "min 2\u00a0north\u00a0mill\nend\n",
     .outline = "min 0; north\u00a0mill 2 [0 inf]"},
    {"a missing sign", "min x y\nend\n", .messages = {"1: found 'y'"}},
    {"a decimal comma", "min 6,5x\nend\n", .messages = {"1: '6,5x' is not a number"}},
    {"NaN", "min x + NaN\nend\n", .messages = {"1: 'NaN' is not a number"}},
    {"an infinite cost", "min inf x\nend\n", .messages = {"1: coefficient of 'x' is infinite"}},
    {"an infinite constant", "min x + 1e999\nend\n", .messages = {"1: constant is infinite"}},
    {"the bracket is halved", "min [ 4 x^2 + 6 x * y ] / 2\nend\n",
     .outline = "min 0; x 0 [0 inf]; y 0 [0 inf]; G x x 4 x y 3"},
    {"every form of product adds", "min [x ^ 2 + 2 x*x + x*y + 3 y * x]/2\nend\n",
     .outline = "min 0; x 0 [0 inf]; y 0 [0 inf]; G x x 3 x y 2"},
    {"a minus negates all of it", "min - [ x^2 - 2 x*y ]/2 + 1 + [ y^2 ]/2\nend\n",
     .outline = "min 1; x 0 [0 inf]; y 0 [0 inf]; G x x -1 x y 1 y y 1"},
    {"without /2 it is at face value", "min [ x^2 + 3 x*y ]\nend\n",
     .outline = "min 0; x 0 [0 inf]; y 0 [0 inf]; G x x 2 x y 3", .messages = {"1: face value"}},
    {"another divisor", "min [ x^2 ] / 4\nend\n", .messages = {"1: the divisor 2"}},
    {"another power", "min [ x^3 ] / 2\nend\n", .messages = {"1: the exponent 2"}},
    {"a coefficient before the bracket", "min 0.5 [ x^2 ]\nend\n",
     .messages = {"1: cannot stand before"}},
    {"a linear term inside", "min [ x^2 + y\n] / 2\nend\n", .messages = {"1: linear term in 'y'"}},
    {"a square outside", "min x^2\nend\n", .messages = {"1: belongs inside"}},
};

static const reading rows[] = {
    {"every operator", "min\nst\nx<1\nx<=2\nx=<3\nx>4\nx>=5\nx=>6\nx=7\nx==8\nend\n",
     .outline = "min 0; x 0 [0 inf]; c1 [-inf 1] x 1; c2 [-inf 2] x 1; c3 [-inf 3] x 1; c4 [4 inf] "
                "x 1; c5 [5 inf] x 1; c6 [6 inf] x 1; c7 [7 7] x 1; c8 [8 8] x 1"},
    {"two sides", "min x\nst\nr: -1 <= x + 2 <= 3\n5 >= x + x >= 4\nend\n",
     .outline = "min 0; x 1 [0 inf]; r [-3 1] x 1; c2 [4 5] x 2"},
    {"a constant moves across", "min x\nst\n1 + x - 3 >= 4\nend\n",
     .outline = "min 0; x 1 [0 inf]; c1 [6 inf] x 1"},
    {"the number first", "min x\nst\n3 <= x\nend\n",
     .outline = "min 0; x 1 [0 inf]; c1 [3 inf] x 1"},
    {"no variables", "min x\nst\nr: 0 >= -1\ns: >= 2\nend\n",
     .outline = "min 0; x 1 [0 inf]; r [-1 inf]; s [2 inf]"},
    {"infinite sides", "min x\nst\n-inf <= x <= 1e20\nend\n",
     .outline = "min 0; x 1 [0 inf]; c1 [-inf inf] x 1"},
    {"invented names avoid the file's", "min x\nst\nx >= 1\nc1: x <= 2\n3: x = 3\nend\n",
     .outline = "min 0; x 1 [0 inf]; c1_2 [1 inf] x 1; c1 [-inf 2] x 1; 3 [3 3] x 1"},
    {"a lower side of +infinity", "min x\nst\nx >= +Infinity\nend\n", .messages = {"3: +infinity"}},
    {"operators that disagree", "min x\nst\n1 <= x >= 0\nend\n", .messages = {"3: both be"}},
    {"a variable on the right", "min x\nst\nx >= 2 y\n+ z <= 3\nend\n",
     .messages = {"3: found 'y'"}},
    {"hexadecimal", "min x\nst\nx >= 0x10\nend\n", .messages = {"3: '0x10' is not a number"}},
    {"rows that share a label", "min x\nst\nr: x >= 1\nr: x <= 2\ns: x <= 3\nr: x <= 4\nend\n",
     .outline = "min 0; x 1 [0 inf]; r [1 inf] x 1; r_2 [-inf 2] x 1; s [-inf 3] x 1; "
                "r_4 [-inf 4] x 1",
     .messages = {"4x2: 'r' is used again"}},
    {"take no label of a later row", "min x\nst\nr: x >= 1\nr: x <= 2\nr_2: x <= 3\nend\n",
     .outline = "min 0; x 1 [0 inf]; r [1 inf] x 1; c2 [-inf 2] x 1; r_2 [-inf 3] x 1",
     .messages = {"4: used again"}},
    {"operators in labels",
     "min f*g: x\nst a*b[1]: x >= 1\n x<=y :x >= 2\n -2^(k:x >= 3\n p:q[: x >= 4\nend\n",
     .outline = "min 0; x 1 [0 inf]; a*b[1] [1 inf] x 1; x<=y [2 inf] x 1; -2^(k [3 inf] x 1; "
                "p:q[ [4 inf] x 1"},
    {"a colon in a subscript makes no label", "min x\nst\nw[a:b]>=1\nend\n",
     .outline = "min 0; x 1 [0 inf]; w[a:b] 0 [0 inf]; c1 [1 inf] w[a:b] 1"},
    {"a bracket", "min x\nst\nr: x\n+ [ x^2 ] <= 1\nend\n",
     .messages = {"4: quadratic constraints"}},
    {"an indicator", "min x\nst\nr: b = 1 -> x <= 1\nend\n", .messages = {"3: indicator"}},
};

static const reading bounds[] = {
    {"every form",
     "min x\nbounds\nx <= 1\n2 <= y\n-3 <= z <= 3\nw FREE\nv = 4\n5 >= u >= -Inf\nend\n",
     .outline =
         "min 0; x 1 [0 1]; y 0 [2 inf]; z 0 [-3 3]; w 0 [-inf inf]; v 0 [4 4]; u 0 [-inf 5]"},
    {"a negative upper bound keeps the lower", "min x\nbounds\nx <= -4\nend\n",
     .outline = "min 0; x 1 [0 -4]", .messages = {"3: infeasible"}},
    {"the last wins", "min x\nbounds\nx <= 1\nx <= 2\nend\n", .outline = "min 0; x 1 [0 2]",
     .messages = {"4: given again"}},
    {"one on each line", "min x\nbounds\nx <= 1 y <= 2\nend\n", .messages = {"3: found 'y'"}},
    {"no coefficient", "min x\nbounds\n2 x <= 1\nend\n", .messages = {"3: found 'x'"}},
    {"an upper bound of -infinity", "min x\nbounds\nx <= -1e30\nend\n",
     .messages = {"3: -infinity"}},
};

static const reading other_models[] = {
    {"empty sections",
     "min "
     "x\nbin\nbinary\nbinaries\ngen\ngeneral\ngenerals\ninteger\nintegers\nsemi\nsemis\nsemi-"
     "continuous\nsos\nend\n",
     .outline = "min 0; x 1 [0 inf]"},
    {"generals", "min x\nGenerals\n\n x\nend\n", .messages = {"4: ('x'); --relax"}},
    {"binaries", "min x\nBinaries\n x\nend\n", .messages = {"3: --relax"}},
    {"both, relaxed", "min x + y\nbounds\n y <= 9\nbin\n x\ngen\n y\nend\n",
     .outline = "min 0; x 1 [0 1]; y 1 [0 9]", .messages = {"5x2: continuous"},
     .options.relax = true},
    {"semi-continuous", "min x\nSemi-Continuous\n x\nend\n", .messages = {"3: semi-continuous"},
     .options.relax = true},
    {"special ordered sets", "min x\nSOS\n s: S1:: x:1\nend\n", .messages = {"3: ordered sets"},
     .options.relax = true},
    {"general constraints", "min x\nGeneral Constraints\n y = ABS ( x )\nend\n",
     .messages = {"2: not a continuous QP"}, .options.relax = true},
};

int main(void)
{
    return (RUN_READINGS(FORMAT_LP, sections) + RUN_READINGS(FORMAT_LP, terms) +
            RUN_READINGS(FORMAT_LP, rows) + RUN_READINGS(FORMAT_LP, bounds) +
            RUN_READINGS(FORMAT_LP, other_models)) != 0;
}
