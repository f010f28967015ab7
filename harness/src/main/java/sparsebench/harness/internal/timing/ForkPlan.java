package sparsebench.harness.internal.timing;

import java.io.Serializable;
import java.util.List;

/**
 * What one fork may be asked to time: one solver on several cases.
 *
 * @param tasksFile holds an array of {@link PackedTask}
 */
public record ForkPlan(
    Build build, String solver, String tasksFile, List<Case> cases, Seconds seconds)
    implements Serializable {

  /** The least warm-up of a fork, unless a suite sets another. */
  public static final double WARM_UP_SECONDS = 0.4;

  /** A task, by its index, at a tolerance; NaN stands for the solver's default. */
  public record Case(int task, double tolerance) implements Serializable {}

  /**
   * How long a fork spends.
   *
   * @param warmUp the least time before its first case
   * @param budget the time to measure a case for; a slower solve is measured once
   * @param limit the time after which one solve is given up
   */
  public record Seconds(double warmUp, double budget, double limit) implements Serializable {}
}
