package sparsebench.reports.internal.claim;

import java.util.List;
import java.util.stream.Stream;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Table;

/**
 * What was measured for a claim.
 *
 * @param ours the estimate, with its 95% interval in brackets
 * @param standIn whether {@code coordinate} ran where the paper has glmnet
 * @param notes what a reader should know before trusting the verdict
 */
public record Evidence(String ours, ClaimVerdict verdict, boolean standIn, List<String> notes) {
  /** Failures are seldom a random sample, so beyond this share the rest cannot speak for them. */
  private static final double MOST_FAILED = 0.1;

  static Evidence of(String ours, ClaimVerdict verdict) {
    return new Evidence(ours, verdict, false, List.of());
  }

  static Evidence none(String why) {
    return of("not measured", ClaimVerdict.NOT_SETTLED).note(why);
  }

  Evidence note(String note) {
    return new Evidence(
        ours, verdict, standIn, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  Evidence unsettled(String why) {
    return new Evidence(ours, ClaimVerdict.NOT_SETTLED, standIn, notes).note(why);
  }

  /** States how many measurements the smallest sample has, and whether that is enough. */
  Evidence from(int samples, String noun) {
    String count = Numbers.count(samples, noun);
    return note(
        samples < ClaimVerdict.FEWEST_SAMPLES
            ? "Only " + count + "; a verdict needs " + ClaimVerdict.FEWEST_SAMPLES + "."
            : "From " + count + ".");
  }

  /** Accounts for failures among the trials that the claim rests on. */
  Evidence countingFailures(Table<TrialResult> trials) {
    int failed = trials.where(TrialResult::failed).size();
    String count = failed + " of its " + Numbers.count(trials.size(), "trial") + " failed";
    if (failed > MOST_FAILED * trials.size()) {
      return unsettled(count + ", too many to judge by the rest.");
    }
    return failed == 0 ? this : note(count + " and are left out.");
  }

  /** Says so if the rival was not the paper's. */
  Evidence against(String rival) {
    return rival.equals("coordinate")
        ? new Evidence(ours, verdict, true, notes)
            .note("Our coordinate stands in for glmnet, so this says nothing of glmnet itself.")
        : this;
  }
}
