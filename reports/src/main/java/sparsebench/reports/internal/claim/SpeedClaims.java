package sparsebench.reports.internal.claim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.SpeedRatios;
import sparsebench.reports.internal.table.SpeedRatios.Situation;
import sparsebench.reports.internal.table.SpeedRatios.Surface;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** The claims about time. As machines differ, a ratio is held to half the paper's or twice it. */
final class SpeedClaims {
  static final Claim PEAK =
      new Claim(
          "Up to 300 times faster",
          "speed-ratio",
          "quadratic is up to 300 times faster than coordinate and proximal (Figure 6)",
          "Take the cell of the heat maps with the largest time ratio. Holds if its interval is"
              + " above 150, half the paper's figure. Does not hold if it is below 150 and the run"
              + " has the paper's hardest map (p = 100, n = 50, s = 30, rho = 0.8) for both rivals.",
          SpeedClaims::peak);

  static final Claim PRECISION_FOR_FREE =
      new Claim(
          "Machine precision in the time of a rough answer",
          "accuracy-cpu",
          "D near 1e-14 in about the time of glmnet's rough answers (Figure 7, Table 1)",
          "Divide quadratic's CPU time by that of glmnet at its default threshold, or else of"
              + " coordinate at its loosest. Holds if the interval is below 2 at every size, and"
              + " every D is under 1e-10 (on a user's data, every relative gap). Does not hold if"
              + " the interval is above 2 at some size, or quadratic once misses that precision.",
          SpeedClaims::precisionForFree);

  static final Claim CORRELATION =
      new Claim(
          "Little sensitivity to correlation",
          "accuracy-cpu",
          "The exact solver's time does not depend on rho, unlike glmnet's (Figure 7)",
          "Divide quadratic's CPU time at the highest rho by that at the lowest, for each size and"
              + " replicate. Holds if the interval is between 1/2 and 2, and does not if it is"
              + " wholly outside.",
          SpeedClaims::correlation);

  static final Claim FACTOR_OF_TEN =
      new Claim(
          "High precision costs a first-order solver ten times more",
          "support",
          "glmnet at high precision is about ten times slower: 64 ms against 8 ms (Table 1)",
          "Divide the time at high precision by quadratic's on the same problem. Holds if the"
              + " interval is above 5, half the paper's figure, and does not if it is below 5.",
          SpeedClaims::factorOfTen);

  private static final List<String> FIRST_ORDER = List.of("coordinate", "proximal");
  private static final double MACHINE_PRECISION = 1e-10;

  private record Peak(Surface surface, Spread ratio) {}

  private SpeedClaims() {}

  private static Evidence peak(ExperimentResults experiment) {
    SpeedRatios ratios = experiment.speedRatios();
    List<Peak> cells = new ArrayList<>();
    for (Surface surface : ratios.surfaces()) {
      if (FIRST_ORDER.contains(surface.solver())) {
        ratios.cells(surface).values().forEach(ratio -> cells.add(new Peak(surface, ratio)));
      }
    }
    if (cells.isEmpty()) {
      return Evidence.none("No problem has times for both quadratic and a first-order solver.");
    }
    Peak peak =
        cells.stream().max(Comparator.comparingDouble(c -> c.ratio().centre())).orElseThrow();
    Surface at = peak.surface();
    long ahead = cells.stream().filter(cell -> cell.ratio().centre() > 1).count();
    Evidence finding =
        Evidence.of(
                "up to " + peak.ratio().brief() + " times faster than " + at.solver(),
                ClaimVerdict.above(peak.ratio(), 150))
            .note("The peak is at " + at.situation() + ", rho = " + Numbers.brief(at.rho()) + ".")
            .note("The largest of many noisy cells tends to overstate.")
            .note("In " + 100 * ahead / cells.size() + "% of all cells, quadratic is the faster.")
            .from(peak.ratio().count(), "replicate");
    boolean hardest =
        FIRST_ORDER.stream()
            .allMatch(
                rival -> ratios.surfaces().contains(new Surface(Situation.PAPER, 0.8, rival)));
    if (finding.verdict() == ClaimVerdict.DOES_NOT_HOLD && !hardest) {
      finding = finding.unsettled("The run lacks the paper's hardest map.");
    }
    return finding.countingFailures(experiment.trials());
  }

  private static String rival(Table<TrialResult> trials) {
    return trials.distinct(TrialResult::solver).contains("glmnet") ? "glmnet" : "coordinate";
  }

  private static Table<TrialResult> rough(Table<TrialResult> trials) {
    Table<TrialResult> rival = trials.where(TrialResult::solver, rival(trials));
    Table<TrialResult> atDefault =
        rival.where(row -> row.solver().equals("glmnet") && row.label().equals("default"));
    var sweep = rival.where(row -> row.tolerance() > 0).along(TrialResult::tolerance);
    return atDefault.isEmpty() && !sweep.isEmpty()
        ? sweep.getOrDefault(sweep.lastKey(), Table.empty())
        : atDefault;
  }

  private static Evidence precisionForFree(ExperimentResults experiment) {
    Table<TrialResult> quadratic = experiment.trialsOf("quadratic");
    Table<TrialResult> rough = rough(experiment.trials());
    String rival = rival(experiment.trials());
    List<Spread> ratios = new ArrayList<>();
    List<String> bySize = new ArrayList<>();
    for (Table<TrialResult> size : quadratic.split(Numbers::size)) {
      Spread ratio =
          Spread.geometricMean(
              size.where(TrialResult::ok)
                  .ratiosTo(
                      rough.where(TrialResult::ok), TrialResult::problem, TrialResult::cpuOrWall));
      ratios.add(ratio);
      if (ratio.count() > 0) {
        bySize.add(ratio.brief() + " at " + Numbers.size(size.first()));
      }
    }
    if (bySize.isEmpty()) {
      return Evidence.none("No problem has times for both quadratic and " + rival + ".");
    }
    // D has the units of the objective, which are arbitrary for a user's data.
    boolean simulated = quadratic.first().data().isEmpty();
    ToDoubleFunction<TrialResult> measure = simulated ? TrialResult::distance : TrialResult::gap;
    double worst =
        Arrays.stream(quadratic.where(TrialResult::ok).numbers(measure)).max().orElse(Double.NaN);
    ClaimVerdict speed =
        ClaimVerdict.all(ratios.stream().map(r -> ClaimVerdict.within(r, 0, 2)).toList());
    ClaimVerdict precision =
        Double.isNaN(worst)
            ? ClaimVerdict.NOT_SETTLED
            : worst < MACHINE_PRECISION ? ClaimVerdict.HOLDS : ClaimVerdict.DOES_NOT_HOLD;
    String error = simulated ? "D" : "gap";
    return Evidence.of(
            error
                + " at most "
                + Numbers.brief(worst)
                + "; time over "
                + rival
                + "'s: "
                + String.join("; ", bySize),
            ClaimVerdict.all(List.of(speed, precision)))
        .note(
            "The rough answers have a median "
                + error
                + " of "
                + Numbers.brief(rough.where(TrialResult::ok).median(measure))
                + ".")
        .from(ratios.stream().mapToInt(Spread::count).min().orElse(0), "problem")
        .against(rival)
        .countingFailures(quadratic.and(rough));
  }

  private static Evidence correlation(ExperimentResults experiment) {
    Table<TrialResult> simulated = experiment.trials().where(row -> row.rho() >= 0);
    Table<TrialResult> quadratic = simulated.where(TrialResult::solver, "quadratic");
    var levels = quadratic.along(TrialResult::rho);
    if (levels.size() < 2) {
      return Evidence.none("It needs quadratic on simulated data at two correlations or more.");
    }
    double low = levels.firstKey();
    double high = levels.lastKey();
    Spread ratio = slowdown(quadratic, low, high);
    if (ratio.count() == 0) {
      return Evidence.none("No replicate has times at both the lowest and the highest rho.");
    }
    String span = " times as long at rho = " + Numbers.brief(high) + " as at " + Numbers.brief(low);
    Evidence finding = Evidence.of(ratio.brief() + span, ClaimVerdict.within(ratio, 0.5, 2));
    String rival = rival(simulated);
    Spread rivals = slowdown(simulated.where(TrialResult::solver, rival), low, high);
    if (rivals.count() > 0) {
      finding =
          finding.note(
              "Over its tolerances, " + rival + " takes " + rivals.brief() + " times as long.");
    }
    return finding.from(ratio.count(), "pair").countingFailures(quadratic);
  }

  /** One ratio for each size and replicate, since trials of one problem are not independent. */
  private static Spread slowdown(Table<TrialResult> solver, double low, double high) {
    Table<Table<TrialResult>> pairs =
        solver
            .where(TrialResult::ok)
            .grouped(
                t -> Arrays.asList(t.penalty(), t.p(), t.n(), t.s(), t.lambda2(), t.replicate()));
    ToDoubleFunction<Table<TrialResult>> ratio = rows -> time(rows, high) / time(rows, low);
    return Spread.geometricMean(
        pairs.numbers(
            pair ->
                Spread.geometricMean(pair.grouped(TrialResult::tolerance).numbers(ratio))
                    .centre()));
  }

  private static double time(Table<TrialResult> rows, double rho) {
    return rows.where(row -> row.rho() == rho).median(TrialResult::cpuOrWall);
  }

  private static Evidence factorOfTen(ExperimentResults experiment) {
    Table<TrialResult> quadratic = experiment.trialsOf("quadratic");
    Table<TrialResult> high = experiment.trials().where(TrialResult::label, "high");
    Spread ratio =
        Spread.geometricMean(
            high.where(TrialResult::ok)
                .ratiosTo(
                    quadratic.where(TrialResult::ok), TrialResult::problem, TrialResult::seconds));
    if (ratio.count() == 0) {
      return Evidence.none("No problem has times for both quadratic and high precision.");
    }
    String rival = high.first().solver();
    return Evidence.of(
            rival + " takes " + ratio.brief() + " times as long", ClaimVerdict.above(ratio, 5))
        .note(
            "Its median D is "
                + Numbers.brief(high.where(TrialResult::ok).median(TrialResult::distance))
                + "; the paper has 0.0147.")
        .from(ratio.count(), "problem")
        .against(rival)
        .countingFailures(quadratic.and(high));
  }
}
