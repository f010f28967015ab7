package sparsebench.datagen.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.SparseTable;

class SparseModelTest {
  private static int[] counts(SparseTable x) {
    return IntStream.range(0, x.columnCount())
        .map(j -> x.starts()[j + 1] - x.starts()[j])
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"UNIFORM, 0.013", "UNIFORM, 1", "WORDS, 0.001", "WORDS, 0.2", "WORDS, 1"})
  void hasTheDensityInDistinctAscendingRows(ColumnCounts counts, double density) {
    SparseTable x = SparseModel.of(70, 300, 4, density, counts).draw(1, 0).data().sparse().get();
    assertThat(x.values()).hasSize((int) Math.round(density * 70 * 300)).doesNotContain(0);
    for (int j = 0; j < 300; j++) {
      assertThat(Arrays.copyOfRange(x.rowIndices(), x.starts()[j], x.starts()[j + 1]))
          .isSorted()
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void wordCountsFallAsOneOverTheRank() {
    var model = SparseModel.of(5000, 50_000, 4, 1e-3, ColumnCounts.WORDS);
    int[] counts = counts(model.draw(1, 0).data().sparse().get());
    assertThat((double) counts[99] / counts[999]).isBetween(8.0, 11.0);
    assertThat(counts[0]).isGreaterThan(2500);
    assertThat(Arrays.stream(counts).min()).hasValue(1);
  }

  @Test
  void bothSetsHaveTheSameSignalAndNoise() {
    var model = SparseModel.of(20_000, 20, 10, 0.1, ColumnCounts.UNIFORM);
    Sample sample = model.draw(1, 0);
    DataSet test = model.testSet(1, 0, 20_000);
    for (DataSet data : new DataSet[] {sample.data(), test}) {
      double[][] x = data.columns();
      double noise = 0;
      double total = 0;
      for (int i = 0; i < data.rowCount(); i++) {
        double residual = data.response()[i];
        total += residual * residual;
        for (int j = 0; j < x.length; j++) {
          residual -= sample.beta()[j] * x[j][i];
        }
        noise += residual * residual;
      }
      assertThat(1 - noise / total).isCloseTo(0.8, within(0.015));
    }
    assertThat(test.response()).isNotEqualTo(sample.data().response());
    assertThat(model.draw(1, 0).data().response()).isEqualTo(sample.data().response());
    assertThat(model.draw(1, 1).data().response()).isNotEqualTo(sample.data().response());
  }
}
