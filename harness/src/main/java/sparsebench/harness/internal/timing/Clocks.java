package sparsebench.harness.internal.timing;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import org.jspecify.annotations.Nullable;

/**
 * A reading of this JVM's clocks, or the difference of two, in seconds.
 *
 * @param allocated the bytes that this thread allocated
 * @param waits how often this thread slept, waited or was blocked
 */
record Clocks(double wall, double process, double compiler, long allocated, long waits) {
  /** The share of a sample that the JIT may take. */
  static final double NEGLIGIBLE = 0.03;

  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private static final @Nullable CompilationMXBean JIT = ManagementFactory.getCompilationMXBean();

  @SuppressWarnings("deprecation") // threadId() needs Java 19
  static Clocks now() {
    ThreadInfo self = THREADS.getThreadInfo(Thread.currentThread().getId());
    return new Clocks(
        System.nanoTime() * 1e-9,
        CpuClock.read(),
        JIT == null ? 0 : JIT.getTotalCompilationTime() * 1e-3,
        THREADS.getCurrentThreadAllocatedBytes(),
        self.getWaitedCount() + self.getBlockedCount());
  }

  Clocks elapsed() {
    Clocks end = now();
    return new Clocks(
        end.wall - wall,
        end.process - process,
        end.compiler - compiler,
        end.allocated - allocated,
        end.waits - waits);
  }

  /**
   * A solver that waits is charged at least wall time, as another process may be at work for it.
   */
  double cpu() {
    return Math.max(CpuClock.ofJava(wall, process), waits > 0 ? wall : 0);
  }

  /**
   * Whether the JIT took a negligible share. Forks compile in the foreground, so none is missed.
   */
  boolean isSteady() {
    return compiler <= NEGLIGIBLE * wall;
  }
}
