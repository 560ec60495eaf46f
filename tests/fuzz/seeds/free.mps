*SENSE:Maximize
A title
NAME seed FREE
OBJNAME
 gain
ROWS
 N spare
 N gain
 E e
 L l $ a remark
LAZYCONS
 G g
COLUMNS
 x gain 1.5D+01 e 1
 m 'MARKER' 'INTORG'
 y l -2 spare 3
 m 'MARKER' 'INTEND'
 x g .25 e 2
RHS
 a e 1 gain 4
 b l 2
 g -1e30
RANGES
 e -0.1 l 3
BOUNDS
 UP s x -1
 MI s z 0
 BV s w
 FX y 2
ENDATA
NAME seed
QMATRIX
 x x 2 y 1
 y x 3
ENDATA
