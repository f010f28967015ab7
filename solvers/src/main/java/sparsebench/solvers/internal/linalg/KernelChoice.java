package sparsebench.solvers.internal.linalg;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * Picks the kernels. Vector code is a hundred times slower than plain loops until the JIT has
 * compiled it, which takes a second or two. So a process starts on the scalar kernels, and changes
 * for good before the first task that makes the wait worth while.
 *
 * <p>It goes by estimates of work and never by the clock, so a program that solves on one thread
 * gets the same digits on every run. The last digits of a call do depend on whether it comes before
 * the change. {@code -Dsparsebench.kernel=vector} changes at once.
 */
public final class KernelChoice {
  /**
   * In multiply-adds. The scalar kernels take three seconds for so many, as the vector ones do with
   * their wait.
   */
  private static final double LARGE_TASK = 8e9;

  /** Twice as much, since the work that has been done gains nothing from a change. */
  private static final double LONG_RUN = 2 * LARGE_TASK;

  // A process that has had so many tasks, and half a second of work, is likely to go on.
  private static final int MANY_TASKS = 8;
  private static final double SOME_WORK = 1e9;

  /** Whether the counted task that this thread works on, or was started by, is still running. */
  private static final ThreadLocal<AtomicBoolean> RUNNING = new InheritableThreadLocal<>();

  /** Other threads may go on seeing the scalar kernels for a while, which does no harm. */
  static Kernels current = Kernels.scalar();

  private static volatile boolean settled;
  private static int tasks;
  private static double work;

  static {
    if ("vector".equals(System.getProperty("sparsebench.kernel"))) {
      settle();
    }
  }

  private KernelChoice() {}

  /**
   * Runs a task of about so many multiply-adds. Tasks within it, on any thread that it starts,
   * change nothing.
   */
  public static <T> T run(DoubleSupplier estimate, Supplier<T> task) {
    AtomicBoolean outer = RUNNING.get();
    if (settled || (outer != null && outer.get())) {
      return task.get();
    }
    count(estimate.getAsDouble());
    AtomicBoolean running = new AtomicBoolean(true);
    RUNNING.set(running);
    try {
      return task.get();
    } finally {
      running.set(false);
    }
  }

  private static synchronized void count(double estimate) {
    work += estimate;
    if (estimate > LARGE_TASK || work > (++tasks < MANY_TASKS ? LONG_RUN : SOME_WORK)) {
      settle();
    }
  }

  private static void settle() {
    current = fastest();
    settled = true;
  }

  /**
   * The vector kernels where this JVM can run them fast. Without C2 and FMA they stay slow for
   * ever.
   */
  public static Kernels fastest() {
    return Fastest.KERNELS;
  }

  /** A class of its own, since asking the JVM about its compiler takes a tenth of a second. */
  private static final class Fastest {
    static final Kernels KERNELS = choose();
  }

  private static Kernels choose() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return fallback("no --add-modules jdk.incubator.vector");
    }
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (!Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue())) {
        return fallback("no fused multiply-add");
      }
      if (Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) < 4
          || !Boolean.parseBoolean(vm.getVMOption("UseCompiler").getValue())) {
        return fallback("the optimizing compiler is off");
      }
    } catch (IllegalArgumentException | LinkageError e) {
      return fallback("the JVM's compiler settings cannot be read");
    }
    return VectorKernels.create();
  }

  private static Kernels fallback(String reason) {
    return new ScalarKernels("scalar (" + reason + ")");
  }
}
