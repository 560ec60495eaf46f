#!/usr/bin/env bats
# The options: their documentation, their values and their combinations.
load common

# complete_word WORD...: what bash offers for the last word of this command line.
complete_word() {
    # shellcheck source=cli/completion.bash
    source "$ROOT/cli/completion.bash"
    COMP_WORDS=("$IQPSOLVE" "$@")
    COMP_CWORD=$#
    _iqpsolve "$IQPSOLVE" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

@test "--help, the man page and the completion agree" {
    solve 0 --help
    sed -En 's/^  (-[a-z],|   ) (--[a-z-]+( [^ ]+)?).*/\1 \2/p' stdout | sed 's/^ *//' >help
    sed -En '/^\.It Fl/ { s/^\.It //; s/Fl /-/g; s/Ar //; s/ ,/,/; p }' "$ROOT/man/iqpsolve.1" >manual
    diff help manual
    same "$(complete_word --)" "$(grep -Eo -- '--[a-z-]+' help | xargs)"
    lacks stdout '.{81}'
}

@test "completion offers choices, files and folders where they belong" {
    mkdir results
    touch reading.qps
    same "$(complete_word --factors '')" "auto dense sparse"
    same "$(complete_word --pricing = m)" "most-negative"
    same "$(complete_word --trace =)" "none brief all"
    same "$(complete_word --output-dir re)" "results"
    same "$(complete_word --relax rea)" "reading.qps"
    same "$(complete_word --check rea)" "reading.qps"
    same "$(complete_word -j re)" ""
    same "$(complete_word model -A)" "-AMPL"
    same "$(complete_word model -AMPL time)" "time_limit"
    same "$(complete_word model -AMPL factors = d)" "dense"
}

@test "--version" {
    solve 0 --version
    has stdout '^iqpsolve [0-9]+\.[0-9]+\.[0-9]+$'
}

@test "a bad value is a usage error that names its option" {
    for option in --time-limit={-1,nan,1\,5,1s,} --iteration-limit={-1,1.5,99999999999999999999} \
        --tolerance={0,1} --starts=0 --jobs={0,1025} --threads=x --seed=-1 --trace={al,allx} \
        --start=warm --format=xml --shard={0/2,3/2,1,1/,1/2x} --json=; do
        solve 2 "$option" "$EXAMPLES/saddle.qps"
        has stderr "^iqpsolve: invalid ${option%%=*} .*: expected "
        [ ! -s stdout ]
    done
}

@test "options that do not go together are a usage error" {
    solve 2
    has stderr 'no problem file'
    while read -ra words; do
        solve 2 "$EXAMPLES/saddle.qps" "${words[@]}"
        has stderr '^iqpsolve: '
        has stderr "^Try 'iqpsolve --help'"
    done <<'END'
--no-such-option
--json
--json - --sol -
--json r.json other.qps
--check p.sol --search 1
--check p.sol other.qps
--info --html r.html
--write p.txt
--write p.mps --sol r.sol
--resume
--textbook --start interior
-
END
}
