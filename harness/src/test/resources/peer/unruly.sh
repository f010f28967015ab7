#!/bin/sh
# An adapter for two columns, two rows and two penalties, which misbehaves as the threshold tells
# it to. Its first argument is a file for the ids of its processes.
pids=$1 mode=$2 folder=$3
reply() { echo "@sparsebench $*"; }

if [ "$mode" = describe ]; then
  reply protocol "${PROTOCOL:-1}"
  reply version "threads=$OMP_NUM_THREADS"
  reply sweep "${SWEEP:-1e-3 0.1}"
  [ -z "${THRESHOLD:-}" ] || reply threshold "$THRESHOLD"
  reply takes elastic-net weights
  [ -z "${LOGISTIC:-}" ] || reply logistic "$LOGISTIC"
  reply "done"
  exit
fi
echo $$ >>"$pids"
reply "done"
calls=0 heap=
while read -r request threshold _; do
  case $request in
    load) reply "done" ;;
    time)
      behaviour=$threshold
      case $behaviour in
        1.0) echo "out of cheese" >&2 && exit 3 ;;
        2.0)
          (sleep 60 & echo $! >>"$pids")
          printf 'thinking'
          sleep 60 ;;
        3.0) reply "done" soon ;;
        9.0)
          # Its heap grows in each of three batches after the warm-up, which slows them.
          calls=$((calls + 1))
          case $calls in
            3 | 4 | 5)
              heap=$heap$heap$(head -c 2000000 /dev/zero | tr '\0' x)
              reply "done" 1 0.042 0.042 ;;
            *) reply "done" 1 0.027 0.027 ;;
          esac ;;
        10.0) calls=$((calls + 1)) && reply "done" 1 "1$calls" "1$calls" ;;
        *)
          # The first batch is cold, and one of the others is disturbed.
          calls=$((calls + 1))
          case $calls in 1) wall=0.9 ;; 2) wall=0.5 ;; 3) wall=0.02 ;; *) wall=0.04 ;; esac
          printf 'chatter without a line end'
          reply "done" 2 "$wall" 0.01 ;;
      esac ;;
    path)
      case $behaviour in
        4.0) cat "$folder/y.bin" >"$folder/beta.bin" ;;
        5.0) head -c 32 /dev/zero | LC_ALL=C tr '\0' '\377' >"$folder/beta.bin" ;;
        6.0) ;;
        7.0) echo odd >"$folder/beta.bin" ;;
        8.0) cat "$folder/x.bin" >"$folder/beta.bin" ;;
        11.0) sleep 60 ;;
        *) cat "$folder/y.bin" "$folder/y.bin" >"$folder/beta.bin" ;;
      esac
      reply "done" ;;
  esac
done
