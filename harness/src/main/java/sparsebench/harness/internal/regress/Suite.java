package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.ExperimentFile;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/**
 * What the gate runs.
 *
 * @param solvers empty for all that either side has
 * @param timeLimit the seconds after which a solve is given up
 * @param text the file as written
 */
public record Suite(
    List<String> solvers,
    List<Recipe> problems,
    long seed,
    Sampling sampling,
    double timeLimit,
    String text) {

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
            keys.tables("problems").stream().map(p -> Recipe.read(p, file.folder())).toList(),
            keys.whole("seed", 1),
            Sampling.read(keys),
            keys.number("time_limit", Keys.Range.POSITIVE, 30),
            file.text());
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

  /**
   * Narrowed to {@code names}, if there are any, and to the problems that are for them.
   *
   * @param known the solvers of the new side
   */
  public Suite select(List<String> names, List<String> known) {
    List<String> chosen = names.isEmpty() ? solvers : names;
    requireAmong(known, chosen, "");
    // A problem may be for a built-in solver while a user's is being judged.
    List<String> valid =
        Stream.concat(known.stream(), Solvers.all().stream().map(Solver::name)).toList();
    problems.forEach(p -> requireAmong(valid, p.solvers(), " in the problem '" + p.name() + "'"));
    List<String> running = chosen.isEmpty() ? known : chosen;
    List<Recipe> needed =
        problems.stream().filter(p -> running.stream().anyMatch(p::isFor)).toList();
    return new Suite(chosen, needed, seed, sampling, timeLimit, text);
  }

  private static void requireAmong(List<String> known, List<String> names, String place) {
    for (String name : names) {
      if (!known.contains(name)) {
        throw new UsageException(
            "unknown solver '" + name + "'" + place + "; " + Keys.suggestion(name, known));
      }
    }
  }

  boolean includes(String solver) {
    return solvers.isEmpty() || solvers.contains(solver);
  }

  List<String> names() {
    return problems.stream().map(Recipe::name).toList();
  }

  Recipe problem(String name) {
    if (!names().contains(name)) {
      throw new UsageException("no problem is named '" + name + "'; choose from " + names());
    }
    return problems.get(names().indexOf(name));
  }

  PackedTask draw(String name) {
    return problem(name).draw(seed);
  }
}
