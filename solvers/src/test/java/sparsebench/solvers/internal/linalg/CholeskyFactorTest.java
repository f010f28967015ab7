package sparsebench.solvers.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;

class CholeskyFactorTest {
  private final Random random = new Random(1);
  private final double[] y = Samples.fill(120, random::nextGaussian);
  private final List<double[]> columns = new ArrayList<>();
  private final CholeskyFactor factor = new CholeskyFactor();

  @Test
  void stillSolvesTheNormalEquationsAfterManyUpdatesAndDowndates() {
    for (int step = 0; step < 600; step++) {
      if (columns.size() < 2 || random.nextInt(140) > columns.size()) {
        add(Samples.fill(y.length, random::nextGaussian));
      } else {
        int index = random.nextInt(columns.size());
        columns.remove(index);
        factor.remove(index);
      }
      double[] residual = residual(0.5);
      double[] probe = columns.get(random.nextInt(columns.size()));
      assertThat(Textbook.dot(probe, residual)).isCloseTo(0.5, within(1e-11));
    }
  }

  @Test
  void stillSolvesThemAfterVariablesAreCombinedAndRepriced() {
    for (int k = 0; k < 37; k++) {
      add(Samples.fill(y.length, random::nextGaussian));
    }
    for (int step = 0; step < 20; step++) {
      int last = columns.size() - 1;
      int earlier = random.nextInt(last);
      if (step % 2 == 0) {
        int later = random.nextInt(earlier + 1, last + 1);
        factor.addTo(earlier, later);
        Kernels.scalar().addScaled(1, columns.get(earlier), columns.get(later), y.length);
      } else {
        factor.subtractLast(earlier);
        Kernels.scalar().addScaled(-1, columns.get(last), columns.get(earlier), y.length);
        columns.add(columns.remove(earlier));
      }
      double[] costs = Samples.fill(columns.size(), random::nextDouble);
      factor.replaceCosts(costs);
      double[] residual = residual(1);
      for (int k = 0; k < costs.length; k++) {
        assertThat(Textbook.dot(columns.get(k), residual)).isCloseTo(costs[k], within(1e-10));
      }
    }
  }

  @Test
  void reportsTheShareOfAColumnOutsideTheSpan() {
    double[] first = new double[y.length];
    first[0] = 2;
    add(first);
    double[] slanted = first.clone();
    slanted[1] = 2;
    assertThat(propose(slanted)).isCloseTo(0.5, within(1e-15));
    assertThat(propose(first)).isCloseTo(0, within(1e-15));
  }

  private double[] residual(double lambda) {
    double[] t = new double[columns.size()];
    factor.solve(lambda, t);
    double[] residual = y.clone();
    for (int k = 0; k < t.length; k++) {
      Kernels.scalar().addScaled(-t[k], columns.get(k), residual, y.length);
    }
    return residual;
  }

  private void add(double[] column) {
    propose(column);
    factor.append();
    columns.add(column);
  }

  private double propose(double[] column) {
    double[] couplings =
        columns.stream().mapToDouble(other -> Textbook.dot(other, column)).toArray();
    return factor.propose(couplings, Textbook.dot(column, column), Textbook.dot(column, y), 1);
  }
}
