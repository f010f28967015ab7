package sparsebench.harness.internal.timing;

/**
 * A few solves in a row.
 *
 * @param seconds the CPU time of them all
 * @param compiling how much of that the JIT took
 * @param idle the wall time beyond {@code seconds}, where that is known
 */
public record Slice(long solves, double seconds, double compiling, double idle) {
  /** The JIT's time is a wall time in whole milliseconds, so it can seem to exceed the slice's. */
  private static final double LEAST_SOLVING_SHARE = 0.1;

  /** This far below the wall time, CPU time shows a wait and not just a busy machine. */
  private static final double LEAST_BUSY_SHARE = 0.25;

  public Slice(long solves, double seconds, double compiling) {
    this(solves, seconds, compiling, 0);
  }

  /** A peer that waits is charged wall time, as another process may be at work for it. */
  static Slice ofPeer(long solves, double wall, double cpu) {
    double seconds = cpu < LEAST_BUSY_SHARE * wall ? wall : cpu;
    return new Slice(solves, seconds, 0, Math.max(0, wall - seconds));
  }

  /** What the solves use up of a time budget. */
  public double elapsed() {
    return solving() + idle;
  }

  /** The seconds without the JIT's. */
  public double solving() {
    return Math.max(seconds - compiling, LEAST_SOLVING_SHARE * seconds);
  }

  /** The seconds for one solve. */
  public double each() {
    return solving() / solves;
  }

  /** Whether the JIT took a negligible share. */
  public boolean isSteady() {
    return compiling <= Clocks.NEGLIGIBLE * seconds;
  }

  public Slice plus(Slice other) {
    return new Slice(
        solves + other.solves,
        seconds + other.seconds,
        compiling + other.compiling,
        idle + other.idle);
  }
}
