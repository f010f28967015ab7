#!/usr/bin/env bash
# No solver may do more work, or give a worse answer, than .ci/counts-baseline.csv records.
set -euo pipefail
scripts/sparsebench regress --counts --out target/work-counts
