# shellcheck shell=bash
# Shared by the scripts in this folder. They report on standard error, so that results stay clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

say() { printf '%s\n' "$*" >&2; }

die() {
  say "$(basename "$0"): $*"
  exit 1
}

have() { command -v "$1" >/dev/null; }

# The arguments as a line that can be pasted into a shell.
quoted() {
  local word line=
  for word in "$@"; do
    [[ $word =~ ^[[:alnum:]_./:=+,@-]+$ ]] || word="'${word//\'/\'\\\'\'}'"
    line+=${line:+ }$word
  done
  printf '%s' "$line"
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    say "$output"
    die "failed: $(quoted "$@")"
  }
}

# shellcheck source=scripts/system.sh
source "$root/scripts/system.sh"

# What a build folder is good for: it is never used by another system, environment or checkout.
identity=$(system_name && echo "$root")
build=$root/build
if [[ -f $build/built-for && $(<"$build/built-for") != "$identity" ]]; then
  build=$root/build-$(cksum <<<"$identity" | cut -d ' ' -f 1)
fi

# Packages keep the dates of their files, so make and ninja can miss an upgrade.
library_versions() {
  "${CXX:-c++}" -dumpfullversion -dumpversion || true
  local library
  for library in Singular gmp ntl flint; do pkg-config --modversion "$library" || true; done
} 2>/dev/null

claim_build_folder() {
  if [[ ! -f $build/built-for ]]; then
    rm -rf "$build/CMakeCache.txt" "$build/CMakeFiles"
  elif [[ $(cat "$build/built-with" 2>/dev/null) != "$(library_versions)" ]]; then
    # The results of bench/run stay.
    find "$build/" -mindepth 1 -maxdepth 1 ! -name bench -exec rm -rf {} +
  fi
  mkdir -p "$build"
  library_versions >"$build/built-with"
  printf '%s\n' "$identity" >"$build/built-for"
}

# The test of installation builds a clone, which this cache makes quick.
export CCACHE_DIR=${CCACHE_DIR:-$build/ccache} CCACHE_BASEDIR=$root

# configure FOLDER [CMAKE OPTION...]
configure() {
  local folder=$1 program missing=() output
  shift
  for program in cmake "${CXX:-c++}" pkg-config; do
    have "${program%% *}" || missing+=("$program")
  done
  have ninja || have make || missing+=("ninja or make")
  ((${#missing[@]} == 0)) || die "these programs are missing:$(printf '\n  %s' "${missing[@]}")
$(advice)"
  claim_build_folder
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    set -- -DFERMATML_UNITY=ON "$@"
    ! have ninja || set -- -G Ninja "$@"
    ! have ccache || set -- -DCMAKE_CXX_COMPILER_LAUNCHER=ccache "$@"
  fi
  output=$(cmake -S "$root" -B "$folder" --log-level=WARNING "$@" 2>&1 >/dev/null) || {
    # The next try starts afresh, since CMake remembers what it did not find.
    rm -f "$folder/CMakeCache.txt"
    say "$output"
    die "cannot configure the build. $(advice)"
  }
}

# compile FOLDER [CMAKE OPTION...]
compile() { quietly cmake --build "$@" --parallel "$(cores)"; }

build_product() {
  # After a first build there is nothing to install, so sudo is not asked again.
  if [[ -x $build/stage/bin/fermatml && $(cat "$build/built-with" 2>/dev/null) == "$(library_versions)" ]] &&
    (compile "$build") 2>/dev/null; then
    return
  fi
  need_packages "${build_packages[@]}" || true
  configure "$build"
  say "Building FermatML in $build; this takes a few minutes"
  compile "$build"
}

# need_compiler_for COMPILER SANITIZERS PROGRAM: exits with 77 unless the program links.
need_compiler_for() {
  mkdir -p "$build"
  "$1" -fsanitize="$2" -x c++ - -o "$build/probe" <<<"$3" 2>/dev/null && return
  say "$(basename "$0"): this needs $1 with -fsanitize=$2"
  exit 77
}
