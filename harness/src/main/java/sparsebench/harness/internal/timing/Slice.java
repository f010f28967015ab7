package sparsebench.harness.internal.timing;

/**
 * A few solves in a row.
 *
 * @param seconds the CPU time of them all
 * @param compiling how much of that the JIT took
 */
public record Slice(long solves, double seconds, double compiling) {
  /** The JIT's time is a wall time in whole milliseconds, so it can seem to exceed the slice's. */
  private static final double LEAST_SOLVING_SHARE = 0.1;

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
    return new Slice(solves + other.solves, seconds + other.seconds, compiling + other.compiling);
  }
}
