#!/usr/bin/env bats
# Many problems: their lines and tables, isolation, resuming and sharding.
load common

# A folder "in" with p1.qps to pN.qps, whose objectives are -1, -4, -9, ...
parabolas() {
    mkdir in
    for ((k = 1; k <= $1; k++)); do parabola "$k" >"in/p$k.qps"; done
}

@test "the examples meet their table, line by aligned line" {
    solve 0 --jobs 2 --expect "$EXAMPLES/expected.csv" "$EXAMPLES"
    count=$(($(wc -l <"$EXAMPLES/expected.csv") - 1))
    has stdout "^Expected +$count matched$"
    has stdout "^Problems +$count: [0-9]+ optimal, [0-9]+ local_optimum, 1 infeasible, 1 unbounded$"
    has stdout '^Mean time .*shifted geometric mean'
    same "$(awk '/matched$/ && !/^Expected/ { print length }' stdout | sort -u | wc -l)" 1
    lacks stdout '.{101}'
    [ ! -s stderr ]
}

@test "a folder stands for its problem files, in order, and a bad one costs one row" {
    parabolas 2
    mkdir in/sub.qps
    parabola 3 | gzip >in/P3.MPS.GZ
    parabola 4 | tee in/sub.qps/p4.qps >in/notes.txt
    parabola 5 | head -n 5 >in/p1cut.qps
    solve 1 -j 3 --summary s.csv in
    same "$(column s.csv file)" "in/P3.MPS.GZ in/p1.qps in/p1cut.qps in/p2.qps"
    same "$(column s.csv status)" "optimal optimal error optimal"
    same "$(column s.csv objective)" "-9 -1  -4"
    has s.csv 'in/p1cut.qps:5: '
    has stderr '^iqpsolve: in/p1cut.qps:5: '
    same "$(grep -c $'\r$' s.csv)" 5
    mkdir empty
    solve 1 empty
    has stderr 'no problem files'
}

@test "names stay text in a spreadsheet, and are found again" {
    parabola 1 | sed 's/parabola/@SUM(1)/' >'=a,"b".qps'
    solve 0 --summary - '=a,"b".qps'
    has stdout "^\"'=a,\"\"b\"\".qps\",optimal,-1,.*,'@SUM\\(1\\),"
    same "$(wc -l <stdout)" 2
    mv stdout known.csv
    solve 0 --expect known.csv '=a,"b".qps'
    has stdout '^Expected +1 matched$'
}

@test "inputs with one base name do not collide, nor one with the batch's page" {
    mkdir a b
    parabola 1 >a/p.qps
    parabola 2 >b/p.qps
    parabola 3 >a/index.qps
    parabola 4 >a/q.qps
    for page in out/deep/index.html b/all.html; do
        rm -rf out
        solve 0 --output-dir out/deep --html "$page" a b
        same "$(jq .objective out/deep/*.json | sort -n | xargs)" "-16 -9 -4 -1"
        has out/deep/q.txt '^Objective +-16$'
        sed -n 's/.*<a href="\([^"#]*\.html\)".*/\1/p' "$page" | sort -u >links
        same "$(wc -l <links)" 4
        (cd "$(dirname "$page")" && xargs ls) <links
    done
}

@test "--expect reads a spreadsheet's table and fails the batch only for worse" {
    parabolas 4
    printf '\xef\xbb\xbfOBJECTIVE;Note;Name;Status\r\n;;;\r\n-1,0;a;P1;Optimal\r\n-3,5;;p2;\r\n' >k.csv
    solve 0 --expect k.csv --summary s.csv in
    same "$(column s.csv comparison)" "matched better unlisted unlisted"
    has stderr 'warning: no known result for 2 of the 4'
    printf -- '-9,1;;p3;\r\n;;p4;infeasible\r\n' >>k.csv
    solve 1 --expect k.csv --summary s.csv in
    same "$(column s.csv comparison)" "matched better worse worse"
    printf 'many;;p5;\r\n' >>k.csv
    solve 1 --expect k.csv in
    has stderr "^iqpsolve: k.csv:7: objective 'many' is not a number"
}

@test "--expect warns of a result that beats a recorded global optimum" {
    parabolas 3
    printf '%s\n' name,status,objective p1,optimal,-0.5 p2,local_optimum,-3 p3,optimal,-9 >k.csv
    solve 0 --expect k.csv in
    same "$(wc -l <stderr)" 1
    has stderr '^iqpsolve: in/p1.qps: warning: the objective -1 beats -0.5, .* one of the two is wrong'
}

@test "each problem has the time limit to itself" {
    began=${EPOCHREALTIME//[.,]/}
    solve 1 "${ENDLESS[@]}" "${ENDLESS[-1]}" --time-limit 0.2 --summary s.csv
    same "$(column s.csv status)" "time_limit time_limit"
    ((${EPOCHREALTIME//[.,]/} - began >= 400000))
}

@test "a worker that is killed costs one row" {
    parabolas 2
    mkfifo stuck.qps
    launch --summary s.csv stuck.qps in
    eventually pgrep -P "$PID"
    kill -KILL "$(pgrep -P "$PID")"
    finish 1
    same "$(column s.csv status)" "error optimal optimal"
    has stderr 'stuck.qps: killed'
}

@test "a signal leaves no worker running and keeps what is finished" {
    parabolas 2
    mkfifo stuck.qps
    launch -j 2 --summary s.csv --output-dir out --html s.html \
        in/p1.qps "${ENDLESS[@]}" stuck.qps in/p2.qps
    eventually has s.csv optimal
    workers=$(pgrep -P "$PID")
    kill -INT "$PID"
    finish 1
    for worker in $workers; do is_gone "$worker"; done
    same "$(column s.csv status)" "optimal interrupted interrupted"
    has stdout '1 optimal, 2 interrupted, 1 not started'
    has s.html 'out/many_minima.html'
    holds out/stuck.json '.status == "interrupted"'
}

@test "--resume goes on after kill -9, from the output folder or the summary alone" {
    parabolas 3
    for keep in --output-dir=out --quiet; do
        rm -f in/p3.qps s.csv
        mkfifo in/p3.qps
        launch "$keep" --summary s.csv in
        eventually has s.csv p2.qps
        worker=$(pgrep -P "$PID")
        kill -KILL "$PID"
        finish 137
        eventually is_gone "$worker"
        before=$(column s.csv seconds)
        rm in/p3.qps
        parabola 3 >in/p3.qps
        solve 0 "$keep" --summary s.csv --resume in
        has stdout '^Resumed +2 results'
        same "$(column s.csv objective)" "-1 -4 -9"
        same "$(column s.csv seconds | cut -d ' ' -f 1,2)" "$before"
    done
}

@test "--resume redoes what has changed, is missing or is cut short, and nothing else" {
    parabolas 5
    solve 0 --output-dir out in
    parabola 4 >in/p1.qps # of the same size
    touch in/p2.qps
    rm out/p3.txt
    truncate -s 200 out/p4.json
    solve 0 --output-dir out --resume -j 2 --summary s.csv in
    has stdout '^Resumed +2 results'
    same "$(column s.csv objective)" "-16 -4 -9 -16 -25"
    holds out/p4.json '.objective == -16'
    solve 0 --output-dir out --resume --tolerance 1e-7 in
    lacks stdout '^Resumed'
}

@test "shards are disjoint, complete and stable" {
    parabolas 9
    for share in 1 2 3; do solve 0 --shard "$share/3" --summary "$share.csv" in; done
    same "$(for share in 1 2 3; do column "$share.csv" file && echo; done | xargs -n 1 | sort)" \
        "$(ls -d in/*)"
    same "$(column 2.csv file)" "in/p1.qps in/p3.qps in/p6.qps in/p7.qps in/p8.qps"
}

# run_recipe HEADING: the commands under that heading of the docs must solve a suite in shards.
run_recipe() {
    parabolas 6
    mv in suite
    mkdir -p bin
    ln -s "$IQPSOLVE" bin/iqpsolve
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    sed -n "/^### $1/,"'/^```$/p' "$ROOT/docs/manual/batches.md" | sed '1,/^```sh/d; $d' >recipe
    HOME=$PWD PATH=$PWD/bin:$PATH MACHINES=: bash -e recipe >stdout
    has stdout '^Resumed +6 results'
    same "$(column summary.csv objective)" "-1 -4 -9 -16 -25 -36"
}

@test "the documented recipe for GNU parallel, on this machine" {
    run_recipe 'GNU parallel'
}

@test "the documented recipe for Slurm, with an sbatch that names its cluster" {
    mkdir bin
    cat >bin/sbatch <<'END'
#!/bin/bash -e
if [[ $1 == --parsable ]]; then
    for task in $(seq ${3/-/ }); do SLURM_ARRAY_TASK_ID=$task sh -c "${!#}" >&2; done
    echo '17;cluster'
else
    [[ $2 == afterany:17 ]] && sh -c "${!#}"
fi
END
    chmod +x bin/sbatch
    run_recipe Slurm
}

@test "a terminal gets a progress bar, for a batch and for a long solve" {
    parabolas 2
    TERM=xterm script -qc "'$IQPSOLVE' in" /dev/null >screen </dev/null
    has screen '\[[#.]{20}\] [0-2] of 2 done'
    TERM=xterm SHELL=$BASH script -qc "echo \$\$ >pid; exec ${IQPSOLVE@Q} ${ENDLESS[*]@Q} >/dev/null" \
        /dev/null >screen </dev/null 3>&- &
    eventually test -s pid
    PID=$(<pid) # teardown must end the solve itself, since a hangup may be ignored
    eventually has screen '\[[#.]{20}\] [0-9.]+ s .* pivots?'
}

@test "a fingerprint is that of release 1.1.0, and a later option changes it" {
    for option in --seed=1 --work-limit=9 --work-limit=8 --absolute-tolerance=1e-8; do
        solve 0 --summary s.csv "$option" "$FIXTURES/stored.lp"
        column s.csv fingerprint | xargs
    done >prints
    same "$(sort -u prints | wc -l)" 4
    while read -ra words; do
        solve 0 --summary s.csv "${words[@]:1}" "$FIXTURES/stored.lp"
        same "$(column s.csv fingerprint)" "${words[0]}"
    done <<'END'
h36dad6c48c1c49eb
h3bb6317cf4b8c24c --format lp --relax --pricing last --factors sparse --start dual --no-presolve --exact
hf301d66d66036f3e --tolerance 1e-7 --time-limit 500 --iteration-limit 9007199254740993 --threads 1 --quiet
he119017f70d4940b --search 1e-3 --starts 2 --seed 18446744073709551615 --trace none --stats
h6c022d957debe3ec --textbook
h14a5879a7364fdb6 --global
h7f252899a5414fb0 --global --gap 1e-3 --gap-floor 2
END
}
