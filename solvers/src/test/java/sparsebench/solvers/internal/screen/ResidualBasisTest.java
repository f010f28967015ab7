package sparsebench.solvers.internal.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;

class ResidualBasisTest {
  @ParameterizedTest
  @CsvSource({"3, 20", "12, 9", "50, 1", "50, 8", "50, 30", "1100, 12"})
  void theBoundHoldsAndIsTightForFewResiduals(int rows, int count) {
    Random random = new Random(rows);
    double[][] x = Samples.gaussian(random, rows, 21, 0.5).columns();
    double[][] residuals = Samples.gaussian(random, rows, count, 0.99).columns();
    ResidualBasis basis = new ResidualBasis(x);
    basis.fit(residuals, count);
    for (int b = 0; b < count; b++) {
      for (int j = 0; j < x.length; j++) {
        double miss = Textbook.dot(x[j], residuals[b]) - basis.estimate(j, basis.coordinates(b));
        assertThat(Math.abs(miss))
            .isLessThanOrEqualTo(Math.sqrt(Textbook.dot(x[j], x[j])) * basis.error(b));
      }
      assertThat(basis.error(b)).isLessThan(Math.min(rows, count) <= 8 ? 1e-10 : 0.2);
    }
  }
}
