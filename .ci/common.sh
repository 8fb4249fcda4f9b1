# shellcheck shell=bash
# The start of a check: strict mode, the functions of scripts/lib, and the project root as the working folder.

set -euo pipefail
# shellcheck source=scripts/lib/build.sh
. "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib/build.sh"
cd "$root"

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
