#!/usr/bin/env bash
# Submits a sharded run to a real one-node Slurm that listens on loopback only.
set -euo pipefail
source .ci/common.sh

if ((EUID != 0)); then
  echo "Skipped: slurmd must run as root"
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
SlurmdPort=16818
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SlurmUser=root
SlurmdParameters=config_overrides
StateSaveLocation=$state
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
NodeName=$host NodeAddr=$address CPUs=2
PartitionName=main Nodes=$host Default=YES State=UP
CONF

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
for daemon in slurmctld slurmd; do
  "/usr/sbin/$daemon" -D >"$state/$daemon.log" 2>&1 &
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
node_is_idle() { [[ $(sinfo -h -o %t) == idle ]]; }
queue_is_empty() { [[ -z $(squeue -h) ]]; }
await "the node" node_is_idle
listening=$(ss -Hltn '( sport = :16817 or sport = :16818 )' | awk '{print $4}' | sort | xargs)
[[ $listening == "$address:16817 $address:16818" ]] || fail "Slurm listens on $listening"

out="$scratch/100%a \$(run)"
submit=(scripts/slurm/submit --shards 2 --out "$out" --sbatch --hold --)
! "${submit[@]}" no-such-experiment || fail "a bad run was submitted"
queue_is_empty || fail "a bad run left jobs in the queue"

jobs=$("${submit[@]}" .ci/tiny.toml --solvers quadratic,lars)
read -r array merge <<<"$jobs"
[[ $(scontrol show job "$array") == *OverSubscribe=NO* ]] || fail "the array is not exclusive"
[[ $(scontrol show job "$merge") == *"afterany:$array"* ]] || fail "the merge does not wait"
scontrol release "$array,$merge"
await "the jobs" queue_is_empty

[[ $(scontrol show job "$merge") == *JobState=COMPLETED* ]] || fail "the merge job failed"
[[ -s $out/logs/shard-2.log ]] || fail "no log of shard 2"
for folder in shards/1 shards/2 merged; do
  expect_ok_rows "$out/$folder" quadratic lars
done
diff <(tail -qn +2 "$out"/shards/*/results.csv | sort) <(tail -n +2 "$out/merged/results.csv" | sort) ||
  fail "the merged rows are not those of the shards"
echo "Slurm ran two shards and merged them"
