#!/usr/bin/env bats
# .nl files, and the protocol of AMPL, Pyomo and JuMP.
load common

SEEDS=$BATS_TEST_DIRNAME/../fuzz/seeds

# model SENSE FACTOR SIDES BOUNDS [START]: the objective FACTOR x^2, and the one row x.
model() {
    printf '%s\n' 'g3 1 1 0' '1 1 1 0 0' '0 1' '0 0' '0 1 0' '0 0 0 1' '0 0 0 0 0' '1 0' '0 0' \
        '0 0 0 0 0' C0 n0 "O0 $1" o2 "n$2" o5 v0 n2 r "$3" b "$4" 'J0 1' '0 1' \
        ${5:+x1 "0 $5"} >model.nl
}

# What follows the message and the options: the sizes, the duals, x and the result.
answer() {
    sed -n '8,/^objno/p' model.sol | xargs
}

suffixes() {
    sed '1,/^objno/d' model.sol | xargs
}

@test "a dual is the objective's rate of change, in either sense" {
    model 0 1 '2 3' 3
    solve 0 model -AMPL
    has model.sol '^iqpsolve [0-9.]+: optimal; objective 9$'
    same "$(sed -n 2,7p model.sol | tr '\n' ,)" ",Options,3,1,1,0,"
    same "$(answer)" "1 1 1 1 6 3 objno 0 0"
    model 1 -1 '2 3' 3
    solve 0 model.nl -AMPL
    same "$(answer)" "1 1 1 1 -6 3 objno 0 0"
}

@test "a bound's multiplier is in the suffix rc, and in that of its side" {
    # expect Z LOWER UPPER
    expect() {
        solve 0 model -AMPL
        same "$(suffixes)" "suffix 4 1 3 0 0 rc 0 $1 suffix 4 1 13 0 0 ipopt_zL_out 0 $2 \
suffix 4 1 13 0 0 ipopt_zU_out 0 $3"
    }
    model 0 1 3 '2 3' && expect 6 6 0
    model 0 1 3 '1 -3' && expect -6 0 -6
    model 1 -1 3 '2 3' && expect -6 -6 0
    model 1 -1 3 '1 -3' && expect 6 0 6
    model 0 1 '2 3' '1 2'
    solve 0 model -AMPL
    same "$(suffixes)" ""
}

@test "the answer serves for --check and --warm-start, as text or binary" {
    for seed in forms binary; do
        cp "$SEEDS/$seed.nl" model.nl
        solve 0 model -AMPL json=first.json
        solve 0 --check model.sol --json r.json model.nl
        [ ! -s stderr ]
        same "$(jq '[.variables[].value]' r.json)" "$(jq '[.variables[].value]' first.json)"
        solve 0 --warm-start model.sol --json r.json model.nl
        holds r.json '.start == "warm" and .iterations == 0'
        solve 1 --check model.sol "$EXAMPLES/saddle.qps"
        has stderr 'has 3 columns, but the problem has 2'
    done
    truncate -s -30 model.sol
    solve 1 --check model.sol model.nl
    has stderr 'cut short'
}

@test "SCIP counts nameless variables from 0, unless it solved a copy with our names" {
    # Minimize 2 x1 - x2 + 0 x3 + 0 x4 over [0, 3]^4; a copy from --write has these names.
    printf '%s\n' 'g3 1 1 0' '4 0 1' '0 0' '0 0' '0 0' '0 0' '0 0' '0 2' '0 0' '0 0 0' 'O0 0' n0 \
        b '0 0 3' '0 0 3' '0 0 3' '0 0 3' 'G0 2' '0 2' '1 -1' >model.nl
    # expect EXIT OBJECTIVE POINT LINE...
    expect() {
        printf '%s\n' "objective value: $2" "${@:4}" >scip.sol
        solve "$1" --check scip.sol --json r.json model.nl
        holds r.json "[.variables[].value] == $3"
        [ ! -s stderr ]
    }
    expect 0 -3 '[0, 3, 0, 0]' 'x1 3 (obj:-1)'
    expect 7 -1 '[1, 3, 0, 0]' 'x0 1' 'i1 3' 'nlobjvar 5'
    expect 7 0 '[0, 0, 0, 2]' 'x3 2'
    expect 0 -3 '[0, 3, 0, 0]' 'x2 3'
    expect 7 0 '[0, 0, 0, 2]' 'x4 2'
    printf 'x%d\n' 1 2 3 4 >model.col
    expect 7 0 '[0, 0, 2, 0]' 'x3 2'
}

@test "a product of long sums is read in the memory that its matrix needs" {
    awk -v n=3000 'BEGIN {
        print "g3 1 1 0\n" n, "0 1\n0 1\n0 0\n0 0\n0 0\n0 0\n0 0\n0 0\n0 0 0\nO0 0\no2"
        for (j = 0; j < n; j++) print (j % (n / 2) ? "" : "o54\n" n / 2 "\n") "v" j
        print "b"
        for (j = 0; j < n; j++) print 3 }' >model.nl
    limit_memory 100000 # G takes 54 MB
    solve 1 --check absent.sol model.nl
    has stderr '^iqpsolve: absent.sol: '
}

@test "every outcome exits 0 and has its number" {
    model 0 1 '2 3' '1 2'
    solve 0 model -AMPL
    has <(answer) '^1 0 1 1 [^ ]+ objno 0 200$'
    model 0 -1 '2 3' 3
    solve 0 model -AMPL
    has model.sol '^objno 0 300$'
    cp "$SEEDS/forms.nl" model.nl
    solve 0 model -AMPL textbook iteration_limit=0
    has model.sol '^objno 0 400$'
    solve 0 model -AMPL time_limit=0
    has model.sol '^objno 0 401$'
}

@test "a stop while reading is answered too" {
    mkfifo model.nl
    launch model -AMPL
    eventually catches_signals "$PID"
    kill -INT "$PID"
    finish 0
    same "$(answer)" "0 0 0 0 objno 0 402"
}

@test "a refused model gets no solution file" {
    model 0 1 '5 1 1' 3
    solve 1 model -AMPL
    has stderr '^iqpsolve: model.nl:20: .*complementarity'
    [ ! -e model.sol ]
}

@test "a binary model gets a binary answer" {
    cp "$SEEDS/binary.nl" model.nl
    solve 0 model -AMPL
    same "$(head -c 10 model.sol | tail -c 6)" binary
}

@test "initial values choose the local minimum, unless another start is asked for" {
    for x in -1 2; do
        model 0 -1 3 '0 -1 2' "$x"
        solve 0 model -AMPL
        same "$(answer)" "1 1 1 1 0 $x objno 0 1"
    done
    solve 0 --start vertex --json r.json model.nl
    holds r.json '.start == "vertex"'
    model 0 -1 3 '0 -1 2' 0
    solve 0 --json r.json model.nl
    holds r.json '.start == "vertex"'
}

@test "keywords come from the environment and then from the command line" {
    model 0 1 '2 3' 3
    iqpsolve_options='exact= json = "a b.json" tolerance 1e-6 no_presolve 1 start=interior' \
        solve 0 model -AMPL start=vertex
    holds 'a b.json' '.start == "vertex" and .objective_exact == "9"'
    iqpsolve_options=exact solve 0 model -AMPL exact=False json r.json
    holds r.json 'has("objective_exact") | not'
    lacks stdout '^Variable'
    solve 0 model -AMPL quiet=0
    has stdout '^Variable'
    iqpsolve_options=nonsense solve 0 model.nl
    for word in nonsense=1 time_limit=soon time_limit exact=2 write=a.lp --info; do
        solve 2 model -AMPL "$word"
    done
    iqpsolve_options='json="a' solve 2 model -AMPL
    solve 2 -AMPL
}

@test "keywords as JuMP writes them, even under POSIXLY_CORRECT" {
    model 0 1 '2 3' 3
    POSIXLY_CORRECT=1 solve 0 model -AMPL 'start="interior"' iteration_limit=1.0e6 'json="a b.json"'
    holds 'a b.json' '.start == "interior"'
    solve 2 model -AMPL iteration_limit=1e-6
}

@test "--resume sees a change in the names beside a model" {
    model 0 1 '2 3' 3
    solve 0 --output-dir out model.nl
    for change in 'echo a >model.col' 'echo b >model.col' 'mv model.col model.row' 'rm model.row'; do
        eval "$change"
        solve 0 --output-dir out --resume model.nl
        lacks stdout '^Resumed'
        solve 0 --output-dir out --resume model.nl
        has stdout '^Resumed'
    done
}

@test "-v and -=" {
    solve 0 -v
    has stdout '^iqpsolve [0-9]+\.[0-9]+\.[0-9]+$'
    solve 0 -=
    has stdout '^time_limit +SECONDS: '
    lacks stdout '^(help|jobs) '
}

@test "names come from beside the file, if they fit" {
    gzip <"$SEEDS/binary.nl" >model.nl.gz
    printf 'a\r\nb[1,2]\r\nc d' >model.col
    printf 'low\nhigh\ncost\n' | gzip >model.row.gz
    solve 0 --json r.json model.nl.gz
    holds r.json '[.variables[], .constraints[] | .name] == ["a", "b[1,2]", "c d", "low", "high"]'
    for names in 'a\nb\n' 'a\nb\na\n' 'a\nb\nc\nd\n'; do
        printf '%b' "$names" >model.col
        solve 0 --json r.json model.nl.gz
        has stderr "'model.col' do not fit"
        holds r.json '.variables[0].name == "x1" and .constraints[0].name == "low"'
    done
}

@test "--write converts an .nl file" {
    model 1 -1 '2 3' 3
    solve 0 --write model.lp - <model.nl
    solve 0 --json r.json model.lp
    holds r.json '.objective == -9'
}

@test "a folder's .nl files count only alone or on request" {
    mkdir set
    cp "$SEEDS/forms.nl" set
    solve 0 --summary s.csv set
    same "$(column s.csv file)" set/forms.nl
    parabola 1 >set/forms.qps
    solve 0 --summary s.csv set
    same "$(column s.csv file)" set/forms.qps
    solve 0 --format nl --summary s.csv set
    same "$(column s.csv file)" set/forms.nl
}
