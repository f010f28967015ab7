package sparsebench.harness.internal.regress;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Judges answers, then work.
 *
 * @param operationSlack the share by which iterations, dot products or factor updates may grow
 * @param allocationSlack the same for bytes allocated
 * @param strictOnWork whether more work is a regression even where it repairs the answer, as it is
 *     when counts are all that is judged
 */
record Judge(double operationSlack, double allocationSlack, boolean strictOnWork) {
  /** Relative gaps below this are rounding error, whose size says nothing about a change. */
  static final double GAP_FLOOR = 1e-10;

  /** An exact answer in place of one this far off is a repair, whatever work it takes. */
  private static final double NO_ANSWER_GAP = 0.1;

  /** A first-order solver ends wherever its last step lands, so its gap moves with rounding. */
  private static final double GAP_FACTOR = 2;

  /** One more field in a shared class would otherwise earn every benchmark a line of detail. */
  private static final double NOTABLE_ALLOCATION = 0.001;

  /** A side that lacks the benchmark is null. */
  Finding judge(String name, @Nullable Outcome before, @Nullable Outcome after) {
    if (after == null) {
      return Finding.of(name, Verdict.ONLY_OLD, "");
    }
    // A problem that the old side never tried excuses no failure of the new one.
    boolean untried = before != null && before.state() == Outcome.State.UNTRIED;
    if (untried && after.isSolved()) {
      return Finding.of(name, Verdict.ONLY_NEW, "the old side was given up after its timeouts");
    } else if (untried && after.state() != Outcome.State.UNTRIED) {
      return Finding.of(
          name, after.failure(), "failure where the old side was not tried: " + after.cause());
    }
    if (before == null || before.state() == Outcome.State.REFUSED) {
      return after.isSolved()
          ? Finding.of(
              name, Verdict.ONLY_NEW, before == null ? "" : "the old side " + before.cause())
          : Finding.of(name, after.failure(), "new failure: " + after.cause());
    }
    if (!after.isSolved()) {
      return before.isSolved()
          ? Finding.of(name, after.failure(), "new failure: " + after.cause())
          : Finding.of(name, Verdict.FAILS_ON_BOTH, after.cause());
    }
    if (!before.isSolved()) {
      return Finding.of(name, Verdict.FIXED, "the old side failed: " + before.cause());
    }
    String gaps = gap(before) + " -> " + gap(after);
    if (after.gap() > GAP_FLOOR && after.gap() > GAP_FACTOR * before.gap()) {
      String detail = "the relative duality gap grew from " + gap(before) + " to " + gap(after);
      return new Finding(name, Verdict.WRONG, gaps, "", Optional.empty(), detail);
    }
    if (!strictOnWork && before.gap() > NO_ANSWER_GAP && after.gap() <= GAP_FLOOR) {
      return new Finding(
          name, Verdict.FIXED, gaps, "", Optional.empty(), "the old answer was far from optimal");
    }
    return work(name, gaps, before, after);
  }

  private Finding work(String name, String gaps, Outcome before, Outcome after) {
    List<String> changes = new ArrayList<>();
    Verdict verdict = Verdict.SAME;
    String summary = "";
    double largest = -1;
    for (Count count : Count.values()) {
      Long was = before.counts().get(count);
      Long now = after.counts().get(count);
      if (was == null || now == null) {
        continue;
      }
      double growth = (now - was) / Math.max(1.0, (double) was);
      boolean excessive =
          growth > (count == Count.ALLOCATED_BYTES ? allocationSlack : operationSlack);
      String change = String.format(Locale.ROOT, "%+.1f%% %s", 100 * growth, count.label());
      double notable = count == Count.ALLOCATED_BYTES ? NOTABLE_ALLOCATION : 0;
      if (excessive || Math.abs(growth) > notable) {
        changes.add(count.label() + " " + was + " -> " + now);
      }
      // A count that grew too much is shown before any that fell.
      double rank = excessive ? 1 + growth : Math.min(1, Math.abs(growth));
      if (rank > largest) {
        largest = rank;
        summary = growth == 0 ? "same" : change;
      }
      verdict = excessive ? Verdict.MORE_WORK : verdict;
    }
    return new Finding(name, verdict, gaps, summary, Optional.empty(), String.join(", ", changes));
  }

  private static String gap(Outcome outcome) {
    return Double.isNaN(outcome.gap()) ? "?" : String.format(Locale.ROOT, "%.1e", outcome.gap());
  }
}
