#!/usr/bin/env bash
# Submits a sharded run to a real Slurm that listens on loopback only. It has two nodes with
# their own host names, and a shard is requeued from one to the other.
set -euo pipefail
source .ci/common.sh

if ((EUID != 0)) || ! unshare --uts --mount true; then
  echo "Skipped: slurmd must run as root, in namespaces of its own"
  exit
fi
# The daemons bind to the address of the host's name, and this Slurm has no authentication.
host=$(hostname -s)
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 {print $1}')
[[ $address == 127.* ]] || fail "the host's name must resolve to loopback, and gives '$address'"

state=$(mktemp -d)
export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=sparsebench
SlurmctldHost=$host($address)
SlurmctldPort=16817
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/none
CredType=cred/none
AuthInfo=cred_expire=5
SchedulerParameters=batch_sched_delay=0,sched_interval=1
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SlurmUser=root
SlurmdParameters=config_overrides
StateSaveLocation=$state
SlurmdSpoolDir=$state/spool-%n
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/%n.pid
NodeName=node1 NodeAddr=$address Port=16818 CPUs=2 RealMemory=1000
NodeName=node2 NodeAddr=$address Port=16819 CPUs=2 RealMemory=1000
PartitionName=main Nodes=node1,node2 Default=YES State=UP
CONF
{ cat /etc/hosts && echo "$address node1 node2"; } >"$state/hosts"

daemons=()
finish() {
  local status=$?
  if ((status != 0)); then
    tail -n 20 "$state"/*.log "$scratch"/*/logs/* >&2 || true
    timeout 10 scancel --partition=main || true
  fi
  kill "${daemons[@]}" || true
  wait
  rm -rf "$state" "$scratch"
}
trap finish EXIT
/usr/sbin/slurmctld -D >"$state/slurmctld.log" 2>&1 &
daemons+=($!)
for node in node1 node2; do
  # shellcheck disable=SC2016 # the inner shell expands it
  unshare --uts --mount sh -c 'mount --bind "$2" /etc/hosts && hostname "$1" &&
    exec /usr/sbin/slurmd -D -N "$1"' - "$node" "$state/hosts" >"$state/$node.log" 2>&1 &
  daemons+=($!)
done

# await WHAT COMMAND...
await() {
  local deadline=$((SECONDS + 600))
  until "${@:2}"; do
    kill -0 "${daemons[@]}" || fail "Slurm has stopped"
    ((SECONDS < deadline)) || fail "gave up waiting for $1"
    sleep 1
  done
}
nodes_are_idle() { [[ $(sinfo -h -o '%D %t') == '2 idle' ]]; }
queue_is_empty() { [[ -z $(squeue -h) ]]; }
await "the nodes" nodes_are_idle
listening=$(ss -Hltn '( sport >= :16817 and sport <= :16819 )' | awk '{print $4}' | sort | xargs)
[[ $listening == "$address:16817 $address:16818 $address:16819" ]] ||
  fail "Slurm listens on $listening"

# The second experiment's second solver hangs on node1, so that a shard is cut inside a problem.
cat >"$scratch/hangs.sh" <<SCRIPT
pass_requests() {
  while read -r request; do
    if [ "\$(hostname)" = node1 ] && grep -qs quadratic "$state/out/shards/1/trials/journal.jsonl"; then
      touch "$state/hanging"
      sleep 600
    fi
    echo "\$request"
  done
}
exec /usr/bin/python3 "$PWD/scripts/examples/fista.py" "\$@" < <(pass_requests)
SCRIPT
cat .ci/tiny.toml - >"$scratch/first.toml" <<<'solvers = "lars"'
cat .ci/tiny.toml - >"$scratch/second.toml" <<'TOML'
solvers = ["quadratic", "hangs"]
external.hangs = ["bash", "hangs.sh"]
tolerances.hangs = 1e-3
TOML

out="$scratch/100%a \$(run)"
ln -s "$out" "$state/out"
submit=(scripts/slurm/submit --shards 2 --out "$out" --sbatch --hold --sbatch --mem-per-cpu=100 --)
! "${submit[@]}" no-such-experiment || fail "a bad run was submitted"
queue_is_empty || fail "a bad run left jobs in the queue"

submit_run() {
  local jobs
  jobs=$("${submit[@]}" "$scratch/first.toml" "$scratch/second.toml")
  read -r array merge <<<"$jobs"
  [[ $(scontrol show job "$array") == *OverSubscribe=NO* ]] || fail "the array is not exclusive"
  [[ $(scontrol show job "$merge") == *"afterany:$array"* ]] || fail "the merge does not wait"
  scontrol release "$array,$merge"
}

await_success() {
  await "the jobs" queue_is_empty
  [[ $(scontrol show job "$array" | grep -c JobState=COMPLETED) == 2 ]] || fail "a shard failed"
  [[ $(scontrol show job "$merge") == *JobState=COMPLETED* ]] || fail "the merge job failed"
}

# use_node THIS NOT_THAT
use_node() {
  scontrol update "NodeName=$2" State=DRAIN Reason=check
  [[ $(sinfo -h -n "$1" -o %t) == idle ]] || scontrol update "NodeName=$1" State=RESUME
}

use_node node1 node2
submit_run
await "the solver that hangs" test -e "$state/hanging"
use_node node2 node1
scontrol requeue "${array}_1"
await_success

for folder in shards/1 shards/2 merged; do
  expect_ok_rows "$out/$folder" quadratic lars hangs
done
diff <(tail -qn +2 "$out"/shards/*/results.csv | sort) <(tail -n +2 "$out/merged/results.csv" | sort) ||
  fail "the merged rows are not those of the shards"
# Slurm may signal the peer before the run, which then stores a crash that the retry replaces.
cut_crash='"trial":"hangs/.*"machine":"node1/.*"status":"crashed"'
timed=$(sed -nE -e "\\|$cut_crash|d" -e 's|.*"trial":"([a-z]+)/.*"machine":"([^/]*)/.*|\1@\2|p' "$out/shards/1/trials/journal.jsonl" | xargs)
[[ $timed == "lars@node1 quadratic@node1 quadratic@node2 hangs@node2" ]] ||
  fail "only the problem that was cut should be repeated, but shard 1 timed: $timed"

# Both shards are finished, and shard 2 has never seen node1.
cat "$out"/shards/*/trials/journal.jsonl >"$state/journals"
use_node node1 node2
submit_run
await_success
cat "$out"/shards/*/trials/journal.jsonl | cmp - "$state/journals" || fail "a finished shard ran again"
attempts=$(sed -nE 's/^=== job [0-9]+ on (\w+),.*/\1/p' "$out/logs/shard-1.log" | xargs)
[[ $attempts == "node1 node2 node1" ]] || fail "the log of shard 1 has the attempts: $attempts"
echo "Slurm ran two shards, moved one between nodes, and merged them"
