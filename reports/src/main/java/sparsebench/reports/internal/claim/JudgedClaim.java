package sparsebench.reports.internal.claim;

import java.util.List;
import java.util.Optional;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Run;

/**
 * A claim with what one run found.
 *
 * @param tested whether the run had the experiment that the claim needs
 */
public record JudgedClaim(Claim claim, Evidence finding, boolean tested) {
  /** What every rule takes for granted. */
  public static final String METHOD =
      "Brackets hold 95% confidence intervals (Student's t; ratios are geometric means). A claim is"
          + " not settled if its interval straddles the rule's threshold, if it rests on fewer than"
          + " three measurements, or if a trial failed that might have changed it.";

  private static final List<Claim> CLAIMS =
      List.of(
          PeakClaim.PEAK,
          SpeedClaims.PRECISION_FOR_FREE,
          SpeedClaims.CORRELATION,
          AnswerClaims.FENCHEL,
          AnswerClaims.MARKERS,
          AnswerClaims.SUPPORT,
          PredictionClaim.PREDICTION,
          SpeedClaims.FACTOR_OF_TEN);

  /** All the claims, judged. */
  public static List<JudgedClaim> of(Run run) {
    return CLAIMS.stream().map(claim -> judge(claim, run.experimentOf(claim.kind()))).toList();
  }

  private static JudgedClaim judge(Claim claim, Optional<ExperimentResults> source) {
    if (source.isEmpty()) {
      Evidence none = Evidence.none("It needs the experiment " + claim.kind() + ".");
      return new JudgedClaim(
          claim, claim.equals(AnswerClaims.FENCHEL) ? AnswerClaims.THEOREM_ALONE : none, false);
    }
    ExperimentResults experiment = source.get();
    Evidence finding = claim.judge().apply(experiment);
    if (!experiment.plan().leftOut().isBlank()) {
      finding = finding.note("Left out of this run: " + experiment.plan().leftOut());
    }
    if (experiment.isPartial()) {
      finding = finding.note("The experiment is unfinished: " + experiment.progress() + ".");
    }
    if (!experiment.plan().name().equals(claim.kind())) {
      finding =
          finding.note(
              "Judged on " + experiment.plan().name() + ", which may not be the paper's design.");
    }
    return new JudgedClaim(claim, finding, true);
  }

  /** Whether the run has any evidence for or against it. */
  public boolean isMeasured() {
    return tested && !finding.ours().equals(Evidence.NOT_MEASURED);
  }

  /** The verdict, marked if it is not about the paper's rival. */
  public String verdict() {
    String standIn = finding.standIn();
    return finding.verdict().words() + (standIn.isEmpty() ? "" : " (" + standIn + " for glmnet)");
  }

  /** One line for a terminal. */
  public String line() {
    return claim.title() + ": " + verdict() + "; " + finding.ours();
  }

  /** The claims as a table, with or without their rules and notes. */
  public static Grid grid(List<JudgedClaim> judgements, boolean withMethod) {
    List<String> header = List.of("Claim", "Paper", "Ours", "Verdict", "Notes", "Rule");
    int columns = withMethod ? header.size() : header.indexOf("Notes");
    return new Grid(
        header.subList(0, columns),
        judgements.stream().map(judgement -> judgement.cells().subList(0, columns)).toList());
  }

  private List<Object> cells() {
    String notes = String.join(" ", finding.notes());
    return List.of(claim.title(), claim.paper(), finding.ours(), verdict(), notes, claim.rule());
  }

  /** The table of claims, then each one's rule and notes. */
  public static String markdown(List<JudgedClaim> judgements) {
    Grid rules = new Grid("Claim", "Rule", "Notes");
    judgements.forEach(
        j -> rules.add(j.claim.title(), j.claim.rule(), String.join(" ", j.finding.notes())));
    return grid(judgements, false).markdown() + "\n" + METHOD + "\n\n" + rules.markdown();
  }
}
