package sparsebench.harness.internal.experiment;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;

/**
 * What every trial of a unit solves.
 *
 * @param lambda1 descending
 * @param reference the solution that distances are measured from
 * @param paperRules whether Java solvers add one variable at a time, read tolerances as the paper's
 *     absolute τ, and have each penalty timed
 */
@SuppressWarnings("ArrayRecordComponent")
public record Task(
    Problem problem, double[] lambda1, List<PathPoint> reference, boolean paperRules) {
  public static Task of(Problem problem, double[] lambda1, List<PathPoint> reference) {
    return new Task(problem, lambda1, reference, false);
  }

  public Task underPaperRules() {
    return new Task(problem, lambda1, reference, true);
  }

  /** The number of non-zero coefficients at each penalty of the reference. */
  public int[] supports() {
    return reference.stream()
        .mapToInt(point -> (int) Arrays.stream(point.nonZeros()).filter(b -> b != 0).count())
        .toArray();
  }

  public int largestSupport() {
    return Arrays.stream(supports()).max().orElse(0);
  }

  /** What results call the problem's penalty. */
  public static String penaltyName(Problem problem) {
    return (problem.penalty().weights().isPresent() ? "weighted-" : "")
        + (problem.structure().isPresent() ? "structured-" : "")
        + problem.penalty().name();
  }
}
