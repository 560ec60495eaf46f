# Objective value = 1
=obj= 1
x 1
y -2.5e-3 (obj:1)
#1 0
other name 4
