package sparsebench.harness.internal.regress;

import java.util.Locale;

/** What became of a benchmark, worst first. */
enum Verdict {
  WRONG,
  TIMED_OUT,
  MORE_WORK,
  SLOWER,
  FAILS_ON_BOTH,
  FIXED,
  INCONCLUSIVE,
  FASTER,
  SAME,
  ONLY_OLD,
  ONLY_NEW;

  boolean isRegression() {
    return this == WRONG || this == TIMED_OUT || this == MORE_WORK || this == SLOWER;
  }

  boolean isOneSided() {
    return this == ONLY_OLD || this == ONLY_NEW;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
