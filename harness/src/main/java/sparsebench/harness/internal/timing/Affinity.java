package sparsebench.harness.internal.timing;

import com.sun.jna.Function;
import com.sun.jna.Platform;

/**
 * Keeps a thread on one core, on Linux. Cores differ in speed from moment to moment, above all in a
 * virtual machine, so two forks that are compared should take turns on the same one.
 */
public final class Affinity {
  /** Stands for no core in particular. */
  private static final int ANY = -1;

  private Affinity() {}

  /** The core that this thread is on, which its children may use too; or {@link #ANY}. */
  public static int currentCore() {
    return call("sched_getcpu");
  }

  /** Where the system refuses, timings are only noisier. */
  static void pinTo(int core) {
    if (core == ANY) {
      return;
    }
    long[] mask = new long[core / Long.SIZE + 1];
    mask[core / Long.SIZE] = 1L << (core % Long.SIZE);
    call("sched_setaffinity", 0, (long) Long.BYTES * mask.length, mask);
  }

  private static int call(String name, Object... arguments) {
    try {
      return Platform.isLinux() && Platform.is64Bit()
          ? Function.getFunction(Platform.C_LIBRARY_NAME, name).invokeInt(arguments)
          : ANY;
    } catch (LinkageError e) {
      return ANY;
    }
  }
}
