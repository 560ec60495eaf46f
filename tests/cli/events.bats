#!/usr/bin/env bats
# The trace of every method, from real solves.
load common

# traced CODE ARGUMENT...: solve into r.json; the events agree with the counts, and the report
# explains each attempt within its width.
traced() {
    solve "$1" --trace all --json r.json "${@:2}"
    holds r.json "$(<"$FIXTURES/events.jq")"
    lacks stdout '^(Attempt|Climb) [^:]*$'
    sed '/^Variable/,$d; /^Problem/d' stdout >shown
    lacks shown '.{101}'
}

@test "the events agree with the summary's counts, from every start" {
    for options in --start=vertex --start=interior --textbook --exact "--exact --textbook"; do
        for name in blend control indefinite many_minima portfolio saddle; do
            # shellcheck disable=SC2086
            traced 0 $options "$EXAMPLES/$name.qps"
            holds r.json '.events[0].kind == "attempt"'
        done
        # shellcheck disable=SC2086
        traced 3 $options "$EXAMPLES/infeasible.qps"
        # shellcheck disable=SC2086
        traced 4 $options "$EXAMPLES/unbounded.qps"
    done
}

@test "they agree after a search, a warm start and a limit" {
    traced 0 --starts 5 "$EXAMPLES/many_minima.qps"
    traced 0 "$EXAMPLES/portfolio.qps"
    mv r.json start.json
    traced 0 --warm-start start.json "$EXAMPLES/portfolio.qps"
    holds r.json '.start == "warm" and .iterations == 0'
    chain 10 >p.qps
    traced 5 --textbook --iteration-limit 3 p.qps
    holds r.json '.iterations == 3'
}

@test "phase 1 names the vertex's active set" {
    chain 3 >p.qps
    traced 0 --textbook p.qps
    holds r.json '[.events[].kind] == ["attempt", "phase1", "pivot", "pivot", "pivot"] and
        .events[1].active_set == [{name: ("x1", "x2", "x3"), kind: "variable"}]'
    has stdout '^Phase 1 +GLPK was not needed to find a vertex with 3 active constraints: x1, x2, x3$'
}

@test "a saddle shows its escape" {
    traced 0 "$EXAMPLES/saddle.qps"
    holds r.json '[.events[] | select(.kind == "escape")] | length == 1 and
        (.[0] | .objective < 0 and .objective >= -3 and .step > 0 and .blocking == "y")'
    has stdout '^Escape +Left a saddle by a step of [0-9.]+, which was blocked by y\.$'
}

@test "a large problem shows its interior steps, and briefly" {
    chain 2000 >p.qps
    traced 0 p.qps
    holds r.json '[.events[] | select(.kind == "interior_step")] |
        length > 1 and last.barrier < first.barrier'
    solve 0 p.qps
    has stdout '^Attempt 1 +interior: '
    has stdout '^  interior step 1 '
    solve 0 --start vertex p.qps
    has stdout '^ +x[0-9]+, .* and [0-9]+ more$'
    (($(sed '/^Variable/,$d' stdout | wc -l) < 100))
    solve 0 --trace none --json r.json p.qps
    lacks stdout '^Attempt|interior step 1'
    holds r.json 'has("events") | not'
}
