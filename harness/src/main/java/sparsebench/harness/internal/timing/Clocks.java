package sparsebench.harness.internal.timing;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reading of this JVM's clocks, or the difference of two, in seconds.
 *
 * @param allocated the bytes that this thread allocated
 * @param waits how often this thread slept, waited or was blocked
 * @param heap the bytes that the heap has taken from the system
 */
record Clocks(
    double wall,
    double process,
    double compiler,
    long allocated,
    long waits,
    double collector,
    long heap) {
  /** The share of a sample that the JIT, or growing the heap, may take. */
  static final double NEGLIGIBLE = 0.03;

  private static final ThreadMXBean THREADS =
      ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
  private static final @Nullable CompilationMXBean JIT = ManagementFactory.getCompilationMXBean();

  private static final List<GarbageCollectorMXBean> COLLECTORS =
      ManagementFactory.getGarbageCollectorMXBeans();

  @SuppressWarnings("deprecation") // threadId() needs Java 19
  static Clocks now() {
    ThreadInfo self = THREADS.getThreadInfo(Thread.currentThread().getId());
    return new Clocks(
        System.nanoTime() * 1e-9,
        CpuClock.read(),
        JIT == null ? 0 : JIT.getTotalCompilationTime() * 1e-3,
        THREADS.getCurrentThreadAllocatedBytes(),
        self.getWaitedCount() + self.getBlockedCount(),
        COLLECTORS.stream().mapToLong(GarbageCollectorMXBean::getCollectionTime).sum() * 1e-3,
        Runtime.getRuntime().totalMemory());
  }

  Clocks elapsed() {
    Clocks end = now();
    return new Clocks(
        end.wall - wall,
        end.process - process,
        end.compiler - compiler,
        end.allocated - allocated,
        end.waits - waits,
        end.collector - collector,
        end.heap - heap);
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

  /** Whether it paid for new pages of heap, which a collection touches and later solves reuse. */
  boolean grewHeap() {
    return heap > 0 && collector > NEGLIGIBLE * wall;
  }
}
