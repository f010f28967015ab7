package sparsebench.harness.internal.regress;

import sparsebench.harness.internal.timing.SolveFailure;

/** A benchmark that failed on one side while it was timed. */
final class TimingFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Benchmark benchmark;
  final boolean onNewSide;
  final Verdict verdict;

  TimingFailure(Benchmark benchmark, boolean onNewSide, SolveFailure cause) {
    super(cause.getMessage(), cause);
    this.benchmark = benchmark;
    this.onNewSide = onNewSide;
    Verdict ofNewSide = cause.timedOut() ? Verdict.TIMED_OUT : Verdict.WRONG;
    this.verdict = onNewSide ? ofNewSide : Verdict.INCONCLUSIVE;
  }
}
