# shellcheck shell=bash
# The start of a check: strict mode, the functions of scripts/lib, and the project root as the working folder.

set -euo pipefail
# shellcheck source=scripts/lib/build.sh
. "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib/build.sh"
cd "$root"

processor_has() { grep -qw "$1" /proc/cpuinfo; }

# project_files PATHSPEC...: the files that are in git or could be, one a line.
project_files() {
  local file
  git ls-files --cached --others --exclude-standard -- "$@" | while read -r file; do
    [ ! -f "$file" ] || echo "$file"
  done
}

# scripts_for INTERPRETER SUFFIX: the files with that suffix, or with a first line that names that interpreter.
scripts_for() {
  local file
  project_files . | while read -r file; do
    if [[ $file == *"$2" ]] || awk -v name="$1" '{ exit !($0 ~ "^#!.*" name) } END { if (!NR) exit 1 }' "$file"; then
      echo "$file"
    fi
  done
}

# expect_messages FILE COMPILER OPTIONS...: the errors of that file are just the messages in its comments.
expect_messages() {
  local expected errors
  expected=$(sed -n 's|^ *// \(brdc: \)|\1|p' "$1" | sort)
  errors=$({ LC_ALL=C "${@:2}" -fsyntax-only -Isrc "$1" 2>&1 || true; } | sed -n '/error: /{s/.*\(brdc: [^"]*\).*/\1/;p}' | sort)
  diff <(echo "$expected") <(echo "$errors") || die "$2: the errors (>) are not those expected (<)"
  say "$2: each of $(wc -l <<<"$expected") bad calls gets its message alone"
}
