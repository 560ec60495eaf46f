iqpsolve 1.1.0: optimal; objective 2

Options
3
1
1
0
1
1
2
2
0.5
1
-2.5
objno 0 0
