# shellcheck shell=bash
# System packages. Messages go to stderr, so that a program's output can be piped.

: "${deps:?the folder for dependencies}"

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

# in_turn LOCK_FILE COMMAND...: waits until no other process runs a command under that lock.
in_turn() {
  mkdir -p "$(dirname "$1")"
  {
    ! command -v flock >/dev/null || flock 9
    "${@:2}"
  } 9>"$1"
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
  in_turn "$deps/locks/apt" install_with_apt "${missing[@]}"
}

install_with_apt() {
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# download_with_apt FOLDER deb|deb-src APT_ARGS...: apt gets a sources list and a state of its own in that folder, and
# downloads into it, so the system's configuration is left alone.
download_with_apt() (
  state=$1
  rm -rf "$state"
  mkdir -p "$state"/{lists/partial,cache/archives/partial,empty}
  cd "$state" || exit
  apt-get indextargets --no-release-info --format "$2 \$(REPO_URI) \$(RELEASE) \$(COMPONENT)" 'Created-By: Packages' |
    grep -E ' (main|universe)$' | sort -u >sources.list
  apt=(apt-get -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/empty"
    -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state/cache" -o "APT::Sandbox::User=$(id -un)")
  # A third-party repository that lacks such packages fails here and does no harm.
  "${apt[@]}" update >"$state-update.log" 2>&1 || true
  logged "$state-download.log" "${apt[@]}" "${@:3}"
)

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
