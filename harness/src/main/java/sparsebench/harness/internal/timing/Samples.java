package sparsebench.harness.internal.timing;

import java.util.ArrayList;
import java.util.List;

/** Sorts the samples of one case into warm-up and those that count. */
final class Samples {

  private static final int MOST_KEPT = 5;
  private static final int MOST_DISCARDED = 100;

  /**
   * Vector code that has been deoptimized runs a hundred times slower, with the JIT idle, until it
   * is hot again. So after each compilation this much CPU time must pass without another. The
   * samples that are kept count towards it.
   */
  static final double SETTLING_SECONDS = 0.1;

  /** Far longer than it takes to bring a small problem into the caches. */
  private static final double COLD_SECONDS = 0.001;

  private static final double LONGEST_WARM_UP_SECONDS = 20;

  private final double budget;
  private final List<CaseReport.Sample> kept = new ArrayList<>();
  private double secondsKept;
  private int discarded;
  private double secondsDiscarded;
  private double secondsToSettle;

  Samples(double budget) {
    this.budget = budget;
  }

  /** How long the next sample should repeat the solve. */
  double nextSeconds() {
    return Math.max(secondsToSettle, budget / MOST_KEPT);
  }

  void add(CaseReport.Sample sample, Clocks spent) {
    if (isWarmUp(spent)) {
      discard(spent);
      secondsToSettle =
          spent.isSteady() ? secondsToSettle - spent.cpu() : SETTLING_SECONDS - budget;
      // What came before a compilation was timed on code that has now been replaced.
      kept.clear();
      secondsKept = 0;
    } else if (spent.grewHeap() && mayDiscard()) {
      discard(spent);
    } else {
      secondsToSettle = 0;
      kept.add(sample);
      secondsKept += spent.wall();
    }
  }

  boolean areEnough() {
    return kept.size() == MOST_KEPT || secondsKept >= budget;
  }

  List<CaseReport.Sample> kept() {
    return List.copyOf(kept);
  }

  private void discard(Clocks spent) {
    discarded++;
    secondsDiscarded += spent.wall();
  }

  private boolean mayDiscard() {
    return discarded < MOST_DISCARDED
        && (discarded < 3 || secondsDiscarded < LONGEST_WARM_UP_SECONDS);
  }

  private boolean isWarmUp(Clocks spent) {
    if (!mayDiscard()) {
      return false;
    }
    boolean isFirst = discarded == 0 && kept.isEmpty();
    // Cold caches and slow code at its start are a negligible share of a long sample.
    boolean isLong =
        spent.cpu() >= 2 * Math.max(budget, secondsToSettle > 0 ? SETTLING_SECONDS : COLD_SECONDS);
    return !spent.isSteady() || ((isFirst || secondsToSettle > 0) && !isLong);
  }
}
