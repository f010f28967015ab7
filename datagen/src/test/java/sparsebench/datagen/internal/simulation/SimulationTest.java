package sparsebench.datagen.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.factory.Nd4j;
import sparsebench.datagen.internal.DataSet;

class SimulationTest {
  /** 20,000 rows make slabs of 13 columns, so blocks and lags cross their edges. */
  @ParameterizedTest
  @CsvSource({
    "EQUICORRELATED, 0.8, SIGNED, 0.8",
    "EQUICORRELATED, 0, GROUPED, 0.5",
    "AR1, 0.7, PIECEWISE, 0.8",
    "AR1, -0.5, SIGNED, 0.3",
    "BLOCK, 0.6, PIECEWISE, 0.8"
  })
  void hasTheCorrelationAndSignalAskedFor(
      Correlation kind, double rho, Coefficients coefficients, double rSquared) {
    var simulation = new Simulation(20_000, 30, 11, rho, kind, coefficients, 4, rSquared);
    Sample sample = simulation.draw(1, 0);
    double[][] x = sample.data().columns();
    for (int j = 0; j < x.length; j++) {
      for (int k = 0; k <= j; k++) {
        double expected =
            switch (kind) {
              case AR1 -> Math.pow(rho, j - k);
              case EQUICORRELATED -> j == k ? 1 : rho;
              case BLOCK -> j == k ? 1 : j / 4 == k / 4 ? rho : 0;
            };
        assertThat(covariance(x[j], x[k])).as("%d, %d", j, k).isCloseTo(expected, within(0.04));
      }
    }
    assertThat(rSquared(sample.data(), sample.beta())).isCloseTo(rSquared, within(0.02));
    DataSet test = simulation.testSet(1, 0, 10_000);
    assertThat(rSquared(test, sample.beta())).isCloseTo(rSquared, within(0.03));
    assertThat(test.response()[0]).isNotEqualTo(sample.data().response()[0]);
  }

  @Test
  void followsThePapersCoefficientsAndNoise() {
    Sample sample = Simulation.of(5, 8, 6, 0.4).draw(1, 0);
    assertThat(sample.beta()).containsExactly(2, 2, 2, -2, -2, -2, 0, 0);
    assertThat(sample.sigma() * sample.sigma()).isCloseTo(6 * (1 - 0.4), within(1e-12));
  }

  @Test
  void groupsShareAMagnitudeAndRunsALevel() {
    var random = Seeds.stream(1, "test");
    double[] grouped =
        Arrays.stream(Coefficients.GROUPED.draw(7, 5, 3, random)).map(Math::abs).toArray();
    double a = grouped[0];
    double b = grouped[3];
    assertThat(grouped).containsExactly(a, a, a, b, b, 0, 0);
    assertThat(a).isBetween(1.0, 3.0).isNotEqualTo(b);

    double[] runs = Coefficients.PIECEWISE.draw(10, 4, 2, random);
    assertThat(runs).containsExactly(0, 0, runs[2], runs[2], 0, 0, runs[6], runs[6], 0, 0);
    assertThat(runs[2]).isBetween(1.0, 3.0);
    assertThat(runs[6]).isBetween(-3.0, -1.0);
  }

  @ParameterizedTest
  @EnumSource(Correlation.class)
  void aDrawDependsOnlyOnItsSeedAndReplicate(Correlation kind) {
    var simulation = new Simulation(300, 1000, 900, 0.5, kind, Coefficients.SIGNED, 10, 0.8);
    DataSet first = simulation.draw(7, 3).data();
    assertThat(simulation.draw(7, 4).data().response()).isNotEqualTo(first.response());
    assertThat(simulation.draw(8, 3).data().response()).isNotEqualTo(first.response());
    int threads = Nd4j.getEnvironment().maxMasterThreads();
    Nd4j.getEnvironment().setMaxMasterThreads(1);
    try {
      DataSet again = simulation.draw(7, 3).data();
      assertThat(Arrays.deepEquals(again.columns(), first.columns())).isTrue();
      assertThat(again.response()).isEqualTo(first.response());
    } finally {
      Nd4j.getEnvironment().setMaxMasterThreads(threads);
    }
  }

  /** Published results name a seed, so its data must not change with the release or the JDK. */
  @Test
  void aSeedKeepsItsData() {
    DataSet data = Simulation.of(5, 3, 2, 0.5).draw(1, 0).data();
    assertThat(data.columns()[2][4]).isCloseTo(0.11942347935216915, within(1e-15));
    assertThat(data.response()[3]).isCloseTo(-3.16258943525133, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, AR1", "1, 5, BLOCK", "5, 1, AR1", "2, 2, AR1", "3, 100000, AR1"})
  void withoutNoiseTheResponseIsTheSignal(int n, int p, Correlation kind) {
    Sample sample = new Simulation(n, p, p, 0.999, kind, Coefficients.GROUPED, 2, 1).draw(1, 0);
    assertThat(sample.data().response()).doesNotContain(0);
    assertThat(residual(sample.data(), sample.beta())).containsOnly(new double[] {0}, within(1e-9));
  }

  @Test
  void refusesWhatIsOutsideTheModelOrTheHeap() {
    assertThatThrownBy(() -> Simulation.of(5, 3, 4, 0.5)).hasMessageContaining("s must be");
    assertThatThrownBy(() -> Simulation.of(5, 3, 2, 1)).hasMessageContaining("rho must be");
    assertThatThrownBy(() -> Simulation.of(5, 3, 2, Double.NaN))
        .hasMessageContaining("rho must be");
    assertThatThrownBy(() -> Simulation.of(10_000_000, 10_000_000, 2, 0.5).draw(1, 0))
        .hasMessageContaining("GB of memory")
        .hasMessageContaining("SPARSEBENCH_JAVA_OPTS=-Xmx");
  }

  @Test
  void nearMarkersAreLinkedAndFarOnesAreNot() {
    Sample panel = SnpPanel.draw(SnpPanel.PAPER_LINES, 3000, 1, 0);
    double[][] x = panel.data().columns();
    assertThat(Arrays.stream(x).flatMapToDouble(Arrays::stream).distinct()).containsOnly(0.0, 2.0);
    assertThat(linkage(x, 1)).isGreaterThan(0.2);
    assertThat(linkage(x, 1000)).isLessThan(0.02);
    assertThat(rSquared(panel.data(), panel.beta())).isCloseTo(0.8, within(0.08));
    assertThat(panel.data().names()).doesNotHaveDuplicates().endsWith("chr10_300");
  }

  /** The mean squared correlation of markers that far apart; NaN if one of them is constant. */
  private static double linkage(double[][] x, int lag) {
    return IntStream.range(lag, x.length)
        .mapToDouble(
            j ->
                Math.pow(covariance(x[j], x[j - lag]), 2)
                    / (covariance(x[j], x[j]) * covariance(x[j - lag], x[j - lag])))
        .average()
        .orElseThrow();
  }

  private static double rSquared(DataSet data, double[] beta) {
    double[] noise = residual(data, beta);
    return 1 - covariance(noise, noise) / covariance(data.response(), data.response());
  }

  private static double[] residual(DataSet data, double[] beta) {
    double[] residual = data.response().clone();
    for (int j = 0; j < beta.length; j++) {
      for (int i = 0; i < residual.length; i++) {
        residual[i] -= beta[j] * data.columns()[j][i];
      }
    }
    return residual;
  }

  private static double covariance(double[] a, double[] b) {
    double products = 0;
    double sumA = 0;
    double sumB = 0;
    for (int i = 0; i < a.length; i++) {
      products += a[i] * b[i];
      sumA += a[i];
      sumB += b[i];
    }
    return (products - sumA * sumB / a.length) / a.length;
  }
}
