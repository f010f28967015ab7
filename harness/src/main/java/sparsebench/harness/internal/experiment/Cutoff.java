package sparsebench.harness.internal.experiment;

import java.util.List;
import java.util.Optional;
import sparsebench.solvers.PathPoint;

/**
 * How much time a trial is worth.
 *
 * @param seconds a solve that takes longer is far behind, and may be stopped
 * @param settled its outcome, if earlier trials have made running it pointless
 * @param newProcessUnder a trial at default settings that is quicker also has its first call in a
 *     new process timed
 */
public record Cutoff(
    double seconds, Repeats repeats, Optional<Timing> settled, double newProcessUnder) {
  /** Says from a peer's first call whether its time matters enough to be measured in full. */
  public interface Repeats {
    boolean wanted(double leastSeconds, List<PathPoint> path);
  }

  public static final Cutoff NONE = after(Double.POSITIVE_INFINITY);

  /** A first call is cold. It is allowed twice the time, but so many seconds more at the least. */
  private static final double LEAST_COLD_SECONDS = 0.1;

  private static final double MOST_COLD_SECONDS = 1;

  public static Cutoff after(double seconds) {
    return after(seconds, (leastSeconds, path) -> true);
  }

  public static Cutoff after(double seconds, Repeats repeats) {
    return new Cutoff(seconds, repeats, Optional.empty(), 0);
  }

  public static Cutoff settled(Timing outcome) {
    return new Cutoff(0, (leastSeconds, path) -> false, Optional.of(outcome), 0);
  }

  public Cutoff withNewProcessUnder(double warmSeconds) {
    return new Cutoff(seconds, repeats, settled, warmSeconds);
  }

  public boolean isNone() {
    return Double.isInfinite(seconds);
  }

  /** A first call must take longer than this to show that the solver is past the cutoff. */
  public double firstCallSeconds() {
    return seconds + coldSeconds(seconds);
  }

  /** The inverse: the least that a solver is taken to need, once warm, after such a first call. */
  public static double leastSeconds(double firstCallSeconds) {
    return firstCallSeconds - coldSeconds(firstCallSeconds / 2);
  }

  private static double coldSeconds(double warmSeconds) {
    return Math.max(LEAST_COLD_SECONDS, Math.min(warmSeconds, MOST_COLD_SECONDS));
  }
}
