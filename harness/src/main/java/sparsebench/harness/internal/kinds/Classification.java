package sparsebench.harness.internal.kinds;

import java.util.List;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.ProblemKeys;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.solvers.Loss;

/** Figure 7 for the logistic loss, with every installed peer that takes it. */
public final class Classification implements Kind {
  private static final List<String> OURS =
      List.of(Exact.NAME, "proximal", "coordinate", "coordinate-full");

  @Override
  public String name() {
    return "classification";
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Keys keys = experiment.keys();
    Roster roster = experiment.roster();
    List<Trial> trials = roster.sweeps(roster.solvers(OURS, true));
    List<Cell> cells =
        Cell.all(experiment, keys, new ProblemKeys(keys).loss(Loss.LOGISTIC), false, trials);
    return Cell.units(cells, experiment.replicatesOf(cells.size()));
  }
}
