# shellcheck shell=bash
# Set-up shared by the scripts. Everything here writes to standard error and leaves standard input alone, so that
# scripts/run can stand in a pipeline.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
venv=$root/.venv
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
unchecked_needs=

say() { printf '%s\n' "$*" >&2; }

fail() {
  say "error: $*"
  exit 1
}

# Prints "Debian packages|the same in words" for one kind of work.
needs_of() {
  case $1 in
    command) echo "g++ cmake ninja-build libgmp-dev|GCC or Clang for C++20, CMake 3.22, Ninja, GMP" ;;
    python) echo "python3 python3-dev python3-venv|Python 3 with its headers and venv" ;;
    tests) echo "libgtest-dev libgmock-dev librapidcheck-dev libflint-dev ccache|GoogleTest, RapidCheck, FLINT" ;;
    bench) echo "libbenchmark-dev libflint-dev|Google Benchmark, FLINT" ;;
    lint) echo "git clang clang-format clang-tidy shellcheck|Git, Clang, clang-format, clang-tidy, ShellCheck" ;;
    sanitizers) echo "clang libclang-rt-dev llvm|Clang with its sanitizers and libFuzzer" ;;
    packaging) echo "git pkg-config dpkg-dev file|Git, pkg-config, dpkg-dev, file" ;;
    libc++) echo "clang libc++-dev libc++abi-dev|Clang with libc++" ;;
    qemu) echo "qemu-user|qemu-user" ;;
    aarch64) echo "g++-aarch64-linux-gnu|GCC for AArch64" ;;
    windows) echo "g++-mingw-w64-x86-64-posix wine wine64|MinGW-w64 with POSIX threads, Wine" ;;
    *) fail "no list of packages for '$1'" ;;
  esac
}

# need KIND...: installs what is missing on Debian and Ubuntu. Elsewhere, a step that fails names the list.
need() {
  local kind entry package missing=() as_root=()
  for kind; do
    entry=$(needs_of "$kind")
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
      unchecked_needs+="${unchecked_needs:+; }${entry#*|}"
      continue
    fi
    for package in ${entry%|*}; do
      [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "packages are missing. As root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  say "Installing missing packages with ${as_root[*]:+sudo }apt-get: ${missing[*]}"
  # One unreachable source fails the update, though the others may hold all that is needed.
  "${as_root[@]}" apt-get -qq update >&2 </dev/null || say "apt-get update failed; going on with the lists at hand."
  quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -y -o DPkg::Lock::Timeout=300 install --no-install-recommends "${missing[@]}"
}

# Runs a step, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) && return
  say "$output"
  [[ -z $unchecked_needs ]] || say "This is not Debian or Ubuntu, so nothing was installed. Needed: $unchecked_needs."
  fail "this step failed: $*"
}

# configure NAME PRESET [CMAKE OPTION...]: sets up build/NAME. A newer compiler's new warning must not stop a user, so
# warnings are errors only where MODCOMB_WERROR=ON asks.
configure() {
  quietly cmake -S "$root" -B "$root/build/$1" --preset "$2" -DMODCOMB_WERROR="${MODCOMB_WERROR:-OFF}" "${@:3}"
}

# build NAME [CMAKE --build OPTION...]
build() { cmake --build "$root/build/$1" --parallel "$jobs" "${@:2}" >&2 </dev/null; }

# Brings the command up to date, silently if it is, and sets $modcomb to its path.
build_command() {
  local dir=$root/build/command
  need command
  [[ -f $dir/build.ninja ]] || configure command release -DBUILD_TESTING=OFF
  [[ -x $dir/modcomb ]] || say "Building modcomb in $dir. The first build takes a minute or two."
  build command --target modcomb_cli 2>&1 | sed '/Re-checking globbed/d; /no work to do/d' >&2
  # shellcheck disable=SC2034  # read by the scripts
  modcomb=$dir/modcomb
}

# pip_install WHAT REQUIREMENT...: installs into the project's virtual environment, which it makes first if need be.
pip_install() {
  say "Installing $1 into $venv"
  [[ -x $venv/bin/pip ]] || quietly python3 -m venv "$venv"
  quietly "$venv/bin/python" -m pip install --disable-pip-version-check --no-compile "${@:2}"
}

# Installs the group `dev` of pyproject.toml. Asking pip for ".[dev]" would also compile the package.
install_python_tools() {
  pip_install "the Python tools" -r <(sed -n '/^dev = \[/,/^]/s/^ *"\(.*\)",.*/\1/p' "$root/pyproject.toml")
}
