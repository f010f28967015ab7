package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTest {
  /** The first 11 columns have an effect. */
  static Problem sample() {
    return Samples.gaussian(Samples.random(6), 41, 60, 0.3);
  }

  private static Problem withColumns(Problem problem, double[]... more) {
    return Problem.ofColumns(
        Stream.concat(Stream.of(problem.columns()), Stream.of(more)).toArray(double[][]::new),
        problem.response());
  }

  /** From quadrupen 0.2-12's stability(), with randomize = FALSE and our halves for its folds. */
  @Test
  void agreesWithQuadrupen() {
    Stability stability =
        Regression.of(sample()).withLambda2(0.1).withLambda1(0.2, 1.5, 0.7).stability(50, 1);
    assertThat(stability.lambda1()).containsExactly(1.5, 0.7, 0.2);
    double[][] expected = {
      {0.08, 0.18, 0.54},
      {0.12, 0.32, 0.52},
      {0.26, 0.7, 0.84},
      {0.02, 0.08, 0.26},
      {0.02, 0.08, 0.2},
      {0, 0.08, 0.28},
      {0, 0, 0.16},
      {0, 0, 0.16},
      {0.02, 0.12, 0.32},
      {0.28, 0.72, 0.9},
      {0, 0.02, 0.08},
      {0, 0.02, 0.12}
    };
    for (int j = 0; j < expected.length; j++) {
      assertThat(stability.frequenciesAlongPath(5 * j)).containsExactly(expected[j]);
    }
  }

  @Test
  void theDefaultPathEndsJustBeforeTheBoundPassesOne() {
    Regression regression = Regression.of(sample());
    Stability stability = regression.stability(30, 1);
    int length = stability.lambda1().length;
    assertThat(stability.falseSelections(0.9))
        .isCloseTo(Math.pow(stability.meanSelected(), 2) / (0.8 * 60), within(1e-12))
        .isLessThanOrEqualTo(1);
    assertThat(stability.falseSelections(0.5)).isInfinite();
    assertThat(
            regression
                .withLambda1(Arrays.copyOf(regression.lambda1(), length))
                .stability(30, 1)
                .frequencies())
        .isEqualTo(stability.frequencies());
    assertThat(
            regression
                .withLambda1(Arrays.copyOf(regression.lambda1(), length + 1))
                .stability(30, 1)
                .falseSelections(0.9))
        .isGreaterThan(1);
    assertThat(regression.stability(30, 2).frequencies()).isNotEqualTo(stability.frequencies());
    assertThat(stability.toString()).startsWith("Stability[30 half-samples");
  }

  @Test
  void noiseStaysWithinTheBound() {
    long stable = 0;
    for (int seed = 0; seed < 10; seed++) {
      Random random = Samples.random(seed);
      Problem noise =
          Problem.ofColumns(
              Samples.gaussian(random, 60, 200, 0).columns(),
              Samples.fill(60, random::nextGaussian));
      stable +=
          Arrays.stream(Regression.of(noise).stability(20, seed).frequencies())
              .filter(frequency -> frequency >= 0.9)
              .count();
    }
    assertThat(stable).isLessThanOrEqualTo(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"quadratic", "proximal"})
  void copiesChangeNeitherAFrequencyNorTheBound(String solver) {
    Problem problem = sample();
    double[] first = problem.columns()[0];
    Problem copied =
        withColumns(
            problem,
            first.clone(),
            Arrays.stream(first).map(value -> 2 - value).toArray(),
            new double[41]);
    Function<Problem, Stability> select =
        data ->
            Regression.of(data)
                .withSolver(Solvers.named(solver), Settings.defaults())
                .stability(20, 1);
    Stability alone = select.apply(problem);
    Stability among = select.apply(copied);
    assertThat(among.frequencies())
        .startsWith(alone.frequencies())
        .endsWith(alone.frequencies()[0], alone.frequencies()[0], 0);
    assertThat(alone.frequencies()[0]).isPositive();
    assertThat(among.falseSelections(0.9)).isEqualTo(alone.falseSelections(0.9));
    assertThat(among.copiesOf(60)).containsExactly(0, 61);
  }

  @Test
  void columnsThatAgreeOnAHalfShareItsVote() {
    Problem problem = sample();
    double[] nearly = problem.columns()[0].clone();
    nearly[7] += 1;
    double[][] reversed = withColumns(problem, nearly).columns();
    Collections.reverse(Arrays.asList(reversed));
    double[] forwards = Regression.of(withColumns(problem, nearly)).stability(20, 1).frequencies();
    double[] backwards =
        Regression.of(Problem.ofColumns(reversed, problem.response()))
            .stability(20, 1)
            .frequencies();
    assertThat(IntStream.range(0, 61).mapToDouble(j -> backwards[60 - j]).toArray())
        .isEqualTo(forwards);
    assertThat(forwards[60]).isPositive();
  }

  @Test
  void aFreeColumnIsAlwaysKeptAndNeverCounted() {
    Stability stability =
        Regression.of(sample().withUnpenalized(30, 31)).withLambda1(1e6).stability(5, 1);
    assertThat(Arrays.stream(stability.frequencies()).sum()).isEqualTo(2);
    assertThat(stability.meanSelected()).isZero();
  }

  @Test
  void eachHalfHasARareClass() {
    double[] y = new double[41];
    y[0] = 1;
    Problem one = Problem.ofColumns(sample().columns(), y).withLoss(Loss.LOGISTIC);
    assertThatThrownBy(() -> Regression.of(one).stability(20, 1))
        .hasMessageContaining("2 rows of each class");
    y[1] = 1;
    assertThat(Regression.of(one).stability(20, 1).failedHalfSamples()).isZero();
  }
}
