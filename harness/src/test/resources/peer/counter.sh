#!/bin/sh
# An adapter that counts iterations, for a problem with one column. It answers 2 from the count in
# its first argument on, and zero before. It claims that an iteration takes the seconds in the file
# `pace`.
enough=$1 mode=$2 folder=$3
reply() { echo "@sparsebench $*"; }

[ "$mode" = serve ] || { reply protocol 1 && reply takes elastic-net iterations; }
reply "done"
[ "$mode" = serve ] || exit
while read -r request argument _; do
  case $request in
    load) reply "done" ;;
    time)
      count=$argument
      seconds=$(awk -v count="$count" '{ print count * $1 }' pace)
      reply "done" 1 "$seconds" "$seconds" ;;
    path)
      # The last of a number's eight bytes is 100 in octal for 2.
      last=0
      [ "$count" -lt "$enough" ] || last=100
      cells=$(($(wc -c <"$folder/lambda1.bin") * $(wc -c <"$folder/x.bin") / $(wc -c <"$folder/y.bin")))
      { head -c $((cells - 1)) /dev/zero && printf '%b' "\\0$last"; } >"$folder/beta.bin"
      reply "done" ;;
  esac
done
