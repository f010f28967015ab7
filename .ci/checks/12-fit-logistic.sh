#!/usr/bin/env bash
# Holds `fit --loss logistic` to outside objectives, on dense and sparse data, in a 2 GB heap.
set -euo pipefail
source .ci/common.sh

expect_reference_objectives logistic.csv 2g --loss logistic
