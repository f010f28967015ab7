package sparsebench.solvers.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardizationTest {
  private static final double[] Y = {1, 2, 6};

  private static double[] standardized(double... column) {
    return new Standardization(new double[][] {column}, Y.clone(), true, true)
        .problem()
        .columns()[0];
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1e14, 1", "0, 1e-200", "0, 1e200", "-1700000000, 0.25"})
  void offsetAndScaleDoNotMatter(double offset, double scale) {
    double unit = 1 / Math.sqrt(42);
    assertThat(standardized(offset, offset + scale, offset + 3 * scale))
        .containsExactly(new double[] {-4 * unit, -unit, 5 * unit}, within(1e-15));
  }

  @Test
  void aConstantColumnBecomesZerosEvenAfterRounding() {
    assertThat(standardized(0.1, 0.1, 0.1)).containsOnly(0);
    assertThat(standardized(0.3, 0.1 + 0.2, 0.3)).containsOnly(0);
  }

  @Test
  void refusesAResponseWhoseSquareIsOutOfRange() {
    for (double size : new double[] {1e200, 1e-200}) {
      double[] response = {size, 0, -size};
      assertThatThrownBy(
              () -> new Standardization(new double[][] {Y.clone()}, response, true, true))
          .hasMessageContaining("the response");
    }
  }
}
