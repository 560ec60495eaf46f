#!/usr/bin/env bats
# Points from files: --check and --warm-start.
load common

@test "--check accepts our own solution, from either kind of file" {
    solve 0 --json p.json --sol p.sol "$EXAMPLES/indefinite.qps"
    solve 0 --check p.json "$EXAMPLES/indefinite.qps"
    has stdout '^Check +accepted'
    has stdout '^Multipliers +from the file'
    solve 0 --check p.sol --json - "$EXAMPLES/indefinite.qps"
    holds stdout '.status == "local_optimum" and .check == {accepted: true, multipliers_found: true, within_rounding: false}'
}

@test "--check accepts digits that were cut, not rounded" {
    printf 'min - 4 x + [ 6 x ^ 2 ] / 2\nend\n' >p.lp
    echo 'x 0.6666666' | solve 0 --check - p.lp
    echo 'x 0.6666665' | solve 7 --check - p.lp
}

@test "--check exits 7 and names the worst violation first" {
    printf 'x 3.5\ny 9\n' >p.sol
    solve 7 --check p.sol "$EXAMPLES/saddle.qps"
    has stdout '^Status +not_feasible'
    same "$(sed -n '/^Outside/,/^$/p' stdout | cut -d ' ' -f 1 | xargs)" "Outside Name y x"
    printf 'x 1\ny 1\n' >p.sol
    solve 7 --check p.sol "$EXAMPLES/saddle.qps"
    has stdout '^Status +not_stationary'
    has stdout '^x +variable +1 '
}

@test "a rejection names the least tolerance that accepts the point" {
    printf 'min - 4 x - y + [ 2 x ^ 2 ] / 2\nst\n x + y <= 3\nend\n' >p.lp
    for point in 'x 1.5\ny 1.500037' 'x 1.50042\ny 1.49958' 'x 1.5\ny 1.4999'; do
        printf '%b\n' "$point" >p.sol
        solve 7 --check p.sol --tolerance 1e-9 --json p.json p.lp
        least=$(sed -n 's/^Accepted by *--tolerance //p' stdout)
        holds p.json ".check.least_tolerance == $least"
        solve 0 --check p.sol --tolerance "$least" p.lp
        solve 7 --check p.sol --tolerance "$(jq -n "0.9 * $least")" p.lp
    done
    echo 'x 0' | solve 7 --check - --json p.json "$EXAMPLES/saddle.qps"
    has stdout '^Accepted by +no tolerance'
    holds p.json '.check | has("least_tolerance") and .least_tolerance == null'
}

@test "a stopped check has no verdict" {
    solve 0 --sol p.sol "$EXAMPLES/indefinite.qps"
    solve 5 --check p.sol --work-limit 0 --json p.json "$EXAMPLES/indefinite.qps"
    has stdout '^Check +unfinished'
    holds p.json '.status == "iteration_limit" and .proof == "none"'
}

@test "--check shows the way down from a saddle" {
    echo 'x 0' | solve 7 --check - --json p.json "$EXAMPLES/saddle.qps"
    has stderr "warning: no value for 1 of the 2 variables, 'y' first; taken as 0"
    has stdout '^The way down'
    holds p.json '.status == "saddle" and all(.variables[]; .ray > 0)'
}

@test "--check refuses a file that is damaged or belongs to another problem" {
    printf 'x 1\ny one\n' >p.sol
    solve 1 --check p.sol "$EXAMPLES/saddle.qps"
    has stderr '^iqpsolve: p.sol:2: '
    echo 'other 1' >p.sol
    solve 1 --check p.sol "$EXAMPLES/saddle.qps"
    has stderr 'no variable of the problem'
}

@test "a warm start from the solution takes no pivots, and may replace its own file" {
    solve 0 --json p.json --sol p.sol "$EXAMPLES/indefinite.qps"
    holds p.json '.iterations > 0'
    for start in p.json p.sol; do
        solve 0 --warm-start "$start" --json p.json "$EXAMPLES/indefinite.qps"
        holds p.json '.start == "warm" and .iterations == 0 and (.objective + 38.5 | fabs) < 1e-9'
    done
}

@test "a stale, infeasible or foreign warm start still gives the optimum" {
    parabola 3 >p.qps
    for line in 'x 100' 'x -5' 'other 1'; do
        echo "$line" >start.sol
        solve 0 --warm-start start.sol --json - p.qps
        holds stdout '.status == "optimal" and .objective == -9'
    done
    has stderr 'starting cold'
}
