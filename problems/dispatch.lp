\ The LP format, which reads like algebra: share a load of 500 MW among three power stations.
\
\ Each station's cost rises quadratically with its output. Those that are not at a limit run at
\ the same marginal cost, which is the multiplier of "load": the price of electricity.
\ Quadratic terms stand in brackets and are halved.
Minimize
 cost: 20 coal + 30 gas + 5 hydro + [ 0.1 coal^2 + 0.2 gas^2 + 0.05 hydro^2 ] / 2
Subject To
 load:   coal + gas + hydro = 500
 carbon: 0.9 coal + 0.4 gas <= 300
Bounds
 50 <= coal <= 300
 gas <= 250
 hydro <= 150
End
