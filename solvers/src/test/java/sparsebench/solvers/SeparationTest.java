package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Classes that a plane parts, wholly or but for rows that lie on it. */
class SeparationTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 1000);

  private final Problem parted =
      Problem.ofColumns(new double[][] {{-1, 1}}, new double[] {0, 1}).withLoss(Loss.LOGISTIC);

  static Stream<Solver> solvers() {
    // A step that only ever shortens cannot follow a curvature that falls by a hundred digits.
    return LogisticTest.solvers().filter(solver -> !solver.name().equals("proximal-plain"));
  }

  /** J = 2·log(1 + exp(−β)) + λβ is least at β = log(2/λ − 1). */
  @ParameterizedTest
  @MethodSource("solvers")
  void anyPenaltyGivesAMinimum(Solver solver) {
    for (PathPoint point : solver.solve(parted, 0.5, 1e-3, 1e-12, 1e-40, 1e-100)) {
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(point.coefficients()[0])
          .isCloseTo(Math.log(2 / point.lambda1() - 1), within(solver.isExact() ? 1e-11 : 1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void withoutOneItSaysSoAfterThePointsBefore(Solver solver) {
    for (Settings settings :
        List.of(Settings.defaults(), Settings.defaults().withTolerance(0.01))) {
      List<PathPoint> heard = new ArrayList<>();
      PathListener listener =
          new PathListener() {
            @Override
            public void solved(PathPoint point) {
              heard.add(point);
            }
          };
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> solver.solve(parted, new double[] {0.5, 0}, settings.withListener(listener)))
          .withMessageStartingWith("no minimum exists at lambda1 = 0");
      assertThat(heard).extracting(PathPoint::lambda1).containsExactly(0.5);
    }
    assertThat(solver.solve(parted.withLambda2(1e-3), 0).get(0).status()).isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aRareUnpenalizedCategoryOfOneClassHasNone(Solver solver) {
    Problem plain = Samples.labelled(Samples.gaussian(new Random(1), 300, 6, 0.3));
    double[] y = plain.response();
    Arrays.setAll(plain.columns()[2], i -> i < 20 ? y[i] : 0);
    Problem problem = plain.withPenalty(Penalty.elasticNet(new double[] {0, 1, 0, 1, 0, 1}));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(problem, 0.1))
        .withMessageStartingWith("no minimum exists: the unpenalized columns");
    assertThatIllegalArgumentException()
        .isThrownBy(problem::lambdaMax)
        .withMessageStartingWith("no minimum exists");
  }

  @Test
  void oneFarOffRowIsNoSeparation() {
    double[] y = {0, 1, 0, 1, 0, 1, 1};
    double[] near = {1, 2, 3, 4, 5, 6};
    double expected =
        Solvers.quadratic()
            .solve(
                Problem.ofColumns(new double[][] {near}, Arrays.copyOf(y, 6))
                    .withLoss(Loss.LOGISTIC),
                0)
            .get(0)
            .objective();
    for (double far : new double[] {1e3, 1e6, 1e9}) {
      double[][] x = {{1, 2, 3, 4, 5, 6, far}};
      PathPoint point =
          Solvers.quadratic().solve(Problem.ofColumns(x, y).withLoss(Loss.LOGISTIC), 0).get(0);
      assertThat(point.objective()).isCloseTo(expected, within(point.gap()));
      assertThat(point.objective()).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void itAgreesWithASearchOfAllDirections() {
    int separable = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = Samples.random(seed);
      int rows = 2 + random.nextInt(14);
      double[][] x = {
        Samples.fill(rows, () -> random.nextInt(-1, 2)), Samples.fill(rows, () -> random.nextInt(2))
      };
      double[] y = Samples.fill(rows, () -> random.nextInt(2));
      y[0] = 1 - y[1];
      boolean nonNegative = random.nextBoolean();
      Problem data =
          random.nextBoolean()
              ? Problem.ofColumns(x, y)
              : Problem.ofSparseColumns(Samples.compress(x).centred(), y);
      Problem problem = data.withLoss(Loss.LOGISTIC).withNonNegative(nonNegative);
      if (isSeparable(x, y, nonNegative)) {
        separable++;
        assertThatIllegalArgumentException()
            .as("seed " + seed)
            .isThrownBy(() -> Solvers.quadratic().solve(problem, 0))
            .withMessageStartingWith("no minimum exists");
      } else {
        assertThat(Solvers.quadratic().solve(problem, 0).get(0).status())
            .as("seed " + seed)
            .isEqualTo(Status.OPTIMAL);
      }
    }
    assertThat(separable).isBetween(PROBLEMS / 5, 4 * PROBLEMS / 5);
  }

  /** The edges of the cone of such directions are cross products of rows, so small integers. */
  private static boolean isSeparable(double[][] x, double[] y, boolean nonNegative) {
    int least = nonNegative ? 0 : -4;
    for (int intercept = -4; intercept <= 4; intercept++) {
      for (int a = least; a <= 4; a++) {
        for (int b = least; b <= 4; b++) {
          double lowest = 0;
          double highest = 0;
          for (int i = 0; i < y.length; i++) {
            double margin = (2 * y[i] - 1) * (intercept + a * x[0][i] + b * x[1][i]);
            lowest = Math.min(lowest, margin);
            highest = Math.max(highest, margin);
          }
          if (lowest == 0 && highest > 0) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
