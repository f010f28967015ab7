package sparsebench.harness.internal.referee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparsebench.solvers.Loss;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.Status;

class WeightsAndSignsTest {
  /** X is the identity, so that each coefficient is known by hand. */
  private static final Problem PLAIN =
      Problem.ofColumns(new double[][] {{1, 0}, {0, 1}}, new double[] {3, -5});

  private static Score score(Problem problem, double lambda1, double... beta) {
    return Referee.score(
            problem, new double[] {lambda1}, List.of(PathPoint.of(lambda1, beta, Status.OPTIMAL)))
        .get(0);
  }

  @Test
  void weightsDivideThePenalty() {
    Problem weighted = PLAIN.withObservationWeights(new double[] {2, 4});
    assertThat(score(weighted, 1, 2.5, -4.75).relativeGap()).isLessThan(1e-12);
    assertThat(score(weighted, 1, 2.5, -4.75).objective()).isCloseTo(7.625, within(1e-13));
    assertThat(score(weighted, 1, 2, -4).gap()).isGreaterThanOrEqualTo(9 - 7.625);
  }

  @Test
  void theSignConstraintExcusesOnlyWhatItHolds() {
    Problem constrained = PLAIN.withNonNegative(true);
    assertThat(score(constrained, 1, 2, 0).relativeGap()).isLessThan(1e-12);
    assertThat(score(constrained, 0, 3, 0).relativeGap()).isLessThan(1e-12);
    assertThat(score(constrained, 1, 0, 0).gap()).isGreaterThanOrEqualTo(2);
    assertThat(score(constrained, 0, 0, 0).gap()).isGreaterThanOrEqualTo(4.5);
    assertThat(score(constrained, 1, 2, 1).gap()).isGreaterThanOrEqualTo(6.5);
    assertThat(score(constrained, 1, 2, -4).gap()).isNaN();
  }

  @Test
  void anUnusedCopyOfAColumnInUseDoesNotSpoilTheGap() {
    double[] column = {0.3, 0.7, 0.1};
    Problem copies =
        Problem.ofColumns(new double[][] {column, column}, new double[] {1, 2, -1})
            .withNonNegative(true);
    assertThat(score(copies, 0, 1.6 / 0.59, 0).relativeGap()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void aWeightIsARepeatedRowAndAGapBoundsTheExcess(Loss loss) {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      double[][] x = new double[6][];
      Arrays.setAll(x, j -> random.doubles(60, -1, 1).toArray());
      double[] y =
          IntStream.range(0, 60)
              .mapToDouble(i -> x[0][i] + random.nextGaussian() > 0 ? 1 : 0)
              .toArray();
      double[] weights = random.ints(60, 0, 4).asDoubleStream().toArray();
      int[] rows =
          IntStream.range(0, 60)
              .flatMap(i -> IntStream.generate(() -> i).limit((int) weights[i]))
              .toArray();
      UnaryOperator<double[]> repeat =
          values -> IntStream.of(rows).mapToDouble(i -> values[i]).toArray();
      boolean nonNegative = seed % 2 == 0;
      double lambda2 = seed % 3 == 0 ? 0.5 : 0;
      UnaryOperator<Problem> rest =
          data ->
              data.withLoss(loss)
                  .withLambda2(lambda2)
                  .withNonNegative(nonNegative)
                  .withPenalty(Penalty.elasticNet(new double[] {0, 0, 1, 1, 2, 1}));
      Problem weighted = rest.apply(Problem.ofColumns(x, y).withObservationWeights(weights));
      Problem repeated =
          rest.apply(
              Problem.ofColumns(
                  Arrays.stream(x).map(repeat).toArray(double[][]::new), repeat.apply(y)));
      double[] best = Solvers.quadratic().solve(repeated, 0.7).get(0).coefficients();
      double[] rough = Arrays.stream(best).map(value -> 0.9 * value).toArray();
      Score optimal = score(weighted, 0.7, best);
      assertThat(optimal.relativeGap()).as("seed " + seed).isLessThan(1e-11);
      assertThat(optimal.objective())
          .isCloseTo(score(repeated, 0.7, best).objective(), within(1e-11));
      Score off = score(weighted, 0.7, rough);
      assertThat(off.gap()).isGreaterThanOrEqualTo(off.objective() - optimal.objective());
    }
  }
}
