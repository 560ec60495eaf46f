#!/usr/bin/env bats
# --global, end to end.
load common

# tangle N: a dense indefinite objective on the unit box, from a fixed sequence.
tangle() {
    awk -v n="$1" 'function draw() { s = s * 16807 % 2147483647; return s % 101 - 50 }
    BEGIN {
        s = 1
        print "NAME tangle\nROWS\n N cost\nCOLUMNS"
        for (j = 1; j <= n; j++) print " x" j, "cost", draw()
        print "BOUNDS"
        for (j = 1; j <= n; j++) print " UP bound x" j, 1
        print "QUADOBJ"
        for (j = 1; j <= n; j++) for (i = 1; i <= j; i++) print " x" i, "x" j, draw()
        print "ENDATA" }'
}

@test "a proof shows in every report" {
    tangle 20 >p.qps
    solve 0 --global --trace all --json r.json --sol r.sol --html r.html p.qps
    has stdout '^Status +optimal'
    has stdout '^Bound +-[0-9.]+: no feasible point is lower'
    has stdout '^Gap .* absolute, .* relative'
    has stdout '^Attempt 2 +branch and bound: '
    lacks stdout 'may exist|not proved'
    holds r.json '.proof == "branch_and_bound" and .global.ending == "closed"'
    holds r.json '.bound <= .objective and .global.gap == .objective - .bound'
    holds r.json '.global.relative_gap <= 1e-6 and .global.history[-1].bound == .bound'
    holds r.json '.events[-1].kind == "bound" and .events[-1].nodes == .global.nodes'
    has r.sol '^# Bound = '
    has r.html 'id="bound-plot'
    solve 0 --check r.json p.qps
    solve 0 --check r.sol p.qps
    solve 0 --json r.json p.qps
    has stdout 'may exist;.*--global'
    holds r.json 'has("bound") or has("global") | not'
}

@test "a convex problem needs no tree, and one without an optimum has no bound" {
    solve 0 --global --json r.json "$EXAMPLES/portfolio.qps"
    holds r.json '.proof == "convex" and .global.nodes == 0 and .global.relative_gap < 2e-9'
    solve 3 --global --json r.json "$EXAMPLES/infeasible.qps"
    holds r.json 'has("bound") and .bound == null and .global.ending == "not_needed"'
    solve 4 --global --json r.json "$EXAMPLES/unbounded.qps"
    holds r.json '.bound == null'
}

@test "a ray far from the local minimum is found, and an open range gets no invented bound" {
    printf 'Minimize\n 1000 x + [ - 2 x^2 ] / 2\nEnd\n' >p.lp
    solve 0 p.lp
    solve 4 --global p.lp
    printf 'Minimize\n [ 2 x^2 - 4 x * y + 2 y^2 + 2 x * z + 2 y * z - z^2 ] / 2\n' >p.lp
    printf 'Subject To\n x - z >= 0\nEnd\n' >>p.lp
    solve 0 --global --json r.json p.lp
    holds r.json '.status == "local_optimum" and .bound == null and .global.ending == "no_range"'
    has stdout 'needs a finite range'
}

@test "without ranges, products of slacks or curvature along every ray give a proof" {
    # (x - y)(x + y) + x + y, which is level along x = y.
    printf 'Minimize\n x + y + [ 2 x^2 - 2 y^2 ] / 2\nSubject To\n x - y >= 0\nEnd\n' >p.lp
    solve 0 --global --json r.json p.lp
    holds r.json '.proof == "branch_and_bound" and .objective == 0 and .bound == 0'
    # No sum of products gives the squares. The least is -2.25/1.1, at y = 0.
    printf 'Minimize\n - 3 x - 2 y + [ 2.2 x^2 + 9.4 x * y + 1.4 y^2 - 0.2 y * z + 2 z^2 ] / 2\n' >p.lp
    printf 'Subject To\n x + y + z >= 0.1\nEnd\n' >>p.lp
    solve 0 --global --json r.json p.lp
    holds r.json '.proof == "branch_and_bound" and (.objective + 2.25 / 1.1 | fabs) < 1e-12'
}

@test "a tiny objective is proved to the same relative gap, and a floor in use is named" {
    tangle 12 >p.qps
    solve 0 --global --json r.json p.qps
    awk '/^(COLUMNS|QUADOBJ|BOUNDS)/ { part = $1 } NF == 3 && part != "BOUNDS" { $3 = $3 "e-12"; $0 = " " $0 } 1' \
        p.qps >tiny.qps
    solve 0 --global --starts 1 --json tiny.json tiny.qps
    holds tiny.json "(.objective * 1e12 - $(jq .objective r.json) | fabs) < 1e-9"
    holds tiny.json '.status == "optimal" and .global.relative_gap == -.global.gap / .objective'
    lacks stdout floor
    solve 0 --global --gap-floor 1 tiny.qps
    has stdout '^Gap .* relative to the floor of 1,'
}

@test "a Hessian that only rounding makes indefinite gets a true bound" {
    # The last entry is 1 - 2^-52, so the objective is -2^-53 x^2 along y = x.
    printf 'Minimize\n [ x^2 - 2 x * y + 0.99999999999999978 y^2 ] / 2\nBounds\n' >head.lp
    { cat head.lp && printf ' x <= 1e9\n y <= 1e9\nEnd\n'; } >p.lp
    solve 0 --global --json r.json p.lp
    holds r.json '.bound <= -111 and .objective < -111 and .proof != "convex"'
    { cat head.lp && printf ' x <= 1\n y <= 1\nEnd\n'; } >p.lp
    solve 0 --global --json r.json p.lp
    holds r.json '.proof == "convex" and .bound < -1.2e-16 and .bound > -1e-7'
    { cat head.lp && echo End; } >p.lp
    solve 0 --global --json r.json p.lp
    holds r.json '.bound == null'
    printf 'Minimize\n [ x^2 - 2 x * y + y^2 ] / 2\nEnd\n' >p.lp
    solve 0 --global --json r.json p.lp
    holds r.json '.proof == "convex" and .bound > -1e-9'
}

@test "the tables of a batch show which proofs are unfinished" {
    tangle 60 >hard.qps
    tangle 5 >easy.qps
    solve 0 --global --gap 1e-12 --work-limit 0.05 --summary s.csv --html b.html easy.qps hard.qps
    same "$(column s.csv ending)" "closed iteration_limit"
    has stdout '^hard.qps .* local_optimum .* iteration_limit$'
    has stdout '^easy.qps .* optimal .* -$'
    has stdout '^Unfinished +1 proof$'
    has b.html 'For 1 the proof of a global optimum is unfinished'
    has b.html '>iteration_limit<'
    cut -d, -f1-26 s.csv >old.csv
    solve 0 --global --gap 1e-12 --work-limit 0.05 --summary old.csv --resume easy.qps hard.qps
    has stdout '^Resumed +2 '
    has stdout '^Unfinished +1 proof$'
}

@test "the gap and its floor decide when the proof ends" {
    tangle 20 >p.qps
    solve 0 --global --gap 0.9 --gap-floor 1e6 --json r.json p.qps
    holds r.json '.status == "optimal" and .global.nodes == 0 and .global.gap > 1'
    holds r.json '.global.relative_gap == .global.gap / 1e6'
    tangle 12 >p.qps
    solve 0 --global --gap 1e-18 --json r.json p.qps
    holds r.json '.status == "local_optimum" and .global.ending == "precision"'
    holds r.json '.bound < .objective and .notes[0].kind == "proof_unfinished"'
    solve 2 --gap 1e-3 p.qps
    solve 2 --global --gap-floor -1 p.qps
    solve 2 --global --check r.json p.qps
}

@test "the answer does not depend on the threads, and --exact keeps the proof" {
    tangle 30 >p.qps
    for threads in 1 3; do
        solve 0 --global --gap 1e-9 --threads $threads --json r.json p.qps
        jq -c '[.status, .bound, .global.nodes, .variables]' r.json >on$threads
    done
    same "$(<on1)" "$(<on3)"
    solve 0 --global --exact --json r.json p.qps
    holds r.json '.proof == "branch_and_bound" and has("objective_exact")'
}

@test "a limit on work ends a proof or a search at the same point for any threads" {
    tangle 60 >p.qps
    for threads in 1 3; do
        solve 0 --global --gap 1e-12 --work-limit 0.05 --threads $threads --json r.json p.qps
        holds r.json '.global.ending == "iteration_limit" and .work >= 0.05 and .work < 0.1'
        jq -c '[.status, .bound, .work, .global.nodes, .variables]' r.json >on$threads
        solve 5 --search 1e6 --work-limit 0.02 --threads $threads --json r.json p.qps
        holds r.json '.status == "iteration_limit" and .feasible and .search.starts > 0'
        jq -c '[.work, .search.starts, .variables]' r.json >>on$threads
    done
    same "$(<on1)" "$(<on3)"
    solve 2 --work-limit -1 p.qps
    solve 1 --work-limit 0 --summary s.csv p.qps
    solve 0 --summary s.csv --resume p.qps
    same "$(column s.csv status)" local_optimum
}

@test "a limit before the first verdict still leaves a bound" {
    tangle 20 >p.qps
    solve 5 --global --iteration-limit 1 --json r.json p.qps
    holds r.json '.bound < .objective and .global.ending == "no_optimum"'
}

@test "a summary has the bound after the released columns, and resumes from one without" {
    cp "$EXAMPLES/many_minima.qps" "$EXAMPLES/infeasible.qps" .
    solve 0 --global --summary s.csv many_minima.qps infeasible.qps
    has s.csv ',fingerprint,bound,gap,relative_gap,nodes,ending.$'
    [[ $(column s.csv bound) =~ ^-?[0-9.]+\ $ ]]
    solve 0 --summary s.csv --resume many_minima.qps infeasible.qps
    same "$(column s.csv status)" "local_optimum infeasible"
    seconds=$(column s.csv seconds)
    cut -d, -f1-22 s.csv >old.csv
    solve 0 --summary old.csv --resume many_minima.qps infeasible.qps
    same "$(column old.csv seconds)" "$seconds"
    has old.csv ',nodes,ending.$'
}
