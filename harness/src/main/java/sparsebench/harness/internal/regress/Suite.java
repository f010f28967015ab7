package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.ExperimentFile;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.timing.ForkPlan;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.solvers.Solver;

/**
 * What the gate runs.
 *
 * @param solvers empty for all that either side has
 * @param blocks the total number of blocks at each look of the {@link Schedule}, ascending
 */
public record Suite(
    List<String> solvers,
    List<Recipe> problems,
    long seed,
    List<Integer> blocks,
    ForkPlan.Seconds seconds) {

  /** A fork times its problems in turn this often, so that a noisy moment spoils only one turn. */
  static final int ROUNDS = 3;

  public static Suite builtIn() throws IOException {
    return read(ExperimentFile.resource("the built-in suite", "/suites/default.toml"));
  }

  public static Suite read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new UsageException("the suite " + file + " is a folder, not a TOML file");
    }
    return read(ExperimentFile.read(file));
  }

  private static Suite read(ExperimentFile file) {
    Keys keys = new Keys(file.origin(), file.parse());
    Suite suite =
        new Suite(
            keys.texts("solvers"),
            keys.tables("problems").stream().map(Recipe::read).toList(),
            keys.whole("seed", 1),
            keys.has("blocks")
                ? keys.integers("blocks", 1).stream().sorted().toList()
                : List.of(2, 3, 5),
            new ForkPlan.Seconds(
                keys.number("warmup_seconds", Range.POSITIVE, ForkPlan.WARM_UP_SECONDS),
                keys.number("problem_seconds", Range.POSITIVE, 0.1) / ROUNDS,
                keys.number("time_limit", Range.POSITIVE, 30)));
    keys.refuseUnknown();
    if (suite.problems.isEmpty()) {
      throw keys.mistake("problems", "is missing");
    }
    for (String name : suite.names()) {
      if (Collections.frequency(suite.names(), name) > 1) {
        throw keys.mistake("problems", "has two named '" + name + "'");
      }
    }
    return suite;
  }

  /** Narrowed to {@code names}, if there are any. Its solvers must be among {@code all}. */
  public Suite select(List<String> names, List<Solver> all) {
    List<String> chosen = names.isEmpty() ? solvers : names;
    List<String> known = all.stream().map(Solver::name).toList();
    for (String name : chosen) {
      if (!known.contains(name)) {
        throw new UsageException("unknown solver '" + name + "'; " + Keys.suggestion(name, known));
      }
    }
    return new Suite(chosen, problems, seed, blocks, seconds);
  }

  boolean includes(String solver) {
    return solvers.isEmpty() || solvers.contains(solver);
  }

  List<String> names() {
    return problems.stream().map(Recipe::name).toList();
  }

  PackedTask draw(String name) {
    if (!names().contains(name)) {
      throw new UsageException("no problem is named '" + name + "'; choose from " + names());
    }
    return problems.get(names().indexOf(name)).draw(seed);
  }
}
