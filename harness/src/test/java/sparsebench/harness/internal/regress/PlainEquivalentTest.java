package sparsebench.harness.internal.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;

/** X is the identity, so that each coefficient is known by hand. */
class PlainEquivalentTest {
  private static final Problem PLAIN =
      Problem.ofColumns(new double[][] {{1, 0}, {0, 1}}, new double[] {3, -5});

  private static double gap(Problem problem, double... beta) {
    return PlainEquivalent.worstGap(
        problem, new double[] {1}, List.of(PathPoint.of(1, beta, Status.OPTIMAL)));
  }

  @Test
  void weightsDivideThePenalty() {
    Problem weighted = PLAIN.withObservationWeights(new double[] {2, 4});
    assertThat(gap(weighted, 2.5, -4.75)).isLessThan(1e-12);
    assertThat(gap(weighted, 2, -4)).isGreaterThan(0.1);
  }

  @Test
  void theSignConstraintExcusesOnlyWhatItHolds() {
    Problem constrained = PLAIN.withNonNegative(true);
    assertThat(gap(constrained, 2, 0)).isLessThan(1e-12);
    assertThat(gap(constrained, 0, 0)).isGreaterThan(0.1);
    assertThat(gap(constrained, 2, 1)).isGreaterThan(0.1);
    assertThat(gap(constrained, 2, -4)).isInfinite();
  }
}
