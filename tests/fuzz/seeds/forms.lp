\Problem name: seed
max gain: 3 + 2.5e1y - [ 4 x^2 + 6 x * w[1,a] ] / 2 + [ y * y ]
such that c2: x + y + 1 =< 4
 -1 <= x - w[1,a] <= 3.5 \ a remark
 1: 2 >= y
 0 == 0
bounds
 -inf <= x <= 2
 y <= -4
 w[1,a] free
bin
 z
gen
 x
semi
end
