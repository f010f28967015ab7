package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;

/** Accuracy against CPU time for each of several penalties. */
public final class Penalties implements Kind {
  @Override
  public String name() {
    return "penalties";
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Roster roster = experiment.roster();
    List<String> usual = new ArrayList<>(List.of("quadratic", "proximal", "coordinate"));
    if (experiment.selected("spams-fista")) {
      experiment.catalogue().find("spams-fista").ifPresent(peer -> usual.add(peer.name()));
    }
    List<Trial> trials = roster.sweeps(roster.solvers(usual, false));
    List<Cell> cells = new ArrayList<>();
    List<String> seen = new ArrayList<>();
    for (Keys penalty : experiment.keys().requiredTables("penalties")) {
      List<Cell> sizes = Cell.all(experiment, penalty, false, trials);
      String name = Task.penaltyName(sizes.get(0).penalty().specimen());
      seen.add(name);
      int uses = Collections.frequency(seen, name);
      sizes.forEach(cell -> cells.add(cell.prefixed(uses == 1 ? name : name + uses)));
    }
    return Cell.units(cells, experiment.replicatesOf(cells.size()));
  }
}
