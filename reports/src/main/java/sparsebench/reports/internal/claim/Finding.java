package sparsebench.reports.internal.claim;

import java.util.List;
import java.util.stream.Stream;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Table;

/**
 * What was measured for a claim.
 *
 * @param ours the estimate, with its 95% interval in brackets
 * @param standIn whether {@code coordinate} ran where the paper has glmnet
 * @param notes what a reader should know before trusting the verdict
 */
public record Finding(String ours, Verdict verdict, boolean standIn, List<String> notes) {
  /** Failures are seldom a random sample, so beyond this share the rest cannot speak for them. */
  private static final double MOST_FAILED = 0.1;

  static Finding of(String ours, Verdict verdict) {
    return new Finding(ours, verdict, false, List.of());
  }

  static Finding none(String why) {
    return of("not measured", Verdict.NOT_SETTLED).note(why);
  }

  Finding note(String note) {
    return new Finding(
        ours, verdict, standIn, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  Finding unsettled(String why) {
    return new Finding(ours, Verdict.NOT_SETTLED, standIn, notes).note(why);
  }

  /** States how many measurements the smallest sample has, and whether that is enough. */
  Finding from(int samples, String noun) {
    String count = Numbers.count(samples, noun);
    return note(
        samples < Verdict.FEWEST_SAMPLES
            ? "Only " + count + "; a verdict needs " + Verdict.FEWEST_SAMPLES + "."
            : "From " + count + ".");
  }

  /** Accounts for failures among the trials that the claim rests on. */
  Finding despite(Table trials) {
    int failed = trials.failed().size();
    String count = failed + " of its " + Numbers.count(trials.size(), "trial") + " failed";
    if (failed > MOST_FAILED * trials.size()) {
      return unsettled(count + ", too many to judge by the rest.");
    }
    return failed == 0 ? this : note(count + " and are left out.");
  }

  /** Says so if the rival was not the paper's. */
  Finding against(String rival) {
    return rival.equals("coordinate")
        ? new Finding(ours, verdict, true, notes)
            .note("Our coordinate stands in for glmnet, so this says nothing of glmnet itself.")
        : this;
  }
}
