package sparsebench.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.regress.Planted;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.Status;

/** Real JMH forks. */
class ForksTest {

  @TempDir Path folder;

  private static final double WORK_SECONDS = 0.002;

  /** Does its work on a thread that lives for one solve, and waits where the JVM cannot see it. */
  public static final class OnAnotherThread implements Solver {
    @Override
    public String name() {
      return "elsewhere";
    }

    @Override
    public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
      try {
        Pipe pipe = Pipe.open();
        new Thread(() -> workAndClose(pipe.sink())).start();
        try (var source = pipe.source()) {
          source.read(ByteBuffer.allocate(1));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return List.of(PathPoint.of(lambda1[0], new double[1], Status.OPTIMAL));
    }

    private static void workAndClose(Pipe.SinkChannel done) {
      try (done) {
        while (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() < WORK_SECONDS * 1e9) {
          Thread.onSpinWait();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** The first timing of a plug-in, on problems of one row and these numbers of columns. */
  private Timing first(Solver plugin, int... widths) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Solver.class.getName()), plugin.getClass().getName());
    Path tasks = folder.resolve("tasks");
    SerializedFile.write(
        tasks,
        IntStream.of(widths)
            .mapToObj(p -> Problem.ofColumns(new double[p][1], new double[] {1}))
            .map(
                problem ->
                    PackedTask.of(
                        Task.of(problem, new double[] {2}, Solvers.quadratic().solve(problem, 2))))
            .toArray(PackedTask[]::new));
    ForkPlan plan =
        new ForkPlan(
            Build.running().withPlugins(List.of(folder)),
            plugin.name(),
            tasks.toString(),
            IntStream.range(0, widths.length)
                .mapToObj(k -> new ForkPlan.Case(k, Double.NaN))
                .toList(),
            new ForkPlan.Seconds(0, 0.025, 60));
    try (JmhLock lock = JmhLock.acquire()) {
      return new Forks(lock, folder, Optional.empty()).time(plan).get(0);
    }
  }

  /** A lower bound on CPU time holds however busy the machine is. */
  @Test
  void aPluginPaysForItsOtherThreadsInSamplesShorterThanATick() throws IOException {
    Timing timing = first(new OnAnotherThread(), 1);
    // Half, as the system may not yet have counted the last of a thread that is still ending.
    assertThat(timing.cpuSeconds()).as(timing.message()).isGreaterThan(WORK_SECONDS / 2);
  }

  @Test
  void aCaseIsNotBlamedForALaterOneThatKillsTheWarmUp() throws IOException {
    Timing timing = first(new Planted.ByWidth(), 15, 13);
    assertThat(timing.status()).as(timing.message()).isEqualTo(TrialStatus.OK);
  }
}
