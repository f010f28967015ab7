<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="New: /tmp/junit-12989007822941131358/out. Old: /tmp/junit-12989007822941131358/out/earlier/1." tests="4" failures="2" errors="0" skipped="2">
  <testcase classname="sparsebench.regress" name="study/rival/all settings"><skipped message="inconclusive">verdict: inconclusive; new/old time: 1.000; p: 1.000; pairs: 1; 1 inconclusive</skipped></testcase>
  <testcase classname="sparsebench.regress" name="study/mine/all settings"><failure message="wrong">verdict: wrong; new/old time: 1.050; p: 1.000; pairs: 1; 1 wrong</failure></testcase>
  <testcase classname="sparsebench.regress" name="study/rival/four-lambda0.5"><skipped message="inconclusive">verdict: inconclusive; gap: 2.5e-01 -&gt; 2.5e-01; new/old time: 1.000; p: 1.000; pairs: 1</skipped></testcase>
  <testcase classname="sparsebench.regress" name="study/mine/four-lambda0.5"><failure message="wrong">verdict: wrong; gap: 1.3e-15 -&gt; 2.5e-01; new/old time: 1.050; p: 1.000; pairs: 1; four-lambda0.5-r1 at 8.0: the relative duality gap grew from 1.3e-15 to 2.5e-01</failure></testcase>
</testsuite>
