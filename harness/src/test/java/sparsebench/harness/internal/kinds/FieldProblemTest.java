package sparsebench.harness.internal.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.peer.Catalogue;
import sparsebench.harness.internal.store.Trials;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.FieldResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.FieldRow;
import sparsebench.reports.internal.table.Table;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;

class FieldProblemTest {
  /** With x = 1 and y = 3, the solution at λ₁ = 1 is 2. */
  private static final Task TASK =
      Task.of(Problem.ofColumns(new double[][] {{1}}, new double[] {3}), new double[] {1}, at(2));

  private static final FieldProblem PROBLEM =
      new FieldProblem(
          Optional.of(TASK),
          "A row",
          new StopRule(50, 200),
          Catalogue.of(List.of(), List.of())::isPeer,
          Set.of(Trial.at("peer", 1e-5), Trial.at("peer", 1e-7)),
          true);
  private static final TrialResult OURS = trial("quadratic", "ok", 2, 1e-14);

  private static List<PathPoint> at(double beta) {
    return List.of(PathPoint.of(1, new double[] {beta}, Status.OPTIMAL));
  }

  /** At the solver's defaults, unless {@code more} says otherwise. */
  private static TrialResult trial(
      String solver, String status, double seconds, double gap, Map<String, ?> more) {
    Map<String, Object> cells =
        new HashMap<>(Map.of("solver", solver, "status", status, "seconds", seconds, "gap", gap));
    cells.putAll(Map.of("label", "default", "tolerance", 1e-4, "excess", gap * gap));
    cells.putAll(more);
    return Trials.with(cells);
  }

  private static TrialResult trial(String solver, String status, double seconds, double gap) {
    return trial(solver, status, seconds, gap, Map.of());
  }

  private static TrialResult swept(
      String solver, double threshold, String status, double seconds, double gap) {
    return trial(solver, status, seconds, gap, Map.of("label", "", "tolerance", threshold));
  }

  private static FieldResult result(TrialResult... trials) {
    return (FieldResult) PROBLEM.finish(List.of(trials)).get(0);
  }

  private static FieldRow row(FieldResult... replicates) {
    return new FieldRow(new Table<>(List.of(replicates)), Table.empty(), Table.empty());
  }

  private static Cutoff cutoff(Trial trial, TrialResult... earlier) {
    return PROBLEM.cutoff(trial, List.of(earlier));
  }

  @Test
  void eachRatioHasItsOwnFastestPeer() {
    FieldResult result =
        result(
            OURS,
            trial("lars", "ok", 0.1, 0),
            trial("coordinate-plain", "ok", 0.1, 0),
            trial("rough", "ok", 1, 0.05),
            swept("rough", 1e-2, "ok", 0.5, 0.09),
            swept("rough", 1e-6, "ok", 5, 2e-8),
            swept("rough", 1e-8, "ok", 9, 1e-9),
            trial("exact", "ok", 8, 1e-12));
    assertThat(result)
        .returns("rough", FieldResult::defaultPeer)
        .returns(0.5, FieldResult::defaultRatio)
        .returns(0.05, FieldResult::defaultGap)
        .returns("exact", FieldResult::accuratePeer)
        .returns(4.0, FieldResult::accurateRatio)
        .returns(1, FieldResult::support)
        .returns("", FieldResult::notes);
  }

  @Test
  void aPeerThatWasStoppedSoonerThanAnyFinishedLeavesOnlyABound() {
    FieldRow row =
        row(
            result(
                OURS,
                trial("rough", "ok", 1, 0.05),
                swept("rough", 1e-6, "behind", 101.9, Double.NaN),
                trial("exact", "ok", 300, 0)));
    assertThat(row.atDefaults().brief()).isEqualTo("0.5");
    assertThat(row.accurate().brief()).isEqualTo("> 50 times");
    assertThat(row.accurate().peers()).isEmpty();
  }

  @Test
  void peersThatAreLeftOutAreNamed() {
    FieldResult result =
        result(
            OURS,
            trial("wrong", "ok", 1, 0.9, Map.of("excess", 0.11)),
            trial("stuck", "ok", 3, 1e-7),
            trial("broken", "crashed", Double.NaN, Double.NaN),
            trial("exact", "ok", 8, 0));
    assertThat(result.defaultPeer()).isEqualTo("stuck");
    assertThat(result.notes().split("; ", -1))
        .containsExactly(
            "wrong's default is not counted: it took 1000 ms, but was 11% above the optimum",
            "stuck got no further than a gap of 1e-7, in 3000 ms", "broken failed: crashed");
  }

  @Test
  void ourOwnFailureInAnyReplicateIsNeverAWin() {
    TrialResult peer = trial("exact", "ok", 8, 0);
    Map<TrialResult, String> faults =
        Map.of(
            trial("quadratic", "ok", 2, 2e-8), "quadratic missed 1e-8: its gap is 2e-8",
            trial("quadratic", "not-converged", 2, 0), "quadratic failed: not-converged");
    faults.forEach(
        (ours, fault) -> {
          FieldRow row = row(result(OURS, peer), result(ours, peer), result(OURS, peer));
          assertThat(row.notes()).isEqualTo(fault);
          assertThat(row.atDefaults().exists()).isFalse();
          assertThat(row.accurate().exists()).isFalse();
        });
  }

  @Test
  void aProblemThatCouldNotBePreparedKeepsItsRow() {
    TrialResult lost = trial("quadratic", "no-reference", 0, 0, Map.of("message", "it threw"));
    assertThat(FieldRow.all(Table.empty(), Table.empty(), new Table<>(List.of(lost))))
        .singleElement()
        .returns("quadratic failed: it threw", FieldRow::fault);
  }

  @Test
  void aPeerIsStoppedOnlyOnceItCanChangeNeitherRatio() {
    Trial next = Trial.atDefaults("next");
    TrialResult rough = trial("rough", "ok", 1, 0.05);
    assertThat(cutoff(Trial.atDefaults("quadratic")).isNone()).isTrue();
    assertThat(cutoff(next, OURS, rough).seconds()).isEqualTo(100);
    assertThat(cutoff(next, OURS, rough, trial("exact", "ok", 8, 0)).seconds()).isEqualTo(12);
    assertThat(cutoff(next, trial("quadratic", "ok", 10, 0)).seconds()).isEqualTo(200);
    TrialResult slow = trial("quadratic", "ok", 900, 0);
    assertThat(cutoff(next, slow).seconds()).isEqualTo(900);
    assertThat(cutoff(next, slow, rough).seconds()).isEqualTo(900);
  }

  @Test
  void onlyATimeThatCanCountIsRepeated() {
    TrialResult rough = trial("rough", "ok", 1, 0.05);
    Cutoff.Repeats atDefaults = cutoff(Trial.atDefaults("next"), OURS, rough).repeats();
    assertThat(atDefaults.wanted(1.4, at(1.9))).isTrue();
    assertThat(atDefaults.wanted(1.6, at(1.9))).isFalse();
    assertThat(atDefaults.wanted(1.6, at(2))).isTrue();
    Cutoff.Repeats tighter = cutoff(Trial.at("rough", 1e-6), OURS, rough).repeats();
    assertThat(tighter.wanted(0.1, at(1.9))).isFalse();
    assertThat(tighter.wanted(0.1, at(2))).isTrue();
  }

  private static List<Double> stillToTry(TrialResult... earlier) {
    return Stream.of(1e-2, 1e-5, 1e-6, 1e-7, 1e-8)
        .filter(threshold -> cutoff(Trial.at("peer", threshold), earlier).settled().isEmpty())
        .toList();
  }

  /** Each excess is the square of the gap. */
  @Test
  void aSearchTriesOnlyThresholdsThatMayBeTheLoosestToReachAGoal() {
    TrialResult rough = trial("peer", "ok", 1, 0.05);
    assertThat(stillToTry(OURS, rough)).containsExactly(1e-5, 1e-6, 1e-7, 1e-8);
    assertThat(stillToTry(OURS, trial("peer", "ok", 1, 0))).containsExactly(1e-2);
    assertThat(stillToTry(OURS, trial("peer", "behind", 100, Double.NaN))).containsExactly(1e-2);
    assertThat(stillToTry(OURS, rough, swept("peer", 1e-6, "ok", 2, 1e-9)))
        .contains(1e-5)
        .doesNotContain(1e-7, 1e-8);
    // Only the gap is left to reach, which no refinement looks for.
    assertThat(stillToTry(OURS, rough, swept("peer", 1e-6, "ok", 2, 1e-5)))
        .contains(1e-8)
        .doesNotContain(1e-7);
    assertThat(stillToTry(OURS, rough, swept("peer", 1e-6, "behind", 100, Double.NaN)))
        .contains(1e-5)
        .doesNotContain(1e-7, 1e-8);
    // A loose threshold that was stopped early leaves the tight ones their longer time.
    assertThat(stillToTry(OURS, rough, swept("peer", 1e-2, "behind", 0.5, Double.NaN)))
        .contains(1e-5, 1e-8);
    TrialResult noThreshold = trial("peer", "ok", 1, 0.05, Map.of("tolerance", ""));
    assertThat(stillToTry(OURS, noThreshold)).hasSize(5);
    assertThat(stillToTry(OURS, trial("peer", "ok", 9, 0.05), trial("exact", "ok", 1, 0)))
        .isEmpty();
  }

  @Test
  void eachExcessHasItsOwnLeaderOrBound() {
    List<TableRow> rows =
        PROBLEM.finish(
            List.of(
                OURS,
                trial("rough", "ok", 1, 0.05),
                swept("rough", 1e-5, "ok", 3, 0.01),
                swept("rough", 1e-6, "behind", 40, Double.NaN),
                trial("other", "ok", 7, 1e-4),
                // This stop says nothing of 1e-9, which its tighter default fell short of.
                swept("other", 1e-2, "behind", 4.5, Double.NaN)));
    assertThat(rows).hasSize(FieldProblem.ROWS);
    assertThat(
            rows.stream()
                .skip(1)
                .map(TableRow.FieldLead.class::cast)
                .map(lead -> lead.excess() + "," + lead.peer() + "," + lead.ratio()))
        .containsExactly(",rough,0.5", "1e-3,rough,1.5", "1e-6,other,3.5", "1e-9,,20.0");
  }

  @Test
  void aMedianIsABoundOnlyIfAStoppedDrawDecidesIt() {
    FieldResult stopped = result(OURS, trial("peer", "behind", 20, Double.NaN));
    FieldResult quick = result(OURS, trial("peer", "ok", 4, 0));
    FieldResult slow = result(OURS, trial("peer", "ok", 8, 0));
    assertThat(row(quick, stopped, slow).accurate().withRange()).isEqualTo("4 (2 to > 10)");
    assertThat(row(quick, stopped, stopped).accurate().withRange()).isEqualTo("> 10 (2 to > 10)");
  }
}
