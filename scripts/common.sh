# shellcheck shell=bash
# Shared by the scripts in this folder. They report on standard error, so that results stay clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ make cmake pkg-config libsingular4-dev singular-modules libflint-arb-dev
  libxsimd-dev libcli11-dev nlohmann-json3-dev zlib1g-dev libfmt-dev)
# shellcheck disable=SC2034  # for the scripts that source this file
host_packages=(singular-ui singular-doc info macaulay2)

say() { printf '%s\n' "$*" >&2; }

die() {
  say "$(basename "$0"): $*"
  exit 1
}

as_root() {
  if [[ $EUID -eq 0 ]]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    die "this needs root, and there is no sudo. Ask an administrator to run: $*"
  fi
}

# Installs those of the given Debian packages that are missing.
need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    say "This is not Debian, so these packages' equivalents are assumed to be there: $*"
    return
  fi
  local package installed missing=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  say "Installing ${missing[*]}"
  as_root sh -c 'apt-get update -qq; DEBIAN_FRONTEND=noninteractive exec apt-get install -y -qq --no-install-recommends "$@"' \
    apt-get "${missing[@]}" >&2
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    say "$output"
    die "failed: $*"
  }
}

# build FOLDER [CMAKE OPTION...]
build() {
  local folder=$1
  shift
  [[ -x $folder/stage/bin/fermatml ]] || say "Building FermatML in $folder; this takes a few minutes"
  if [[ ! -f $folder/cmake_install.cmake || $# -gt 0 ]]; then
    quietly cmake -S "$root" -B "$folder" "$@"
  fi
  quietly cmake --build "$folder" --parallel "$(nproc)"
}

build_product() {
  need_packages "${build_packages[@]}"
  build "$root/build"
}
