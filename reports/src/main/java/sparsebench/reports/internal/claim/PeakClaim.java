package sparsebench.reports.internal.claim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.SpeedRatios;
import sparsebench.reports.internal.table.SpeedRatios.Situation;
import sparsebench.reports.internal.table.SpeedRatios.Surface;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** Figure 6's claim, which is about the largest time ratio of all. */
final class PeakClaim {
  static final Claim PEAK =
      new Claim(
          "Up to 300 times faster",
          "speed-ratio",
          "quadratic is up to 300 times faster than plain coordinate descent and FISTA (Figure 6)",
          "Take the cell of the heat maps with the largest time ratio. Holds if its interval is"
              + " above 150, half the paper's figure. Does not hold if it is below 150 and the run"
              + " has the paper's hardest map (p = 100, n = 50, s = 30, rho = 0.8) for both of the"
              + " paper's rivals, coordinate-plain and proximal-plain.",
          PeakClaim::judge);

  private static final List<String> PLAIN = List.of("coordinate-plain", "proximal-plain");
  private static final List<String> TUNED = List.of("coordinate", "proximal");

  /** A cell's ratio; only a lower bound if the rival was {@code unfinished} there. */
  private record Cell(Surface surface, float lambda2, Spread ratio, boolean unfinished) {
    String brief() {
      return (unfinished ? "over " : "up to ")
          + ratio.brief()
          + " times faster than "
          + surface.solver();
    }

    boolean restsOn(TrialResult trial) {
      return situation(trial).equals(surface.situation())
          && trial.rho() == surface.rho()
          && (float) trial.lambda2() == lambda2
          && (trial.solver().equals(surface.solver()) || trial.solver().equals("quadratic"));
    }
  }

  private PeakClaim() {}

  private static Evidence judge(ExperimentResults experiment) {
    RivalTimes times = RivalTimes.of(experiment, TrialResult::seconds);
    List<Cell> plain = cells(experiment, PLAIN, times);
    List<Cell> tuned = cells(experiment, TUNED, times);
    if (plain.isEmpty() && tuned.isEmpty()) {
      return Evidence.none("No problem has times for both quadratic and a first-order solver.");
    }
    List<String> rivals = plain.isEmpty() ? TUNED : PLAIN;
    Cell peak = largest(plain.isEmpty() ? tuned : plain).orElseThrow();
    Optional<Cell> beside = plain.isEmpty() ? Optional.empty() : largest(tuned);
    Surface at = peak.surface();
    Evidence finding =
        Evidence.of(
                peak.brief() + beside.map(cell -> "; " + cell.brief()).orElse(""),
                ClaimVerdict.above(peak.ratio(), 150))
            .note("The peak is at " + at.situation() + ", rho = " + Numbers.brief(at.rho()) + ".")
            .note("The largest of many noisy cells tends to overstate.")
            .from(peak.ratio().count(), "replicate");
    finding = withShareAhead(withShareAhead(finding, plain, PLAIN), tuned, TUNED);
    List<Surface> maps = experiment.speedRatios().surfaces();
    if (finding.verdict() == ClaimVerdict.DOES_NOT_HOLD
        && !PLAIN.stream().allMatch(rival -> maps.contains(hardest(rival)))) {
      finding = finding.unsettled("The run lacks the paper's hardest map for its plain rivals.");
    }
    // One cell can bear the claim out, but it takes all of them to refute it.
    Table<TrialResult> needed =
        finding.verdict() == ClaimVerdict.HOLDS
            ? experiment.trials().where(peak::restsOn)
            : experiment.trials();
    return times.qualify(
        finding,
        needed.where(trial -> rivals.contains(trial.solver())),
        needed.where(TrialResult::solver, "quadratic"));
  }

  private static Surface hardest(String rival) {
    return new Surface(Situation.PAPER, 0.8, rival);
  }

  private static Optional<Cell> largest(List<Cell> cells) {
    return cells.stream().max(Comparator.comparingDouble(cell -> cell.ratio().centre()));
  }

  private static Evidence withShareAhead(Evidence finding, List<Cell> cells, List<String> rivals) {
    long ahead = cells.stream().filter(cell -> cell.ratio().centre() > 1).count();
    return cells.isEmpty()
        ? finding
        : finding.note(
            "Against %s, quadratic is the faster in %d%% of the cells."
                .formatted(String.join(" and ", rivals), 100 * ahead / cells.size()));
  }

  private static List<Cell> cells(
      ExperimentResults experiment, List<String> rivals, RivalTimes times) {
    List<Cell> cells = new ArrayList<>();
    SpeedRatios ratios = experiment.speedRatios();
    for (Surface map : ratios.surfaces()) {
      if (rivals.contains(map.solver())) {
        ratios
            .cells(map)
            .forEach((at, ratio) -> cells.add(new Cell(map, at.lambda2(), ratio, false)));
      }
    }
    // An unfinished path is in no map, but it bounds the cell of its last penalty.
    var exact = experiment.trialsOf("quadratic").groups(TrialResult::setting);
    for (Table<TrialResult> paths :
        experiment.trials().split(TrialResult::setting, TrialResult::solver)) {
      TrialResult first = paths.first();
      if (rivals.contains(first.solver()) && !paths.where(times::isUnfinished).isEmpty()) {
        Surface map = new Surface(situation(first), first.rho(), first.solver());
        Spread ratio = times.ratio(paths, exact.getOrDefault(first.setting(), Table.empty()));
        cells.add(new Cell(map, (float) first.lambda2(), ratio, true));
      }
    }
    return cells.stream().filter(cell -> cell.ratio().count() > 0).toList();
  }

  private static Situation situation(TrialResult trial) {
    return new Situation(trial.p(), trial.n(), Objects.requireNonNullElse(trial.s(), -1));
  }
}
