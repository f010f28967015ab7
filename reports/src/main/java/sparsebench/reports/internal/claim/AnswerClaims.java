package sparsebench.reports.internal.claim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import sparsebench.reports.internal.results.TableRow.IterationGaps;
import sparsebench.reports.internal.results.TableRow.PathErrors;
import sparsebench.reports.internal.results.TableRow.SelectedMarker;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** The claims that depend on the answers alone, and so not on the machine. */
final class AnswerClaims {
  static final Claim FENCHEL =
      new Claim(
          "Fenchel's gap is tighter early",
          "convergence",
          "Fenchel's gap is more accurate than Proposition 1 for rough solutions (Figure 4)",
          "Divide Proposition 1's bound by Fenchel's over the first half of each penalty's"
              + " iterations, and average within each replicate. Holds if the interval is above 1,"
              + " and does not if it is below 1.",
          AnswerClaims::fenchel);

  static final Claim MARKERS =
      new Claim(
          "The rough solver selects more markers",
          "qtl",
          "169 markers from glmnet against 156 from the exact solver (Figure 5)",
          "Subtract the exact solver's count of markers from the rough solver's. On simulated"
              + " panels, holds if the interval is above 0, and does not if none of it is. On a"
              + " user's panel the counts have no sampling error, and their sign decides.",
          AnswerClaims::markers);

  static final Claim SUPPORT =
      new Claim(
          "Precision improves support recovery",
          "support",
          "The more accurate the solution, the lower the support error (Figure 8)",
          "Subtract the exact solver's support error from that at low precision, averaged along"
              + " the path. Holds if the interval is above 0 at every n/p. Does not hold if, at"
              + " some n/p, none of it is.",
          AnswerClaims::support);

  private AnswerClaims() {}

  private static Evidence fenchel(ExperimentResults experiment) {
    Table<IterationGaps> iterations = experiment.table(IterationGaps.class);
    Spread ratio = earlyRatio(iterations, IterationGaps::proposition1);
    if (ratio.count() == 0) {
      return Evidence.none("No iteration before convergence was recorded.");
    }
    return Evidence.of(
            "Proposition 1's bound is " + ratio.brief() + " times Fenchel's",
            ClaimVerdict.above(ratio, 1))
        .note(
            "Its vanishing form is "
                + earlyRatio(iterations, IterationGaps::vanishing).brief()
                + " times Fenchel's.")
        .note("Fenchel's gap is computed with the corrected formula.")
        .from(ratio.count(), "replicate");
  }

  private static Spread earlyRatio(
      Table<IterationGaps> iterations, ToDoubleFunction<IterationGaps> bound) {
    ToDoubleFunction<Table<IterationGaps>> early =
        replicate ->
            Spread.geometricMean(
                    replicate.split(IterationGaps::lambdaIndex).stream()
                        .flatMap(solve -> solve.rows().stream().limit(solve.size() / 2))
                        .mapToDouble(row -> bound.applyAsDouble(row) / row.fenchel())
                        .toArray())
                .centre();
    return Spread.geometricMean(iterations.grouped(IterationGaps::replicate).numbers(early));
  }

  private static Evidence markers(ExperimentResults experiment) {
    Table<SelectedMarker> markers = experiment.table(SelectedMarker.class);
    var panels =
        markers
            .grouped(SelectedMarker::replicate)
            .where(p -> p.distinct(SelectedMarker::role).size() == 2);
    if (panels.isEmpty()) {
      return Evidence.none("No panel has markers from both solvers.");
    }
    Spread rough = Spread.mean(panels.numbers(panel -> count(panel, "rough")));
    Spread exact = Spread.mean(panels.numbers(panel -> count(panel, "exact")));
    Spread more =
        Spread.mean(panels.numbers(panel -> count(panel, "rough") - count(panel, "exact")));
    SelectedMarker first = markers.where(SelectedMarker::role, "rough").first();
    String ours =
        Numbers.brief(rough.centre())
            + " from "
            + first.solver()
            + " against "
            + Numbers.brief(exact.centre())
            + ", a difference of "
            + more.brief();
    Evidence finding =
        first.simulated()
            ? Evidence.of(ours, ClaimVerdict.above(more, 0))
                .note("The panels are simulated, not the paper's.")
                .from(more.count(), "panel")
            : Evidence.of(ours, more.centre() > 0 ? ClaimVerdict.HOLDS : ClaimVerdict.DOES_NOT_HOLD)
                .note("This is true of " + first.data() + ", and may not be of other panels.");
    return finding.against(first.solver()).countingFailures(experiment.trials());
  }

  private static int count(Table<SelectedMarker> panel, String role) {
    return panel.where(SelectedMarker::role, role).size();
  }

  private static Evidence support(ExperimentResults experiment) {
    Table<PathErrors> errors = experiment.table(PathErrors.class);
    List<Spread> gains = new ArrayList<>();
    List<String> along = new ArrayList<>();
    List<String> atBest = new ArrayList<>();
    for (Table<PathErrors> size : errors.split(PathErrors::p, PathErrors::n)) {

      Spread gain = gain(size, path -> Spread.mean(path).centre());
      gains.add(gain);
      if (gain.count() > 0) {
        String at = " at n/p = " + Numbers.brief((double) size.first().n() / size.first().p());
        along.add(gain.brief() + at);
        atBest.add(gain(size, path -> Arrays.stream(path).min().orElse(Double.NaN)).brief() + at);
      }
    }
    if (along.isEmpty()) {
      return Evidence.none("No replicate has both the exact and the low-precision path.");
    }
    return Evidence.of(
            "low precision adds this many points of error: " + String.join("; ", along),
            ClaimVerdict.all(gains.stream().map(gain -> ClaimVerdict.above(gain, 0)).toList()))
        .note("With each path at its best penalty: " + String.join("; ", atBest) + ".")
        .from(gains.stream().mapToInt(Spread::count).min().orElse(0), "replicate")
        .against(errors.where(PathErrors::label, "low").first().solver())
        .countingFailures(
            experiment
                .trialsOf("quadratic")
                .and(experiment.trials().where(t -> t.label().equals("low"))));
  }

  /** In percentage points, how much lower the exact path's support error is. */
  private static Spread gain(Table<PathErrors> size, ToDoubleFunction<double[]> summary) {
    ToDoubleFunction<Table<PathErrors>> points =
        path -> 100 * summary.applyAsDouble(path.joined(PathErrors::supportError));
    return Spread.mean(
        size.grouped(PathErrors::replicate)
            .numbers(
                paths ->
                    points.applyAsDouble(paths.where(PathErrors::label, "low"))
                        - points.applyAsDouble(paths.where(PathErrors::label, "exact"))));
  }
}
