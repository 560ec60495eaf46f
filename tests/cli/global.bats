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
    printf 'Minimize\n x + y + [ 2 x^2 - 2 y^2 ] / 2\nSubject To\n x - y >= 0\nEnd\n' >p.lp
    solve 0 --global --json r.json p.lp
    holds r.json '.status == "local_optimum" and .bound == null and .global.ending == "no_range"'
    has stdout 'needs a finite range'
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
    has s.csv ',fingerprint,bound,gap,relative_gap,nodes.$'
    [[ $(column s.csv bound) =~ ^-?[0-9.]+\ $ ]]
    solve 0 --summary s.csv --resume many_minima.qps infeasible.qps
    same "$(column s.csv status)" "local_optimum infeasible"
    seconds=$(column s.csv seconds)
    cut -d, -f1-22 s.csv >old.csv
    solve 0 --summary old.csv --resume many_minima.qps infeasible.qps
    same "$(column old.csv seconds)" "$seconds"
    has old.csv ',nodes.$'
}
