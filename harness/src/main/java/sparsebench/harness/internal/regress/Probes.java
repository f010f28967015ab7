package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.timing.Build;
import sparsebench.harness.internal.timing.PackedPoint;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.harness.internal.timing.SerializedFile;
import sparsebench.solvers.PathPoint;

/** Runs a {@link Probe} for a side, and has the referee score its answers. */
record Probes(Suite suite, Map<String, PackedTask> tasks, Path scratch) {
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
    Path request = scratch.resolve("request");
    Path answers = scratch.resolve("answers");
    List<String> command = new ArrayList<>(flags);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", side.classPath(), Probe.class.getName()));
    command.addAll(List.of(request.toString(), answers.toString()));
    Map<Benchmark, Outcome> outcomes = new LinkedHashMap<>();
    while (true) {
      Set<Benchmark> done = Set.copyOf(outcomes.keySet());
      SerializedFile.write(
          request, new Probe.Request(side, suite.solvers(), tasks, done, suite.seconds().limit()));
      Files.write(answers, new byte[0]);
      Subprocess probe = Subprocess.run(command, Path.of(""), scratch.resolve("log"));
      for (Probe.Answer answer : SerializedFile.read(answers, Probe.Answer.class)) {
        outcomes.put(answer.benchmark(), score(answer, counted));
      }
      if (probe.status() == Probe.FINISHED) {
        return outcomes;
      } else if (outcomes.size() == done.size()) {
        throw new UsageException(
            "cannot run the solvers of " + side.label() + ": " + probe.lastLine());
      }
    }
  }

  private Outcome score(Probe.Answer answer, boolean counted) {
    if (!answer.outcome().isSolved()) {
      return answer.outcome();
    }
    PackedTask task = Objects.requireNonNull(tasks.get(answer.benchmark().problem()));
    List<PathPoint> path = answer.path().stream().map(PackedPoint::unpack).toList();
    double gap = Referee.worstGap(Referee.score(task.problem(), task.lambda1(), path));
    return Double.isFinite(gap)
        ? Outcome.solved(gap, counted ? answer.outcome().counts() : Map.of())
        : Outcome.failed("a coefficient or the objective is not finite");
  }
}
