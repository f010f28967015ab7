package sparsebench.harness.internal.kinds;

import java.util.List;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.ForHarness;

/** Figure 7: the distance to the optimum against CPU time, with inexact solvers swept. */
public final class AccuracyCpu implements Kind {
  @Override
  public String name() {
    return "accuracy-cpu";
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Roster roster = experiment.roster();
    List<String> usual = Solvers.all().stream().map(Solver::name).toList();
    Trial atGlmnetsDefault =
        Trial.at(Rough.STAND_IN, ForHarness.toleranceFor(Rough.DEFAULT_THRESH));
    List<Trial> trials =
        roster.sweeps(roster.withPeersOfThePaper(usual)).stream()
            .map(trial -> trial.equals(atGlmnetsDefault) ? trial.labelled("rough") : trial)
            .toList();
    List<Cell> cells = Cell.all(experiment, experiment.keys(), true, trials);
    return Cell.units(cells, experiment.replicatesOf(cells.size()));
  }
}
