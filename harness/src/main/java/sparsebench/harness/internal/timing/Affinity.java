package sparsebench.harness.internal.timing;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps a thread on one core, on Linux. Cores differ in speed from moment to moment, above all in a
 * virtual machine, so two forks that are compared should take turns on the same one.
 */
public final class Affinity {
  /** Stands for no core in particular. */
  private static final int ANY = -1;

  /** Room for the 8,192 cores that Linux allows. */
  private static final int MASK_WORDS = 128;

  private Affinity() {}

  /** The core that this thread is on, which its children may use too; or {@link #ANY}. */
  public static int currentCore() {
    return call("sched_getcpu");
  }

  /**
   * So many of the cores that this process may use, or {@link #ANY} for each where they are
   * unknown. Two threads of one physical core slow each other most, so a second is taken only when
   * no other is left.
   */
  public static List<Integer> distinctCores(int count) {
    long[] mask = new long[MASK_WORDS];
    if (call("sched_getaffinity", 0, (long) Long.BYTES * mask.length, mask) != 0) {
      return Collections.nCopies(count, ANY);
    }
    Set<String> physical = new HashSet<>();
    Map<Boolean, List<Integer>> byFirst =
        BitSet.valueOf(mask).stream()
            .boxed()
            .collect(Collectors.partitioningBy(core -> physical.add(siblings(core))));
    return Stream.of(true, false)
        .flatMap(first -> byFirst.getOrDefault(first, List.of()).stream())
        .limit(count)
        .toList();
  }

  private static String siblings(int core) {
    try {
      return Files.readString(
          Path.of("/sys/devices/system/cpu/cpu" + core + "/topology/thread_siblings_list"));
    } catch (IOException unknown) {
      return Integer.toString(core);
    }
  }

  /** Where the system refuses, timings are only noisier. */
  public static void pinTo(int core) {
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
