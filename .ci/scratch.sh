# Sourced by the checks that act as a new user. Sets root, and enters a copy of the sources in the
# folder scratch. There mvn is quiet, and installs into a repository of its own.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
PATH=${JAVA_HOME:+$JAVA_HOME/bin:}$PATH

# The repository borrows the user's downloads, but keeps dev.lockstep to itself.
mkdir "$scratch/repository" "$scratch/checkout"
for group in "$HOME"/.m2/repository/*; do
  [[ ! -d $group || $group == */dev ]] || ln -s "$group" "$scratch/repository/"
done
mvn() { command mvn -B -q -Dmaven.repo.local="$scratch/repository" "$@"; }

tar -c -C "$root" --exclude=target --exclude=.git . | tar -x -C "$scratch/checkout"
cd "$scratch/checkout"

# expect OUTPUT COMMAND... fails unless the command succeeds and prints just that.
expect() {
  local wanted=$1 got
  got=$("${@:2}")
  [[ $got == "$wanted" ]] || { echo "expected '$wanted', got '$got' from: ${*:2}" >&2; exit 1; }
}
