package sparsebench.solvers.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;

/** Against the equations that the tableau stands for. */
class TableauTest {
  private static final double LAMBDA = 0.3;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8, 33})
  void itsEquationsHoldAfterAnyChanges(int columns) {
    double[][] hessian = hessian(2 * columns + 3, columns);
    double[] target = Samples.fill(columns, random::nextGaussian);
    double[] cost = new double[columns];
    Tableau tableau = new Tableau(hessian, target);
    for (int change = 0; change < 200; change++) {
      int j = random.nextInt(columns);
      if (cost[j] == 0) {
        cost[j] = random.nextGaussian();
        tableau.propose(j);
        tableau.add(j, cost[j]);
      } else {
        tableau.remove(j, cost[j]);
        cost[j] = 0;
      }
      assertSolves(tableau, hessian, target, cost);
    }
  }

  @Test
  void refiningTakesBackAnErrorOnTheActiveVariables() {
    double[][] hessian = hessian(9, 3);
    Tableau tableau = new Tableau(hessian, new double[] {1, 2, 3});
    for (int j = 0; j < 2; j++) {
      tableau.propose(j);
      tableau.add(j, 1);
    }
    tableau.refine(Arrays.copyOf(new double[] {0.5, -4, 77}, Kernels.PANEL));
    assertSolves(tableau, hessian, new double[] {1.5, -2, 3}, new double[] {1, 1, 0});
  }

  @Test
  void aDependentVariableHasAFlatDirection() {
    double[][] hessian = hessian(2, 3);
    Tableau tableau = new Tableau(hessian, new double[3]);
    for (int j = 0; j < 2; j++) {
      tableau.propose(j);
      tableau.add(j, 1);
    }
    double[] direction = tableau.propose(2).clone();
    assertThat(direction[2]).isCloseTo(0, within(1e-12));
    direction[2] = 1;
    for (double[] row : hessian) {
      assertThat(Textbook.dot(row, direction)).isCloseTo(0, within(1e-12));
    }
  }

  /** The active variables are those with a cost. */
  private static void assertSolves(
      Tableau tableau, double[][] hessian, double[] target, double[] cost) {
    double[] solution = new double[Kernels.padded(cost.length)];
    tableau.evaluate(LAMBDA, solution);
    double[] beta = new double[cost.length];
    Arrays.setAll(beta, j -> cost[j] == 0 ? 0 : -solution[j]);
    for (int j = 0; j < beta.length; j++) {
      assertThat(target[j] - Textbook.dot(beta, hessian[j]))
          .isCloseTo(cost[j] == 0 ? solution[j] : LAMBDA * cost[j], within(1e-11));
    }
  }

  private double[][] hessian(int rows, int columns) {
    double[][] x = new double[columns][];
    Arrays.setAll(x, j -> Samples.fill(rows, random::nextGaussian));
    double[][] hessian = new double[columns][Kernels.padded(columns)];
    for (int j = 0; j < columns; j++) {
      for (int k = 0; k < columns; k++) {
        hessian[j][k] = Textbook.dot(x[j], x[k]);
      }
    }
    return hessian;
  }
}
