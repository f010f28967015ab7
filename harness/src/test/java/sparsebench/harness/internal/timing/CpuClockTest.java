package sparsebench.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Status;

/** The bounds are lower ones on CPU time, which hold however busy the machine is. */
class CpuClockTest {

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

  @Test
  void aPluginPaysForItsOtherThreadsInSamplesShorterThanATick(@TempDir Path folder)
      throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Solver.class.getName()), OnAnotherThread.class.getName());
    Problem problem = Problem.ofColumns(new double[][] {{1}}, new double[] {1});
    Path tasks = folder.resolve("tasks");
    SerializedFile.write(
        tasks, new PackedTask[] {PackedTask.of(Task.of(problem, new double[] {2}, List.of()))});
    ForkPlan plan =
        new ForkPlan(
            Build.running().withPlugins(List.of(folder)),
            "elsewhere",
            tasks.toString(),
            List.of(new ForkPlan.Case(0, Double.NaN)),
            new ForkPlan.Seconds(0, 0.025, 60));
    try (JmhLock lock = JmhLock.acquire()) {
      Timing timing =
          new Forks(lock, folder, (group, name, extension, text) -> "").time(plan).get(0);
      // Half, as the system may not yet have counted the last of a thread that is still ending.
      assertThat(timing.cpuSeconds()).as(timing.message()).isGreaterThan(WORK_SECONDS / 2);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theClockMovesBetweenTicksAndAgreesWithTheJvms() {
    assertThat(DoubleStream.generate(CpuClock::read).limit(100).distinct().count())
        .isGreaterThan(50);
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double before = system.getProcessCpuTime() * 1e-9;
    assertThat(CpuClock.read()).isBetween(before - 0.05, system.getProcessCpuTime() * 1e-9 + 0.05);
  }

  @Test
  void ticksCountOnlyWhenTheyShowMoreThanOneThread() {
    for (double ticks : new double[] {0, 0.0156, 0.0312}) {
      assertThat(CpuClock.fromTicks(0.01, ticks)).isEqualTo(0.01);
    }
    assertThat(CpuClock.fromTicks(1, 4)).isCloseTo(4, within(0.04));
  }
}
