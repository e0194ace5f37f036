#!/usr/bin/env bash
# Uses a cluster as a researcher would, and leaves what each call said for SlurmClusterTests to judge.
# Arguments: two output folders, then the command that starts Lumehop. The current folder holds study.json, of four runs.
set -euo pipefail
first=$1 second=$2
shift 2
lumehop=("$@")

start() {
  call=$1
  # A background command would ignore Ctrl-C.
  env --default-signal=INT "${lumehop[@]}" study study.json --on slurm --out "${@:2}" &>"$call.txt" &
}
finish() {
  local code=0
  wait $! || code=$?
  echo "exit $code" >>"$call.txt"
}
await() { until grep -qs "$1" "$call.txt" || ! kill -0 $!; do sleep 0.1; done; }

start whole "$first"
finish
cp "$first/results.csv" whole.csv

plans=("$first"/plans/*.json)
rm "${plans[0]}"
SQUEUE_PARTITION=main start again "$first" --partition short --time 7 --mem 600M
finish
squeue --states=all --partition=short --noheader --format='%P %l %m' >limits.txt

start refused "$second" --partition "no such; \$(thing)"
finish

# A partition that is down takes jobs and starts none.
scontrol update PartitionName=main State=DOWN
start interrupted "$second"
await queued
kill -INT $!
finish

start attached "$second"
await queued
scancel "$(squeue --noheader --format=%F | sort -n | sed -n 1p)"
scontrol update PartitionName=main State=UP
finish
