package sparsebench.harness.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.ExperimentFile;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Overrides;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.store.Shard;

/**
 * An experiment, and the units of it that this run has to do.
 *
 * @param solvers those of the whole experiment, whatever the shard
 */
public record Plan(Experiment experiment, List<Unit> units, List<String> solvers) {
  /** Plans the named experiments, or else the paper's. Whatever can be refused is refused now. */
  public static List<Plan> all(List<String> names, Overrides overrides) throws IOException {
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
    if (overrides.reading().responseFile() != null
        && kept.stream().allMatch(plan -> plan.experiment.dataInUse().isEmpty())) {
      throw new UsageException("--response-file needs --data FILE");
    }
    if (kept.isEmpty()) {
      throw new UsageException("these options leave no experiment to run");
    }
    return kept;
  }

  public static ExperimentFile file(String name) throws IOException {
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
    Experiment experiment = new Experiment(file, overrides, Kinds.ALL);
    List<Unit> planned = Kinds.named(experiment.kind()).plan(experiment);
    experiment.refuseUnknownKeys();
    List<Unit> units = new ArrayList<>();
    for (Unit unit : planned) {
      unit.shape().requireMemory("a problem of " + experiment.name(), 1);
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
      if (External.matching(name, known).isEmpty()) {
        throw new UsageException("unknown solver '" + name + "'; " + Keys.suggestion(name, known));
      }
    }
  }

  /** Refuses a name after {@code --rerun} that is none of the solvers which the plans time. */
  public static void requireTimed(List<String> names, List<Plan> plans) {
    List<String> timed = plans.stream().flatMap(plan -> plan.solvers.stream()).distinct().toList();
    for (String name : names) {
      if (External.matching(name, timed).isEmpty()) {
        throw new UsageException(
            "--rerun names '"
                + name
                + "', which this run does not time; "
                + Keys.suggestion(name, timed));
      }
    }
  }

  /**
   * Gives the units to the shards in turn. Sorting by setting first spreads each one's replicates
   * over the shards, which evens out their work.
   */
  public static List<Plan> shard(List<Plan> plans, Shard shard) {
    List<Plan> parts = new ArrayList<>();
    int turn = 0;
    for (Plan plan : plans) {
      Set<String> own = new HashSet<>();
      for (Unit unit : plan.units.stream().sorted(Comparator.comparing(Unit::setting)).toList()) {
        if (turn++ % shard.count() == shard.index() - 1) {
          own.add(unit.problem());
        }
      }
      parts.add(
          plan.withUnits(plan.units.stream().filter(u -> own.contains(u.problem())).toList()));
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
