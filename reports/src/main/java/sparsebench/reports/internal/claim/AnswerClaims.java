package sparsebench.reports.internal.claim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import sparsebench.reports.internal.results.TableRow.HeldOutError;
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
          "By algebra, Fenchel's gap is never above Proposition 1's bound or its vanishing form, so"
              + " no measurement decides this. The ratio only shows by how much: it is over the"
              + " first half of each penalty's iterations, averaged within each replicate.",
          AnswerClaims::fenchel);

  static final Evidence THEOREM_ALONE = Evidence.of("not measured", ClaimVerdict.THEOREM);

  static final Claim MARKERS =
      new Claim(
          "The rough solver selects more markers",
          "qtl",
          "169 markers from glmnet against 156 from the exact solver (Figure 5)",
          "Subtract the exact solver's count of distinct markers from the rough solver's; copies"
              + " of one marker count once. On simulated panels, holds if the interval is above 0,"
              + " and does not if none of it is. On a user's panel the counts have no sampling"
              + " error, and their sign decides.",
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
      return THEOREM_ALONE.note("No iteration before convergence was recorded.");
    }
    return Evidence.of(
            "Proposition 1's bound is " + ratio.brief() + " times Fenchel's", ClaimVerdict.THEOREM)
        .note(
            "Its vanishing form is "
                + earlyRatio(iterations, IterationGaps::vanishing).brief()
                + " times Fenchel's.")
        .note("Fenchel's gap is computed with the corrected formula.")
        .note("From " + Numbers.count(ratio.count(), "replicate") + ".");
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
    Table<SelectedMarker> rough = markers.where(SelectedMarker::role, "rough");
    if (rough.isEmpty()) {
      return Evidence.none("No panel has markers from the rough solver.");
    }
    // A panel on which nothing is selected counts too. One with exact markers alone has failed.
    Table<Table<SelectedMarker>> panels =
        new Table<>(
                experiment.table(HeldOutError.class).distinct(HeldOutError::replicate).stream()
                    .map(replicate -> markers.where(marker -> marker.replicate() == replicate))
                    .toList())
            .where(
                panel -> panel.isEmpty() || !panel.where(SelectedMarker::role, "rough").isEmpty());
    SelectedMarker first = rough.first();
    Counts all = Counts.of(panels, marker -> true);
    Counts distinct = Counts.of(panels, SelectedMarker::isDistinct);
    String ours =
        first.copy() == null
            ? all.brief(" from " + first.solver())
            : distinct.brief(" distinct from " + first.solver())
                + "; with copies, "
                + all.brief("");
    Spread more = distinct.more();
    Evidence finding =
        first.simulated()
            ? Evidence.of(ours, ClaimVerdict.above(more, 0))
                .note("The panels are simulated, not the paper's.")
                .from(more.count(), "panel")
            : Evidence.of(ours, more.centre() > 0 ? ClaimVerdict.HOLDS : ClaimVerdict.DOES_NOT_HOLD)
                .note("This is true of " + first.data() + ", and may not be of other panels.");
    if (first.copy() == null) {
      finding = finding.unsettled("This run did not record which markers are copies; repeat it.");
    }
    return finding
        .against(first.solver())
        .needing(panels.size(), experiment.plan().plannedProblems(), "panel");
  }

  /** The mean number of markers that each solver selects, and the difference. */
  private record Counts(double rough, double exact, Spread more) {
    static Counts of(Table<Table<SelectedMarker>> panels, Predicate<SelectedMarker> counted) {
      ToDoubleFunction<Table<SelectedMarker>> rough =
          panel -> panel.where(SelectedMarker::role, "rough").where(counted).size();
      ToDoubleFunction<Table<SelectedMarker>> exact =
          panel -> panel.where(SelectedMarker::role, "exact").where(counted).size();
      return new Counts(
          Spread.mean(panels.numbers(rough)).centre(),
          Spread.mean(panels.numbers(exact)).centre(),
          Spread.mean(
              panels.numbers(panel -> rough.applyAsDouble(panel) - exact.applyAsDouble(panel))));
    }

    String brief(String ofRough) {
      return "%s%s against %s, a difference of %s"
          .formatted(Numbers.brief(rough), ofRough, Numbers.brief(exact), more.brief());
    }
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
        .needing(
            gains.stream().mapToInt(Spread::count).sum(),
            experiment.plan().plannedProblems(),
            "problem");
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
