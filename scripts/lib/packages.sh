# shellcheck shell=bash
# System packages. Messages go to stderr, so that a program's output can be piped.

say() { printf 'brdc: %s\n' "$*" >&2; }

die() {
  say "$*"
  exit 1
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

as_root() {
  if [ "$(id -u)" -eq 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    die "this needs root, and sudo is missing. Ask an administrator to run: $*"
  fi
}

# Installs those of the named Debian packages that are missing. Elsewhere, CMake reports what it lacks.
install_packages() {
  local package missing=()
  if ! has_apt; then
    say "this is not a Debian system: install your equivalents of these yourself: $*"
    return
  fi
  for package in "$@"; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ "${#missing[@]}" -gt 0 ] || return 0
  say "installing with apt: ${missing[*]}"
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Runs a command with its output in the log file $1, which is shown only on failure.
logged() {
  local log=$1
  shift
  mkdir -p "$(dirname "$log")"
  "$@" >"$log" 2>&1 || {
    tail -n 40 "$log" >&2
    die "failed: $* (whole log: $log)"
  }
}
