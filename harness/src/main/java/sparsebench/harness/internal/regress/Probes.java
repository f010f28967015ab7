package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.timing.Build;
import sparsebench.harness.internal.timing.PackedPoint;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.harness.internal.timing.SerializedFile;
import sparsebench.solvers.PathPoint;

/** Runs a {@link Probe} for a side on the suite's saved tasks, and has the referee score it. */
record Probes(Suite suite, List<PackedTask> tasks, Path tasksFile) {
  /**
   * Without the vector module the sums, and so the counts, are the same on every processor. The
   * first-tier compiler never removes an allocation, and a small heap fixes the size of references.
   */
  private static final List<String> COUNTING =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx4g");

  /** Answers and counts on the scalar kernels. */
  Map<Benchmark, Outcome> count(Build side) throws IOException {
    return run(side, COUNTING, true);
  }

  /** Answers alone, on the kernels that are timed. */
  Map<Benchmark, Outcome> check(Build side) throws IOException {
    return run(side, List.of("--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC"), false);
  }

  private Map<Benchmark, Outcome> run(Build side, List<String> flags, boolean counted)
      throws IOException {
    Path folder = Files.createTempDirectory(tasksFile.getParent(), "probe");
    Path answers = Files.createDirectory(folder.resolve("answers"));
    Path request = folder.resolve("request");
    SerializedFile.write(
        request,
        new Probe.Request(
            side,
            suite.solvers(),
            suite.names(),
            tasksFile.toString(),
            answers.toString(),
            suite.seconds().limit()));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", side.classPath(), Probe.class.getName(), request.toString()));
    while (true) {
      int done = list(answers).size();
      Subprocess probe = Subprocess.run(command, Path.of(""), folder.resolve("log"));
      if (probe.status() == Probe.FINISHED) {
        break;
      }
      if (list(answers).size() == done) {
        throw new UsageException(
            "cannot run the solvers of " + side.label() + ": " + probe.lastLine());
      }
    }
    Map<Benchmark, Outcome> outcomes = new LinkedHashMap<>();
    for (Path file : list(answers)) {
      Probe.Answer answer = SerializedFile.read(file, Probe.Answer.class).get(0);
      outcomes.put(answer.benchmark(), score(answer, counted));
    }
    return outcomes;
  }

  private Outcome score(Probe.Answer answer, boolean counted) {
    if (!answer.outcome().isSolved()) {
      return answer.outcome();
    }
    PackedTask task = tasks.get(suite.names().indexOf(answer.benchmark().problem()));
    List<PathPoint> path = answer.path().stream().map(PackedPoint::unpack).toList();
    double gap = Referee.worstGap(Referee.score(task.problem(), task.lambda1(), path));
    return Double.isFinite(gap)
        ? Outcome.solved(gap, counted ? answer.outcome().counts() : Map.of())
        : Outcome.failed("a coefficient or the objective is not finite");
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
