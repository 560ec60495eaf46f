#!/usr/bin/env bats
# The library as those who install it meet it.
load ../cli/common

# With what has been built taken as it is, whatever make was running these tests.
setup_file() {
    export PREFIX=$BATS_FILE_TMPDIR/prefix
    export PKG_CONFIG_PATH=$PREFIX/lib/pkgconfig
    local build
    build=$(dirname "$IQPSOLVE")
    MAKEFLAGS='' make -s -C "$ROOT" BUILD="$build" -o "$IQPSOLVE" -o library install PREFIX="$PREFIX"
}

# build COMPILER EXAMPLE FLAG...: make ./example from the installed file alone.
build() {
    local flags
    read -ra flags <<<"$(pkg-config --cflags --libs iqp)"
    "$1" -pedantic -Wall -Wextra -Werror "${@:3}" "$PREFIX/share/iqpsolve/library/$2" -x none \
        -o example "${flags[@]}"
}

declared() {
    grep -v ^typedef "$PREFIX/include/iqp.h" | grep -o '\biqp_[a-z_]*(' | tr -d '(' | sort
}

@test "the first solve builds as C99 and as C++" {
    for compiler in "cc -std=c99" "c++ -xc++"; do
        build "${compiler% *}" first_solve.c "${compiler#* }"
        same "$(./example)" "local_optimum: -4.75 at (0.5, 2); the row's multiplier is -1"
    done
}

@test "the control loop brings the cart to rest by re-solves" {
    build cc control_loop.c -std=c99
    ./example >stdout
    has stdout '^step  20: .* speed -1\.50, .* warm start$'
    has stdout '^step 120: position [ -]0\.00, speed [ -]0\.00,'
}

@test "the SQP method reaches the published minimum through a nonconvex QP" {
    build cc sqp.c -std=c99
    ./example >stdout
    has stdout 'the QP is local_optimum'
    [[ $(tail -n 1 stdout) == *"17.0140173 at (1.00000, 4.74300, 3.82115, 1.37941)"* ]]
}

@test "both libraries define the header's functions and no other name" {
    (($(declared | wc -l) > 50))
    same "$(nm -D --defined-only -j "$PREFIX/lib/libiqp.so" | sort)" "$(declared)"
    same "$(nm -g --defined-only -j "$PREFIX/lib/libiqp.a" | grep -v '^$\|:$' | sort)" "$(declared)"
    readelf -d "$PREFIX/lib/libiqp.so" | grep -F 'soname: [libiqp.so.1]'
    same "iqpsolve $(pkg-config --modversion iqp)" "$("$IQPSOLVE" --version)"
}

@test "it refers to nothing that prints to a terminal, exits or changes the process" {
    nm -D --undefined-only -j "$PREFIX/lib/libiqp.so" | sed 's/@.*//' >used
    has used '^malloc$'
    lacks used '^(stdout|stderr|(__)?v?printf(_chk)?|puts|perror|exit|signal|sigaction|raise)$'
    lacks used '^(setlocale|mallopt|fesetround|fesetenv|srand|rand|setenv|.*set_memory_functions)$'
}

@test "the archive links beside a caller's own names" {
    echo 'int release, presolve, measure, resolve, iqp_solve, iqp_check;' >own.c
    read -ra flags <<<"$(pkg-config --cflags --static --libs iqp | sed 's/-liqp/-l:libiqp.a/')"
    cc own.c "$PREFIX/share/iqpsolve/library/sqp.c" -o example "${flags[@]}"
    readelf -d example >needed
    lacks needed libiqp
    ./example
}

@test "a CMake project finds the package, shared and static, even after it is moved" {
    cp -a "$PREFIX" "moved here"
    for static in OFF ON; do
        cmake -S "$BATS_TEST_DIRNAME/cmake" -B $static -DCMAKE_PREFIX_PATH="$PWD/moved here" \
            -Diqp_USE_STATIC_LIBS=$static -DWANTED=1.1
        MAKEFLAGS='' cmake --build $static
        [[ $($static/example) == "local_optimum: -4.75 "* ]]
        ldd $static/example >$static.needed
    done
    has OFF.needed 'moved here/lib/libiqp.so.1'
    lacks ON.needed libiqp
    for version in 0.9 1.999 2; do
        run ! cmake -S "$BATS_TEST_DIRNAME/cmake" -B OFF -DWANTED=$version
        [[ $output == *"compatible"* ]]
    done
}

@test "a program built against the header of 1.1.0 runs on this library" {
    local old=$BATS_TEST_DIRNAME/1.1.0
    grep -v ^typedef "$old/iqp.h" | grep -o '\biqp_[a-z_]*(' | tr -d '(' | sort >functions
    # It is linked to an empty library of that release's names, so nothing of today's goes into it.
    sed 's/.*/void &(void) {}/' functions | cc -shared -fPIC -Wl,-soname,libiqp.so.1 -xc - -o libiqp.so
    cc -std=c99 -Wall -Wextra -Werror -I"$old" "$old/caller.c" -o caller -L. -liqp -lm -Wl,-z,now
    diff functions <(nm -D --undefined-only -j caller | grep ^iqp_ | sort)
    LD_LIBRARY_PATH=$PREFIX/lib ./caller
    # Today's header declares each function as that one did, and gives each constant its value.
    {
        echo '#include <iqp.h>'
        cc -E -P "$old/iqp.h" | tr '\n' ' ' | sed 's/enum {[^}]*};//g'
        grep -o 'IQP_[A-Z_]* = -\?[0-9]*' "$old/iqp.h" | sed 's/\(.*\)=\(.*\)/_Static_assert(\1==\2, "");/'
    } | cc -std=c17 -Werror -fsyntax-only -I"$PREFIX/include" -xc -
}

@test "the manual has every function and constant" {
    sed 's/\\-/-/g' "$PREFIX/share/man/man3/iqp.3" >manual
    for name in $(declared) $(grep -o '\bIQP_[A-Z_]* =' "$PREFIX/include/iqp.h" | tr -d =); do
        has manual "\\b$name\\b"
    done
}

@test "no file is compiled without IEEE arithmetic" {
    for flag in -Ofast -ffast-math -ffinite-math-only; do
        mkdir -p build
        touch build/libraries-found
        MAKEFLAGS='' run ! make -s -C "$ROOT" BUILD="$PWD/build" CFLAGS="$flag" \
            "$PWD/build/obj/io/text/decimal.o"
        [[ $output == *"needs IEEE arithmetic"* ]]
    done
}
