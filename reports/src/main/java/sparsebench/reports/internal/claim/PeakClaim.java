package sparsebench.reports.internal.claim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.SpeedRatios;
import sparsebench.reports.internal.table.SpeedRatios.Reading;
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
          "Take the cell of the heat maps with the largest time ratio, whether a cell is the time of the path so far or of one penalty."
              + " Holds if its interval is above 150, half the paper's figure, in our solvers or in quadrupen."
              + " If those of the paper's rivals are below 150, and the run has the paper's hardest map (p = 100, n = 50, s = 30, rho = 0.8) for both rivals,"
              + " it is not reproduced by our implementations; with quadrupen's maps too, it does not hold.",
          PeakClaim::judge);

  private static final List<String> PLAIN = List.of("coordinate-plain", "proximal-plain");
  private static final List<String> TUNED = List.of("coordinate", "proximal");

  private static final List<String> AUTHORS = SpeedRatios.AUTHORS.subList(1, 3);

  /** A cell's ratio; only a lower bound if the rival was {@code unfinished} there. */
  private record Cell(Surface surface, float lambda2, Spread ratio, boolean unfinished) {
    String brief() {
      return (AUTHORS.contains(surface.solver()) ? SpeedRatios.AUTHORS.get(0) + " is " : "")
          + (unfinished ? "over " : "up to ")
          + ratio.brief()
          + " times faster than "
          + surface.solver();
    }

    boolean restsOn(TrialResult trial) {
      return situation(trial).equals(surface.situation())
          && trial.rho() == surface.rho()
          && (float) trial.lambda2() == lambda2
          && (trial.solver().equals(surface.solver())
              || trial.solver().equals(SpeedRatios.exactSolverFor(surface.solver())));
    }
  }

  private PeakClaim() {}

  private static Evidence judge(ExperimentResults experiment) {
    Optional<Evidence> plain = judge(experiment, PLAIN);
    Optional<Evidence> tuned = judge(experiment, TUNED);
    Optional<Evidence> authors = judge(experiment, AUTHORS);
    List<Evidence> all = Stream.of(plain, tuned, authors).flatMap(Optional::stream).toList();
    if (all.isEmpty()) {
      return Evidence.none("No problem has times for both quadratic and a first-order solver.");
    }
    // Our tuned solvers are not the paper's rivals, so they can bear it out but not refute it.
    List<ClaimVerdict> verdicts =
        Stream.of(plain, authors).flatMap(Optional::stream).map(Evidence::verdict).toList();
    ClaimVerdict verdict =
        all.stream().anyMatch(one -> one.verdict() == ClaimVerdict.HOLDS)
            ? ClaimVerdict.HOLDS
            : verdicts.isEmpty() || verdicts.contains(ClaimVerdict.NOT_SETTLED)
                ? ClaimVerdict.NOT_SETTLED
                : authors.isPresent() ? ClaimVerdict.DOES_NOT_HOLD : ClaimVerdict.NOT_REPRODUCED;
    Evidence finding =
        new Evidence(
                all.stream().map(Evidence::ours).collect(Collectors.joining("; ")),
                verdict,
                "",
                all.stream().flatMap(one -> one.notes().stream()).distinct().toList())
            .note("The largest of many noisy cells tends to overstate.");
    if (verdicts.isEmpty() && verdict != ClaimVerdict.HOLDS) {
      return finding.note("The run lacks the paper's hardest map for its plain rivals.");
    }
    return authors.isPresent()
        ? finding
        : finding.note("The authors' own code, quadrupen 0.2, did not take part.");
  }

  /** What one family of rivals says, by both readings. */
  private static Optional<Evidence> judge(ExperimentResults experiment, List<String> rivals) {
    RivalTimes times = RivalTimes.of(experiment, TrialResult::seconds);
    String exact = SpeedRatios.exactSolverFor(rivals.get(0));
    List<Cell> cells = cells(experiment, rivals, times);
    List<Cell> peaks =
        Stream.of(Reading.values())
            .flatMap(
                reading ->
                    largest(
                        cells.stream().filter(cell -> cell.surface.reading() == reading).toList())
                        .stream())
            .toList();
    if (peaks.isEmpty()) {
      return Optional.empty();
    }
    Optional<Cell> proof =
        peaks.stream().filter(peak -> verdict(peak) == ClaimVerdict.HOLDS).findFirst();
    boolean below = peaks.stream().allMatch(peak -> verdict(peak) == ClaimVerdict.DOES_NOT_HOLD);
    Surface at = peaks.get(0).surface();
    List<Cell> whole =
        cells.stream().filter(cell -> cell.surface.reading() == at.reading()).toList();
    Evidence finding =
        Evidence.of(
                peaks.get(0).brief()
                    + peaks.stream()
                        .skip(1)
                        .map(
                            peak ->
                                ", or "
                                    + peak.ratio().brief()
                                    + (peak.surface.solver().equals(at.solver())
                                        ? ""
                                        : " than " + peak.surface.solver())
                                    + " for "
                                    + peak.surface.reading().words)
                        .collect(Collectors.joining()),
                proof.isPresent()
                    ? ClaimVerdict.HOLDS
                    : below ? ClaimVerdict.DOES_NOT_HOLD : ClaimVerdict.NOT_SETTLED)
            .note(
                "Against %s, %s is the faster in %d%% of the cells, with its peak at %s, rho = %s."
                    .formatted(
                        String.join(" and ", rivals),
                        exact,
                        100
                            * whole.stream().filter(cell -> cell.ratio().centre() > 1).count()
                            / whole.size(),
                        at.situation(),
                        Numbers.brief(at.rho())))
            .from(peaks.get(0).ratio().count(), "replicate");
    List<Surface> maps = experiment.speedRatios().surfaces();
    if (below
        && !rivals.equals(TUNED)
        && !rivals.stream()
            .allMatch(
                rival ->
                    maps.contains(new Surface(Situation.PAPER, 0.8, rival, Reading.PATH_SO_FAR)))) {
      finding =
          finding.unsettled(
              "The run lacks the paper's hardest map for " + String.join(" and ", rivals) + ".");
    }
    // One cell can bear the claim out, but it takes all of them to refute it.
    Table<TrialResult> needed =
        proof.map(peak -> experiment.trials().where(peak::restsOn)).orElse(experiment.trials());
    return Optional.of(
        times.qualify(
            finding,
            needed.where(trial -> rivals.contains(trial.solver())),
            needed.where(TrialResult::solver, exact)));
  }

  private static ClaimVerdict verdict(Cell peak) {
    return ClaimVerdict.above(peak.ratio(), 150);
  }

  private static Optional<Cell> largest(List<Cell> cells) {
    return cells.stream().max(Comparator.comparingDouble(cell -> cell.ratio().centre()));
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
    var exact =
        experiment.trialsOf(SpeedRatios.exactSolverFor(rivals.get(0))).groups(TrialResult::setting);
    for (Table<TrialResult> paths :
        experiment.trials().split(TrialResult::setting, TrialResult::solver)) {
      TrialResult first = paths.first();
      if (rivals.contains(first.solver()) && !paths.where(times::isUnfinished).isEmpty()) {
        Surface map =
            new Surface(situation(first), first.rho(), first.solver(), Reading.PATH_SO_FAR);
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
