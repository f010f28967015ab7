package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.Folders;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.timing.Build;
import sparsebench.harness.internal.timing.Jvm;
import sparsebench.harness.internal.timing.PackedPoint;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.harness.internal.timing.SerializedFile;
import sparsebench.harness.internal.timing.SliceFork;
import sparsebench.harness.internal.timing.SliceTimer;
import sparsebench.harness.internal.timing.Subprocess;

/** The solvers of a build. A {@link Probe} gets their answers, and the referee scores them. */
public final class JavaSide implements Side {
  private final Build build;
  private final Workload workload;
  private final Path scratch;
  private @Nullable Map<Benchmark, Outcome> counted;
  private @Nullable Map<Benchmark, Outcome> checked;

  /** {@code scratch} is for the files that pass to and from forks. */
  public JavaSide(Build build, Workload workload, Path scratch) {
    this.build = build;
    this.workload = workload;
    this.scratch = scratch;
  }

  @Override
  public String label() {
    return build.label();
  }

  @Override
  public Map<Benchmark, Outcome> count() throws IOException {
    if (counted == null) {
      counted = probe(Jvm.counting(), true);
    }
    return counted;
  }

  @Override
  public Map<Benchmark, Outcome> check() throws IOException {
    if (checked == null) {
      checked = probe(Jvm.timed(), false);
    }
    return checked;
  }

  @Override
  public SliceTimer start(Set<String> problems, int core) throws IOException {
    Map<String, PackedTask> tasks = new LinkedHashMap<>(workload.tasks());
    tasks.keySet().retainAll(problems);
    return new SliceFork(build, tasks, workload.suite().timeLimit(), core, scratch);
  }

  /** After a crash, another JVM takes the benchmarks that are left. */
  private Map<Benchmark, Outcome> probe(Jvm jvm, boolean withBytes) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "probe");
    Path request = folder.resolve("request");
    Path answers = folder.resolve("answers");
    Map<Benchmark, Outcome> outcomes = new LinkedHashMap<>();
    while (true) {
      Map<Benchmark, Outcome.State> done = new LinkedHashMap<>();
      outcomes.forEach((benchmark, outcome) -> done.put(benchmark, outcome.state()));
      SerializedFile.write(request, request(done, withBytes));
      Files.deleteIfExists(answers);
      Subprocess probe =
          Subprocess.watch(
              jvm.process(build, Probe.class, request.toString(), answers.toString()),
              answers,
              workload.suite().timeLimit() + SliceFork.GRACE_SECONDS);
      if (Files.notExists(answers)) {
        throw Jvm.cannotStart(probe.output());
      }
      for (Probe.Answer answer : SerializedFile.read(answers, Probe.Answer.class)) {
        outcomes.put(answer.benchmark(), score(answer));
      }
      if (probe.status() == Probe.FINISHED) {
        Folders.delete(folder);
        return outcomes;
      } else if (outcomes.size() == done.size()) {
        throw new UsageException("cannot run the solvers of " + label() + ": " + probe.lastLine());
      }
    }
  }

  private Probe.Request request(Map<Benchmark, Outcome.State> done, boolean withBytes) {
    Suite suite = workload.suite();
    List<Probe.Input> inputs =
        suite.problems().stream()
            .map(p -> new Probe.Input(p.name(), workload.task(p.name()), p.solvers()))
            .toList();
    return new Probe.Request(build, suite.solvers(), inputs, done, suite.timeLimit(), withBytes);
  }

  private Outcome score(Probe.Answer answer) {
    return answer.outcome().isSolved()
        ? workload.score(
            answer.benchmark().problem(),
            answer.path().stream().map(PackedPoint::unpack).toList(),
            answer.outcome().counts())
        : answer.outcome();
  }
}
