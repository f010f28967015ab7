#!/bin/sh
# An exact adapter that answers zero. Given a path of at least so many penalties, but not the 30 of
# a warm-up, it is slow in the way that its first argument says.
way=$1 least=$2 mode=$3 folder=$4
reply() { echo "@sparsebench $*"; }
count() { echo $(($(wc -c <"$folder/$1.bin") / 8)); }

if [ "$mode" = describe ]; then
  reply protocol 1
  [ "$way" != giving-up ] || reply takes elastic-net cutoff
  reply "done"
  exit
fi
reply "done"
cold=yes
while read -r request _ _ cutoff; do
  slow=no
  [ "$(count lambda1)" -lt "$least" ] || [ "$(count lambda1)" -eq 30 ] || slow=$way
  case $request in
    load)
      case $slow in
        loading) sleep 2 ;;
        sizing) [ "$(count lambda1)" -lt 100 ] || exit 1 ;;
      esac
      reply "done" ;;
    time)
      seconds=1e-9
      case $slow in
        solving) [ -n "$cutoff" ] || sleep 60 ;;
        giving-up) seconds=$(awk "BEGIN { print $cutoff + 7 }") ;;
        sizing) seconds=500 ;;
        compiling) [ $cold = no ] || seconds=500 ;;
      esac
      cold=no
      reply "done" 1 "$seconds" "$seconds" ;;
    path)
      head -c $((8 * $(count lambda1) * $(count x) / $(count y))) /dev/zero >"$folder/beta.bin"
      reply "done" ;;
  esac
done
