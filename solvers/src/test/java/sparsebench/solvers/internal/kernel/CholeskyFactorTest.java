package sparsebench.solvers.internal.kernel;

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
      double[] t = new double[columns.size()];
      factor.solve(0.5, t);
      double[] residual = y.clone();
      for (int k = 0; k < t.length; k++) {
        Kernels.scalar().addScaled(-t[k], columns.get(k), residual, y.length);
      }
      double[] probe = columns.get(random.nextInt(t.length));
      assertThat(Textbook.dot(probe, residual)).isCloseTo(0.5, within(1e-11));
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
