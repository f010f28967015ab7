package sparsebench.datagen.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import sparsebench.datagen.internal.DataSet;

class LogisticModelTest {
  private static double logOdds(double[][] x, double[] beta, int row) {
    double sum = 0;
    for (int j = 0; j < beta.length; j++) {
      sum += x[j][row] * beta[j];
    }
    return sum;
  }

  /** At the true coefficients, each entry of the likelihood's gradient is a standard normal. */
  @Test
  void labelsFollowTheStatedLogOddsWhoseShareOfVarianceIsRSquared() {
    int n = 40_000;
    Sample sample = Simulation.of(n, 6, 4, 0.5).draw(1, 0);
    LogisticModel model = LogisticModel.of(sample);
    model.relabel(sample.data(), 1, "training");
    double[][] x = sample.data().columns();
    double[] beta = model.beta();
    double variance = 0;
    for (double[] column : x) {
      double gradient = 0;
      double information = 0;
      variance = 0;
      for (int i = 0; i < n; i++) {
        double eta = logOdds(x, beta, i);
        double probability = 1 / (1 + Math.exp(-eta));
        gradient += column[i] * (sample.data().response()[i] - probability);
        information += column[i] * column[i] * probability * (1 - probability);
        variance += eta * eta / n;
      }
      assertThat(gradient / Math.sqrt(information)).isBetween(-3.5, 3.5);
    }
    assertThat(variance / (variance + Math.PI * Math.PI / 3)).isCloseTo(0.8, within(0.005));
  }

  @Test
  void withoutNoiseTheLabelIsTheSignOfTheSignal() {
    Sample sample =
        new Simulation(200, 5, 3, 0.2, Correlation.AR1, Coefficients.SIGNED, 10, 1).draw(1, 0);
    double[] signs = Arrays.stream(sample.data().response()).map(y -> y > 0 ? 1 : 0).toArray();
    LogisticModel.of(sample).relabel(sample.data(), 1, "training");
    assertThat(sample.data().response()).containsExactly(signs);
  }

  /** Counts of words are never negative, so their Xβ has a large mean. */
  @Test
  void sparseDesignsGetBalancedClassesInTheTestSetToo() {
    SparseModel design = SparseModel.of(2000, 300, 10, 0.05, ColumnCounts.WORDS);
    Sample sample = design.draw(1, 0);
    LogisticModel model = LogisticModel.of(sample);
    for (DataSet data : new DataSet[] {sample.data(), design.testSet(1, 0, 2000)}) {
      model.relabel(data, 1, "any");
      assertThat(Arrays.stream(data.response()).average().orElseThrow()).isBetween(0.42, 0.58);
    }
  }
}
