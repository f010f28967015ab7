package sparsebench.harness.internal.timing;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * The CPU time of a whole process: every thread, the collector's too, as R and Python count it. The
 * JVM's own reading moves in ticks of 10 or 16 ms, which is as long as a sample, so the system is
 * asked directly.
 */
final class CpuClock {

  /** User and system time may each be a tick of 16 ms out. */
  private static final double TICK_ERROR = 0.032;

  private static final @Nullable Function CLOCK_GETTIME = findClock();

  /** CLOCK_PROCESS_CPUTIME_ID. */
  private static final int CLOCK = Platform.isMac() ? 12 : 2;

  private CpuClock() {}

  /** This process's seconds so far. */
  static double read() {
    long[] time = new long[2];
    if (CLOCK_GETTIME == null) {
      return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime()
          * 1e-9;
    } else if (CLOCK_GETTIME.invokeInt(new Object[] {CLOCK, time}) != 0) {
      throw new IllegalStateException("the system refuses to read the process's CPU clock");
    }
    return time[0] + time[1] * 1e-9;
  }

  /** What to charge for a sample in which {@link #read} advanced by {@code cpu}. */
  static double ofJava(double wall, double cpu) {
    return CLOCK_GETTIME == null ? fromTicks(wall, cpu) : cpu;
  }

  /** What to charge for a batch of a peer, which reads its own clock. */
  static double ofPeer(double wall, double cpu) {
    return Platform.isWindows() ? fromTicks(wall, cpu) : cpu;
  }

  /** One busy thread takes the wall time; ticks can only show that more were at work. */
  static double fromTicks(double wall, double cpu) {
    return Math.max(wall, cpu - TICK_ERROR);
  }

  /** Null where there is none, as on Windows, or JNA cannot unpack its library. */
  private static @Nullable Function findClock() {
    try {
      boolean known = Platform.is64Bit() && (Platform.isLinux() || Platform.isMac());
      return known ? Function.getFunction(Platform.C_LIBRARY_NAME, "clock_gettime") : null;
    } catch (LinkageError e) {
      return null;
    }
  }
}
