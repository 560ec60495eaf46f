NAME          A SEED
OBJSENSE MAX
ROWS
 N  THE COST
 G  ROW é                                                               00000020
COLUMNS
    COL 1     THE COST            1.   ROW é               2.
              ROW é               3.   $ remark
    COL 2     ROW é              -1.
RHS
              ROW é               4.
BOUNDS
 UP SET 1     COL 1               5.
 FR           COL 2
QSECTION      THE COST
    COL 1     COL 2               1.   COL 1               2.
    COL 2     COL 1               1.
ENDATA
