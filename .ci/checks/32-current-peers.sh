#!/usr/bin/env bash
# The adapters hold with the peers of scripts/peers.yml, which are newer than Debian's.
set -euo pipefail
source .ci/common.sh

command -v micromamba >/dev/null || fail "micromamba is needed, to install the peers of scripts/peers.yml"
# Not in the scratch folder: R cannot start from a path with a space.
peers=$(mktemp -d)
trap 'rm -rf "$scratch" "$peers"' EXIT
micromamba create -y -q -p "$peers/env" -f scripts/peers.yml

export SPARSEBENCH_RSCRIPT=$peers/env/bin/Rscript SPARSEBENCH_PYTHON=$peers/env/bin/python3
scripts/sparsebench list | grep -E 'glmnet +installed: [5-9]' || fail "conda-forge's glmnet is not the one in use"
mvn -B -ntp -q -Dquick test -pl harness -am -Dtest=AdaptersTest -Dsurefire.failIfNoSpecifiedTests=false \
  -Dpeers=glmnet,r-lars,sklearn-lars,sklearn-cd,liblinear
