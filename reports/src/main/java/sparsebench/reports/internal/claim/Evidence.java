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
 * @param standIn our solver that ran where the paper has glmnet, or empty
 * @param notes what a reader should know before trusting the verdict
 */
public record Evidence(String ours, ClaimVerdict verdict, String standIn, List<String> notes) {
  static final String NOT_MEASURED = "not measured";

  static Evidence of(String ours, ClaimVerdict verdict) {
    return new Evidence(ours, verdict, "", List.of());
  }

  static Evidence none(String why) {
    return of(NOT_MEASURED, ClaimVerdict.NOT_SETTLED).note(why);
  }

  Evidence note(String note) {
    return new Evidence(
        ours, verdict, standIn, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  Evidence overruled(ClaimVerdict instead, String why) {
    return new Evidence(ours, instead, standIn, notes).note(why);
  }

  Evidence unsettled(String why) {
    return overruled(ClaimVerdict.NOT_SETTLED, why);
  }

  /** States how many measurements the smallest sample has, and whether that is enough. */
  Evidence from(int samples, String noun) {
    String count = Numbers.count(samples, noun);
    return note(
        samples < ClaimVerdict.FEWEST_SAMPLES
            ? "Only " + count + "; a verdict needs " + ClaimVerdict.FEWEST_SAMPLES + "."
            : "From " + count + ".");
  }

  /** Failures are no random sample, so the other trials cannot speak for even one. */
  Evidence needing(Table<TrialResult> trials) {
    int failed = trials.where(TrialResult::failed).size();
    return failed == 0
        ? this
        : unsettled(
            Numbers.count(failed, "trial") + " failed, which might have changed the verdict.");
  }

  /** The same for untimed problems, of which a failed one leaves no rows. */
  Evidence needing(int stored, int planned, String noun) {
    return stored >= planned
        ? this
        : unsettled(
            "%d of its %s failed or did not run, which might have changed the verdict."
                .formatted(planned - stored, Numbers.count(planned, noun)));
  }

  /** Says so if the rival was not the paper's. */
  Evidence against(String rival) {
    Evidence marked = new Evidence(ours, verdict, rival, notes);
    return switch (rival) {
      case "coordinate-full" ->
          marked.note("Our coordinate-full stands in for glmnet, whose method it follows.");
      case "coordinate" ->
          marked.unsettled(
              "Our coordinate does not behave as glmnet does; run glmnet or coordinate-full.");
      default -> this;
    };
  }
}
