# shellcheck shell=bash disable=SC2034,SC2154  # a part of common.sh
# What the scripts do differently from system to system.

# Debian's names; environment.yml has conda's. A name that ends in ? is installed if apt offers it.
build_packages=(g++ cmake ninja-build ccache pkg-config libsingular4-dev singular-modules
  libflint-dev 'libflint-arb-dev?' libxsimd-dev libcli11-dev libfmt-dev zlib1g-dev 'libmsolve-dev?')
host_packages=(singular-ui singular-doc info macaulay2)
cpp_test_packages=(libgtest-dev libgmock-dev nlohmann-json3-dev python3)
test_packages=("${cpp_test_packages[@]}" git parallel dpkg-dev file groff-base zsh fish 'msolve?')

macaulay2_user_folder=${HOME-}/.Macaulay2/code
[[ $OSTYPE != darwin* ]] || macaulay2_user_folder="${HOME-}/Library/Application Support/Macaulay2/code"

in_conda() { [[ -n ${CONDA_PREFIX-} ]]; }

uses_apt() { ! in_conda && have apt-get && have dpkg-query; }

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

system_name() {
  uname -sm
  grep -E '^(ID|VERSION_ID)=' /etc/os-release 2>/dev/null || true
  echo "${CONDA_PREFIX-}"
}

# Where to get what is missing.
advice() {
  if in_conda; then
    echo "Nothing is installed while a conda environment is active. Leave it, or complete it with:"
    echo "  $(quoted conda env update --prefix "$CONDA_PREFIX" --file "$root/environment.yml")"
  else
    echo "Without root, conda can supply all that is needed; see docs/install.md."
    echo "For libraries in a prefix of your own, set CMAKE_PREFIX_PATH."
  fi
}

# Prints those of the packages that apt would have to install.
missing_packages() {
  local package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status} ' "${package%\?}" 2>/dev/null) != installed* ]] || continue
    if [[ $package != *\? || $(LC_ALL=C apt-cache policy "${package%\?}") == *Candidate:\ [0-9]* ]]; then
      echo "${package%\?}"
    fi
  done
}

as_root() { if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi; }

# Installs those of the given Debian packages that are missing, if this system uses apt. Fails if
# it cannot; the libraries may still be there by other means, so most callers go on.
need_packages() {
  uses_apt || return 0
  local missing install=(apt-get install -y -qq --no-install-recommends)
  missing=$(missing_packages "$@" | xargs)
  [[ -n $missing ]] || return 0
  if [[ -z ${FERMATML_NO_APT-} ]] && { [[ $EUID -eq 0 ]] || have sudo; } && as_root true; then
    # One source that cannot be reached should not stop the rest.
    as_root apt-get update -qq >&2 || true
    missing=$(missing_packages "$@" | xargs)
    say "Installing $missing"
    # shellcheck disable=SC2086  # names of packages
    ! as_root env DEBIAN_FRONTEND=noninteractive "${install[@]}" $missing >&2 || return 0
  fi
  export FERMATML_NO_APT=1
  say "These Debian packages are not installed. An administrator can add them with:"
  say "  apt-get update && apt-get install --no-install-recommends $missing"
  return 1
}
