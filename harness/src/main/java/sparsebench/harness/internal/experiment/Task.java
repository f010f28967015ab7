package sparsebench.harness.internal.experiment;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;

/**
 * What every trial of a unit solves.
 *
 * @param paperRules whether Java solvers add one variable at a time, read tolerances as the paper's
 *     absolute τ, and have each penalty timed
 */
public record Task(Problem problem, Optimum optimum, boolean paperRules) {
  /** {@code reference} is the solution that distances are measured from. */
  public static Task of(Problem problem, double[] lambda1, List<PathPoint> reference) {
    return new Task(problem, Optimum.of(problem, lambda1, reference), false);
  }

  public Task underPaperRules() {
    return new Task(problem, optimum, true);
  }

  public double[] lambda1() {
    return optimum.lambda1();
  }

  public int largestSupport() {
    return Arrays.stream(optimum.supports()).max().orElse(0);
  }

  /** What results call the problem's penalty. */
  public static String penaltyName(Problem problem) {
    return (problem.penalty().weights().isPresent() ? "weighted-" : "")
        + (problem.structure().isPresent() ? "structured-" : "")
        + problem.penalty().name();
  }
}
