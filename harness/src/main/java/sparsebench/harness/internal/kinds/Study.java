package sparsebench.harness.internal.kinds;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Contender;

/**
 * Accuracy against time on each row at each penalty, with every solver swept as far as it takes.
 */
public final class Study implements Kind {
  private static final double USUAL_TARGET_GAP = 1e-9;
  private static final double USUAL_STOP_SECONDS = 10;

  @Override
  public String name() {
    return "study";
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Roster roster = experiment.roster();
    List<Trial> trials = roster.sweeps(solvers(roster), Sweep::steps);
    double target = experiment.keys().number("target_gap", Range.FRACTION, USUAL_TARGET_GAP);
    double limit = experiment.timeLimit().toNanos() / 1e9;
    var usual =
        new StopRule(
            Double.POSITIVE_INFINITY, experiment.hasOwnTimeLimit() ? limit : USUAL_STOP_SECONDS);
    List<Row> rows = Row.all(experiment, trials, usual, true);
    // In the manifest, so that the report of an unfinished run has them too.
    ObjectNode titles = experiment.keys().resolved().putObject("titles");
    rows.forEach(row -> titles.put(row.cell().setting(), title(row)));
    return Row.units(
        rows,
        experiment.replicatesOf(rows.size()),
        (row, replicate) ->
            row.cell()
                .unit(
                    replicate,
                    List.of(target, row.rule(), limit).toString(),
                    task -> new Sweep(Optional.of(task), target, row.rule(), limit)));
  }

  /** The exact solver comes first, as a {@code stop_ratio} is a multiple of its time. */
  private static List<Contender> solvers(Roster roster) {
    return roster.solvers(List.of(Exact.NAME, "proximal", "coordinate"), true).stream()
        .sorted(Comparator.comparing(solver -> !solver.name().equals(Exact.NAME)))
        .toList();
  }

  private static String title(Row row) {
    return row.title()
        + switch (row.cell().path().spacing()) {
          case SINGLE -> "";
          case GEOMETRIC -> " (path)";
          case KNOTS -> " (knots)";
        };
  }
}
