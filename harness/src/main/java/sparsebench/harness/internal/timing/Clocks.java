package sparsebench.harness.internal.timing;

import com.sun.management.OperatingSystemMXBean;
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
record Clocks(
    double wall, double thread, double process, double compiler, long allocated, long waits) {
  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private static final @Nullable CompilationMXBean JIT = ManagementFactory.getCompilationMXBean();

  /** Two ticks of the process's CPU clock, which is far coarser than the thread's. */
  private static final double PROCESS_ERROR = 0.032;

  /** Windows counts CPU time in ticks that are longer than most samples. */
  private static final boolean COARSE = System.getProperty("os.name").startsWith("Windows");

  @SuppressWarnings("deprecation") // threadId() needs Java 19
  static Clocks now() {
    ThreadInfo self = THREADS.getThreadInfo(Thread.currentThread().getId());
    return new Clocks(
        System.nanoTime() * 1e-9,
        THREADS.getCurrentThreadCpuTime() * 1e-9,
        SYSTEM.getProcessCpuTime() * 1e-9,
        JIT == null ? 0 : JIT.getTotalCompilationTime() * 1e-3,
        THREADS.getCurrentThreadAllocatedBytes(),
        self.getWaitedCount() + self.getBlockedCount());
  }

  Clocks elapsed() {
    Clocks end = now();
    return new Clocks(
        end.wall - wall,
        end.thread - thread,
        end.process - process,
        end.compiler - compiler,
        end.allocated - allocated,
        end.waits - waits);
  }

  /**
   * The thread's CPU time, or the process's where other threads clearly did work too. A solver that
   * waits is charged wall time, as its work may be going on elsewhere.
   */
  double cpu() {
    return Math.max(COARSE || waits > 0 ? wall : thread, process - compiler - PROCESS_ERROR);
  }

  /**
   * Whether the JIT took a negligible share. Forks compile in the foreground, so none is missed.
   */
  boolean isSteady() {
    return compiler <= 0.03 * wall;
  }
}
