#!/usr/bin/env bash
# Draws on a machine with no fonts, as on many clusters and in slim containers.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
echo '<fontconfig></fontconfig>' >"$work/fonts.conf"
printf 'y,height,width\n1,2,3\n2,1,5\n4,0,4\n3,3,9\n' >"$work/data.csv"

# Another home, as Java remembers there which fonts it once found.
for format in png svg pdf; do
  FONTCONFIG_FILE=$work/fonts.conf SPARSEBENCH_JAVA_OPTS=-Duser.home=$work \
    scripts/sparsebench fit "$work/data.csv" --response y --plot "$work/path.$format" >/dev/null
  [[ -s $work/path.$format ]]
done
grep -q '>height</text>' "$work/path.svg"
echo "Plots are drawn without system fonts"
