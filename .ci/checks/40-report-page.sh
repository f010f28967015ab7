#!/usr/bin/env bash
# Opens a report in headless Chromium, away from its folder, as a colleague would.
set -euo pipefail

# The tests of the reports module leave this page, which has every kind of figure and hostile names.
page=${1:-reports/target/sample-run/index.html}
browser=${CHROMIUM:-$(command -v chromium || command -v chromium-browser || true)}
[[ -n $browser ]] || { echo "Install chromium, or set CHROMIUM to its path" >&2; exit 1; }
[[ -f $page ]] || { echo "$page is missing: run mvn verify first" >&2; exit 1; }

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The probe goes in before anything else, so that it hears every error and every blocked request.
{ echo '<script>'; cat .ci/checks/report-page-probe.js; echo '</script>'; } >"$work/probe.html"
sed "/^<meta charset/r $work/probe.html" "$page" >"$work/index.html"

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync "--user-data-dir=$work/profile")
((EUID != 0)) || flags+=(--no-sandbox)
"$browser" "${flags[@]}" --dump-dom "file://$work/index.html" >"$work/dom.html" 2>"$work/log" ||
  { cat "$work/log" >&2; exit 1; }

outcome=$(sed -n 's/.*<output id="probe">\(.*\)<\/output>.*/\1/p' "$work/dom.html")
echo "${outcome:-The page did not finish loading}"
[[ $outcome == "The page works"* ]]
