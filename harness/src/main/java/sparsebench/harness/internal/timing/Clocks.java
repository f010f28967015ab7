package sparsebench.harness.internal.timing;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * A reading of this JVM's clocks, or the difference of two, in seconds; and the bytes its thread
 * allocated.
 */
record Clocks(double wall, double thread, double process, double compiler, long allocated) {
  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  private static final @Nullable CompilationMXBean JIT = ManagementFactory.getCompilationMXBean();

  /** Two ticks of the process's CPU clock, which is far coarser than the thread's. */
  private static final double PROCESS_ERROR = 0.032;

  static Clocks now() {
    return new Clocks(
        System.nanoTime() * 1e-9,
        THREADS.getCurrentThreadCpuTime() * 1e-9,
        SYSTEM.getProcessCpuTime() * 1e-9,
        JIT == null ? 0 : JIT.getTotalCompilationTime() * 1e-3,
        THREADS.getCurrentThreadAllocatedBytes());
  }

  Clocks elapsed() {
    Clocks end = now();
    return new Clocks(
        end.wall - wall,
        end.thread - thread,
        end.process - process,
        end.compiler - compiler,
        end.allocated - allocated);
  }

  /** The thread's CPU time, or the process's where other threads clearly did work too. */
  double cpu() {
    return Math.max(thread, process - compiler - PROCESS_ERROR);
  }

  /**
   * Whether the JIT took a negligible share. Forks compile in the foreground, so none is missed.
   */
  boolean isSteady() {
    return compiler <= 0.03 * wall;
  }
}
