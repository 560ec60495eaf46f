#!/usr/bin/env bats
# The Makefile's promises to those who install.
load common

# With the program under test taken as it is, whatever make was running these tests.
run_make() {
    MAKEFLAGS='' make -s -C "$ROOT" BUILD="$(dirname "$IQPSOLVE")" -o "$IQPSOLVE" "$@"
}

@test "install honours PREFIX and DESTDIR, and uninstall removes every file" {
    run_make install DESTDIR="$PWD/a stage" PREFIX=/opt/x
    cd "a stage/opt/x"
    bin/iqpsolve --expect share/iqpsolve/examples/expected.csv share/iqpsolve/examples
    cmp share/man/man1/iqpsolve.1 "$ROOT/man/iqpsolve.1"
    cmp share/bash-completion/completions/iqpsolve "$ROOT/cli/completion.bash"
    has lib/pkgconfig/iqp.pc '^libdir=/opt/x/lib$'
    run_make uninstall DESTDIR="$BATS_TEST_TMPDIR/a stage" PREFIX=/opt/x
    same "$(find . -type f -o -type l -o -name iqpsolve -o -name iqp)" ""
}

@test "the tarball holds every source under its version's name, and nothing built" {
    run_make dist DIST_DIR="$PWD"
    name=$("$IQPSOLVE" --version | tr ' ' -)
    tar -xzf "$name.tar.gz"
    for part in Makefile cli core docs io man problems tests; do
        diff -r -x __pycache__ "$ROOT/$part" "$name/$part"
    done
    [ ! -e "$name/build" ]
}

@test "a missing library stops the build with the name of its package" {
    echo '#error absent' >glpk.h
    run -2 run_make BUILD="$PWD/build" CPPFLAGS="-I$PWD"
    [[ $output == *libglpk-dev* && $output != *libjansson-dev* ]]
}

@test "another compiler or other flags build an object again, and the same ones do not" {
    mkdir build
    touch build/libraries-found
    # compiles VARIABLE...: how many times the compiler is run.
    compiles() {
        MAKEFLAGS='' make -C "$ROOT" BUILD="$PWD/build" "$@" "$PWD/build/obj/io/text/escape.o" |
            grep -c -- ' -c ' || true
    }
    same "$(compiles CC=cc CFLAGS=-O0)" 1
    same "$(compiles CC=cc CFLAGS=-O0)" 0
    same "$(compiles CC=cc CFLAGS="-O0 -DNAME='a,b'")" 1
    same "$(compiles CC=cc CFLAGS="-O0 -DNAME='a,b'")" 0
    same "$(compiles CC=gcc CFLAGS="-O0 -DNAME='a,b'")" 1
}

@test "a bare make install takes the build as it is" {
    env -u CC -u CFLAGS -u CPPFLAGS -u LDFLAGS -u LDLIBS MAKEFLAGS='' \
        make -n -C "$ROOT" BUILD="$(realpath --relative-to="$ROOT" "$(dirname "$IQPSOLVE")")" install >plan
    has plan '^install '
    lacks plan ' -c '
}
