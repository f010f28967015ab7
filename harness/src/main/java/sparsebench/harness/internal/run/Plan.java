package sparsebench.harness.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.Memory;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.ExperimentFile;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Overrides;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.store.Shard;

/**
 * An experiment, and the units of it that this run has to do.
 *
 * @param solvers those of the whole experiment, whatever the shard
 */
record Plan(Experiment experiment, List<Unit> units, List<String> solvers) {
  /** Plans the named experiments, or else the paper's. Whatever can be refused is refused now. */
  static List<Plan> all(List<String> names, Overrides overrides) throws IOException {
    List<Plan> plans = new ArrayList<>();
    for (String name : names.isEmpty() ? Kinds.names(Kinds.PAPER) : names) {
      plans.add(of(file(name), overrides));
    }
    requireKnown(overrides.solvers(), plans);
    List<Plan> kept = new ArrayList<>();
    for (Plan plan : plans) {
      Experiment experiment = plan.experiment();
      String name = experiment.name();
      String obstacle = "";
      if (overrides.data() != null && experiment.dataInUse().isEmpty()) {
        obstacle = name + " does not take --data";
      } else if (plan.units().isEmpty()) {
        obstacle = name + " has no solver to run. " + experiment.leftOut();
      }
      if (kept.stream().anyMatch(other -> other.experiment.name().equalsIgnoreCase(name))) {
        throw new UsageException("two experiments are called " + name + "; give one a 'name'");
      } else if (obstacle.isEmpty()) {
        kept.add(plan);
      } else if (names.isEmpty()) {
        overrides.notes().accept("left out: " + obstacle);
      } else {
        throw new UsageException(obstacle);
      }
    }
    if (overrides.reading().response() != null
        && kept.stream().allMatch(plan -> plan.experiment.dataInUse().isEmpty())) {
      throw new UsageException("--response needs --data FILE");
    }
    if (kept.isEmpty()) {
      throw new UsageException("these options leave no experiment to run");
    }
    return kept;
  }

  static ExperimentFile file(String name) throws IOException {
    List<String> builtIn = Kinds.names(Kinds.ALL);
    if (builtIn.contains(name)) {
      return ExperimentFile.builtIn(name);
    }
    if (name.matches("[\\w-]*") && !Files.isRegularFile(Path.of(name))) {
      throw new UsageException(
          "there is no experiment or file '" + name + "'; " + Keys.suggestion(name, builtIn));
    }
    return ExperimentFile.read(Path.of(name));
  }

  static Plan of(ExperimentFile file, Overrides overrides) {
    Experiment experiment = new Experiment(file, overrides, Kinds.names(Kinds.ALL));
    List<Unit> planned = Kinds.named(experiment.kind()).plan(experiment);
    experiment.refuseUnknownKeys();
    List<Unit> units = new ArrayList<>();
    for (Unit unit : planned) {
      Memory.requireTable("a problem of " + experiment.name(), unit.shape().n(), unit.shape().p());
      List<Trial> trials =
          unit.trials().stream().filter(trial -> experiment.selected(trial.solver())).toList();
      units.add(unit.withTrials(trials));
    }
    return new Plan(experiment, units, Estimate.solvers(units));
  }

  private static void requireKnown(List<String> solvers, List<Plan> plans) {
    List<String> known =
        plans.stream()
            .flatMap(plan -> plan.experiment.roster().catalogue().names().stream())
            .distinct()
            .toList();
    for (String name : solvers) {
      if (!known.contains(name)) {
        throw new UsageException("unknown solver '" + name + "'; " + Keys.suggestion(name, known));
      }
    }
  }

  /**
   * Deals the units out in turn. Sorting by setting first spreads each one's replicates over the
   * shards, which evens out their work.
   */
  static List<Plan> shard(List<Plan> plans, Shard shard) {
    List<Plan> parts = new ArrayList<>();
    int dealt = 0;
    for (Plan plan : plans) {
      List<Integer> deck =
          IntStream.range(0, plan.units.size())
              .boxed()
              .sorted(Comparator.comparing(index -> plan.units.get(index).setting()))
              .toList();
      int first = Math.floorMod(shard.index() - 1 - dealt, shard.count());
      List<Unit> hand =
          IntStream.iterate(first, k -> k < deck.size(), k -> k + shard.count())
              .map(deck::get)
              .sorted()
              .mapToObj(plan.units::get)
              .toList();
      parts.add(plan.withUnits(hand));
      dealt += deck.size();
    }
    return parts;
  }

  Plan withUnits(List<Unit> others) {
    return new Plan(experiment, others, solvers);
  }

  int trials() {
    return units.stream().mapToInt(unit -> unit.trials().size()).sum();
  }
}
