#!/usr/bin/env bash
# What `measure` and `routes` share: a scratch repository of the working tree, to plant faults in.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
repo=$scratch/repo
export XDG_CACHE_HOME=$scratch/cache

fail() {
  echo "${0##*/}: $1" >&2
  exit 2
}

in_repo() {
  git -C "$repo" -c user.name=gate -c user.email=gate@example.invalid -c commit.gpgsign=false "$@"
}

# The working tree's sources become the commit `base`.
make_repo() {
  mkdir "$repo"
  (cd "$root" && tar -cf - .gitignore .mvn pom.xml ./*/pom.xml ./*/src/main scripts/sparsebench) |
    tar -xf - -C "$repo"
  in_repo init -q
  in_repo add -A
  in_repo commit -qm base
  in_repo tag base
}

# edit CLASS SED_SCRIPT: changes a class of the solvers in the scratch repository.
edit() {
  local file=$repo/solvers/src/main/java/sparsebench/solvers/internal/$1.java
  sed -E "$2" "$file" >"$scratch/edited"
  ! cmp -s "$file" "$scratch/edited" || fail "'$2' no longer changes $1"
  cp "$scratch/edited" "$file"
}
