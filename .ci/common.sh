# shellcheck shell=bash
# What every step starts with. Steps run from the repository's root and build under build-ci/.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

fail() {
    echo "$0: $*" >&2
    exit 1
}

# Shows a command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        echo "$output"
        fail "this failed: $*"
    }
}

# configure NAME [OPTION...]: sets up build-ci/NAME, with warnings as errors.
configure() {
    local folder=build-ci/$1 again=()
    [[ ! -f $folder/build.ninja ]] || again=(--reconfigure)
    quietly meson setup "${again[@]}" "$folder" -Dwerror=true "${@:2}"
}

# build NAME [OPTION...]: also compiles it.
build() {
    configure "$@"
    quietly ninja -C "build-ci/$1" -j "$(nproc)" -k 0 --quiet
}

# run_tests NAME [ARGUMENT...]
run_tests() {
    quietly meson test -C "build-ci/$1" --print-errorlogs --quiet "${@:2}"
}

# The project's files that match any of the patterns, committed or not.
files() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

# Installs the gcc build under $prefix, and lets programs find it there.
install_here() {
    prefix=$PWD/build-ci/installed
    build gcc --prefix "$prefix" --libdir lib -Dtests=false -Doptimization=1
    rm -rf "$prefix"
    quietly meson install -C build-ci/gcc
    export PATH=$prefix/bin:$PATH PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
}

# Everything under ASan and UBSan, with the fuzz targets.
build_sanitized() {
    .ci/need clang libclang-rt-dev llvm
    CC=clang build sanitized -Db_sanitize=address,undefined -Db_lundef=false -Dfuzz=true \
        -Ddebug=true -Doptimization=1 -Dc_args=-fno-sanitize-recover=all
}

# build_with_cmake PACKAGE[/FOLDER] PREFIX [OPTION...]: installs a static library from Debian's source.
build_with_cmake() {
    local package=${1%%/*} source
    local folder=$2/builds/$package
    [[ ! -f $folder/install_manifest.txt ]] || return 0
    source=$(.ci/source "$package")
    quietly cmake -G Ninja -S "$(dirname "$source")/$1" -B "$folder" -DBUILD_SHARED_LIBS=OFF \
        "-DCMAKE_INSTALL_PREFIX=$2" -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_POSITION_INDEPENDENT_CODE=ON \
        "${@:3}"
    quietly cmake --build "$folder" --target install
}

# judge GRADER [ARGUMENT...]: runs a grader from ../shared, which is no part of the project.
judge() {
    /usr/bin/python3 -B "../shared/truth/$1" "${@:2}"
}

# grade COMMAND...: runs the cases there through a program that answers lines of pairs. With
# ASK_BOOLEAN set, it is told when they are Boolean operations.
grade() {
    local cases=../shared/cases
    if [[ ! -d $cases ]]; then
        echo "Skipped: there is no $cases."
        return
    fi
    .ci/need python3-numpy python3-scipy
    judge check.py "$cases"/{pairs,glyphs,reported,skia-pairs,cad,paths,splines}.jsonl -- "$@"
    judge check_surface.py "$cases/surfaces.jsonl" -- "$@"
    judge check_boolean.py "$cases/boolean.jsonl" -- "$@" ${ASK_BOOLEAN:+--ask boolean}
}
