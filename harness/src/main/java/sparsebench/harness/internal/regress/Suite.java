package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.ExperimentFile;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.timing.SerializedFile;

/**
 * What the gate runs.
 *
 * @param solvers empty for all that either side has
 * @param blocks the total number of ABBA blocks at each look, ascending
 * @param warmupSeconds how long a fork warms up
 * @param problemSeconds how long it then spends on each problem
 * @param timeLimit the seconds that checking one benchmark's answer may take
 */
record Suite(
    List<String> solvers,
    List<Recipe> problems,
    long seed,
    List<Integer> blocks,
    double warmupSeconds,
    double problemSeconds,
    double timeLimit) {

  static Suite builtIn() throws IOException {
    try (InputStream in = Suite.class.getResourceAsStream("/suites/default.toml")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      return read(new ExperimentFile("the built-in suite", "default", Path.of(""), text));
    }
  }

  static Suite read(Path file) throws IOException {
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
            keys.number("warmup_seconds", Range.POSITIVE, 0.4),
            keys.number("problem_seconds", Range.POSITIVE, 0.14),
            keys.number("time_limit", Range.POSITIVE, 30));
    keys.refuseUnknown();
    if (suite.problems.isEmpty()) {
      throw keys.mistake("problems", "is missing");
    }
    Set<String> names = new HashSet<>();
    for (Recipe problem : suite.problems) {
      if (!names.add(problem.name())) {
        throw keys.mistake("problems", "has two named '" + problem.name() + "'");
      }
    }
    return suite;
  }

  Suite withSolvers(List<String> names) {
    return new Suite(names, problems, seed, blocks, warmupSeconds, problemSeconds, timeLimit);
  }

  Input draw(String name) {
    List<String> names = problems.stream().map(Recipe::name).toList();
    if (!names.contains(name)) {
      throw new UsageException("no problem is named '" + name + "'; choose from " + names);
    }
    return problems.get(names.indexOf(name)).draw(seed);
  }

  /** Draws each problem, and saves it in {@code folder} for the forks. */
  Map<String, Input> draw(Path folder) throws IOException {
    Map<String, Input> inputs = new LinkedHashMap<>();
    for (Recipe problem : problems) {
      Input input = problem.draw(seed);
      SerializedFile.write(folder.resolve(problem.name() + Input.EXTENSION), input);
      inputs.put(problem.name(), input);
    }
    return inputs;
  }
}
