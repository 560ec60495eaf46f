/* How an MPS file is laid out: text, fields, headers, comments and sets. */
#include "tests/support/reading.h"

/* Five lines to build on, and what they state. */
#define HEAD "ROWS\n N f\n G r\nCOLUMNS\n x f 1 r 2\n"
#define PLAIN "min 0; x 1 [0 inf]; r [0 inf] x 2"

/* The same in fixed format, with blanks in the names. */
#define FIXED_HEAD                                                                                 \
    "ROWS\n N  f\n G  r 1\nCOLUMNS\n    x 1       f         1              r 1       2\n"
#define FIXED_PLAIN "min 0; x 1 1 [0 inf]; r 1 [0 inf] x 1 2"

static const reading text[] = {
    {"a title is skipped", "Plan for May\n  second draft\nNAME plan\n" HEAD "ENDATA\n",
     .outline = PLAIN, .messages = {"1x2: 'Plan for May'"}, .name = "plan"},
    {"a byte-order mark, CR, CRLF, tabs and Ctrl-Z",
     "\ufeffROWS\r\tN\tf\r\n G r  \nCOLUMNS\n x\tf 1 r 2\t\nENDATA\032junk", .outline = PLAIN},
    {"the last line needs no end", HEAD "ENDATA", .outline = PLAIN},
    {"an empty file", "", .messages = {"1: empty"}},
    {"a file of blanks", " \n\t\n", .messages = {"1: empty"}},
    {"comments and blank lines count", "* a\n\n" HEAD "\r\n*\r y g 1\n",
     .messages = {"10: unknown row 'g'"}},
    {"keywords in any case, names in their own",
     "rows\n n f\n g r\n G R\nColumns\n x f 1 r 2\n X R 3\nbounds\n fR b X\nendata\n",
     .outline = "min 0; x 1 [0 inf]; X 0 [-inf inf]; r [0 inf] x 2; R [0 inf] X 3"},
    {"no-break spaces between words", HEAD "BOUNDS\n\u00a0UP b\u00a0x\u00a0\u00a04\u00a0\nENDATA\n",
     .outline = "min 0; x 1 [0 4]; r [0 inf] x 2"},
    {"a no-break space inside a name", "ROWS\n N f\nCOLUMNS\n north\u00a0mill\u00a0 f 1\nENDATA\n",
     .outline = "min 0; north\u00a0mill 1 [0 inf]"},
    {"U+2212 in a number and in a name",
     "ROWS\n N f\nCOLUMNS\n p\u2212q f \u22121e\u22121\nENDATA\n",
     .outline = "min 0; p\u2212q -0.1 [0 inf]"},
    {"spellings of numbers",
     "ROWS\n N f\nCOLUMNS\n a f 1.\n b f .5\n c f +2e3\n d f 1.5D+02\nENDATA\n",
     .outline = "min 0; a 1 [0 inf]; b 0.5 [0 inf]; c 2000 [0 inf]; d 150 [0 inf]"},
    {"a decimal comma", HEAD " y f 6,5\nENDATA\n",
     .messages = {"6: '6,5' is not a number; write a decimal point"}},
    {"NaN", HEAD " y f NaN\nENDATA\n", .messages = {"6: 'NaN' is not a number"}},
    {"hexadecimal", HEAD " y f 0x10\nENDATA\n", .messages = {"6: '0x10' is not a number"}},
    {"control characters are escaped", HEAD " y \033[2J 1\nENDATA\n",
     .messages = {"6: '\\x1b[2J'"}},
    {"another kind of file", "a,b\n1,2\n", .messages = {"2: not an MPS file"}},
};

static const reading fixed_format[] = {
    {"blanks inside names", "NAME          TWO WORDS   a remark\n" FIXED_HEAD "ENDATA\n",
     .outline = FIXED_PLAIN, .name = "TWO WORDS"},
    {"a blank column name repeats the one above",
     "ROWS\n N  f\n G  r\nCOLUMNS\n    x         f         1\n              r         2\nQUADOBJ\n "
     "   x         x         3\n              x         0\nENDATA\n",
     .outline = PLAIN "; G x x 3", .messages = {"9: given again"}},
    {"there must be one above", FIXED_HEAD "QUADOBJ\n              x 1       3\nENDATA\n",
     .messages = {"7: name is missing"}},
    {"blank set names",
     FIXED_HEAD "RHS\n              r 1       3\nBOUNDS\n MI           x 1       0\nENDATA\n",
     .outline = "min 0; x 1 1 [-inf inf]; r 1 [3 inf] x 1 2"},
    {"column 73 on is ignored",
     FIXED_HEAD
     "ENDATA                                                                  00000060\n",
     .outline = FIXED_PLAIN},
    {"a gap must be blank", FIXED_HEAD "    ninechars f         1\nENDATA\n",
     .messages = {"6: column 13 must be blank"}},
    {"so must columns 62 to 72",
     FIXED_HEAD "    y         f         1                                    7\nENDATA\n",
     .messages = {"6: column 62 must be blank"}},
    {"$ inside a name and as a comment",
     FIXED_HEAD "    y $1      f         3              $ cost, a long remark\nENDATA\n",
     .outline = "min 0; x 1 1 [0 inf]; y $1 3 [0 inf]; r 1 [0 inf] x 1 2"},
    {"columns counted in characters or in bytes",
     FIXED_HEAD "    ééé éééé  f         3\n    öö ö   f         4\nENDATA\n",
     .outline = "min 0; x 1 1 [0 inf]; ééé éééé 3 [0 inf]; öö ö 4 [0 inf]; r 1 [0 inf] x 1 2"},
    {"the later error is that of fixed format", FIXED_HEAD "    y         r 2       1\nENDATA\n",
     .messages = {"6: unknown row 'r 2'"}},
    {"on a tie the error is that of free format", "ROWS\n N f g h\n",
     .messages = {"2: a row's type and name"}},
    {"only the winning attempt warns", "ROWS\n N  f\n N  g\n G  r 1\nENDATA\n",
     .outline = "min 0; r 1 [0 inf]", .messages = {"3: 'g' is not the objective"}},
    {"free format on request", FIXED_HEAD "ENDATA\n", .messages = {"3: type and name"},
     .options.format = FORMAT_FREE_MPS},
    {"fixed format on request", HEAD "ENDATA\n", .messages = {"2: column 4"},
     .options.format = FORMAT_FIXED_MPS},
};

static const reading sections[] = {
    {"keywords as names, and data in column 1",
     "ROWS\nN NAME\nG RHS\nCOLUMNS\nRANGES NAME 1 RHS 2\nNAME RHS 3\nRHS\nRHS RHS 4\nENDATA\n",
     .outline = "min 0; RANGES 1 [0 inf]; NAME 0 [0 inf]; RHS [4 inf] RANGES 2 NAME 3"},
    {"an indented header", HEAD "  RHS\n r 3\n  ENDATA\n",
     .outline = "min 0; x 1 [0 inf]; r [3 inf] x 2"},
    {"an unknown section", HEAD "QUADRATIC\n x x 1\nENDATA\n",
     .messages = {"6: unknown section 'QUADRATIC'"}},
    {"data under NAME", "NAME a\nOBJSENS MAX\n" HEAD "ENDATA\n",
     .messages = {"2: expected a section"}},
    {"FREE is no part of the name", "NAME mill FREE\n" HEAD "ENDATA\n", .outline = PLAIN,
     .name = "mill"},
    {"$ starts a comment from the third word",
     "ROWS\n N f $ cost\n G r\nCOLUMNS\n x f 1 $empty r 9\n x r 2 $ a b c d e f g h\nENDATA\n",
     .outline = PLAIN},
    {"but not in a declared name",
     "ROWS\n N $f\n G $r\nCOLUMNS\n $x $f 1 $r 2\nBOUNDS\n UP b $x 3\nENDATA\n",
     .outline = "min 0; $x 1 [0 3]; $r [0 inf] $x 2"},
    {"any order, and empty sections",
     "OBJSENSE MAX\nNAME a\n" HEAD "QUADOBJ\n x x 1\nRANGES\nBOUNDS\nRHS\n r 3\nENDATA\n",
     .outline = "max 0; x 1 [0 inf]; r [3 inf] x 2; G x x 1"},
    {"ROWS and ENDATA alone", "ROWS\nENDATA\n", .outline = "min 0"},
    {"ROWS is required", "NAME a\nENDATA\n", .messages = {"2: no ROWS"}},
    {"ROWS comes first", "COLUMNS\n x f 1\nROWS\n N f\nENDATA\n",
     .messages = {"2: ROWS must come first"}},
    {"OBJNAME comes before it", HEAD "OBJNAME f\nENDATA\n", .messages = {"6: before ROWS"}},
    {"no ENDATA", HEAD "* more to come\n", .messages = {"6: cut short"}},
    {"a Hessian after ENDATA", "NAME a\n" HEAD "ENDATA\nNAME b\nQMATRIX\n x x 4\nENDATA\n",
     .outline = PLAIN "; G x x 4", .messages = {"9: Hessian after ENDATA"}, .name = "a"},
    {"which must be whole", HEAD "ENDATA\nNAME b\nQMATRIX\n x x 4\n", .messages = {"9: cut short"}},
    {"and the only one", HEAD "QUADOBJ\n x x 1\nENDATA\nNAME b\nQMATRIX\n x x 4\nENDATA\n",
     .outline = PLAIN "; G x x 1", .messages = {"9: ignored"}},
    {"other text after ENDATA", HEAD "ENDATA\n* fine\n\nRegards\nBOUNDS\n", .outline = PLAIN,
     .messages = {"9: 'Regards'"}},
    {"too few words", HEAD " y f\nENDATA\n", .messages = {"6: but the line is 'y f'"}},
    {"too many words", HEAD " y f 1 r 2 r 3\nENDATA\n", .messages = {"6: one or two pairs"}},
};

static const reading sets[] = {
    {"set names left out",
     HEAD " y f 1\nRHS\n r 1 f 2\nRANGES\n r 3\nBOUNDS\n UP x 4\n FR y\nENDATA\n",
     .outline = "min -2; x 1 [0 4]; y 1 [-inf inf]; r [1 4] x 2"},
    {"sets named like rows and columns",
     "ROWS\n N 2\n G 1\nCOLUMNS\n 1 1 2\n 2 2 1\nRHS\n 1 1 5\nBOUNDS\n FR 1 2\n UP 1 1 2\nENDATA\n",
     .outline = "min 0; 1 0 [0 2]; 2 1 [-inf inf]; 1 [5 inf] 1 2"},
    {"FR with a column and a number", HEAD "BOUNDS\n FR x 0\nENDATA\n",
     .outline = "min 0; x 1 [-inf inf]; r [0 inf] x 2"},
    {"FR with a set named like a column", HEAD "BOUNDS\n FR x x\nENDATA\n",
     .outline = "min 0; x 1 [-inf inf]; r [0 inf] x 2"},
    {"the first set and nameless lines are used",
     HEAD "RHS\n f 1\n a r 2\n b r 9\n c r 9\nRANGES\n b r 3\n a r 9\nBOUNDS\n UP a x 4\n LO b x "
          "9\n LO x 1\nENDATA\n",
     .outline = "min -1; x 1 [1 4]; r [2 5] x 2",
     .messages = {"9x2: RHS set 'b'", "13: RANGES set 'a'", "16: BOUNDS set 'b'"}},
};

int main(void)
{
    return (RUN_READINGS(FORMAT_MPS, text) + RUN_READINGS(FORMAT_MPS, fixed_format) +
            RUN_READINGS(FORMAT_MPS, sections) + RUN_READINGS(FORMAT_MPS, sets)) != 0;
}
