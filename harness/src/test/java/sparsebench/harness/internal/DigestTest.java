package sparsebench.harness.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.SparseTable;

class DigestTest {
  /** The start of the SHA-256 of the big-endian doubles 1, 2, 0, 3, 4, 0. */
  private static final String STORED = "6026dd69fc";

  @Test
  void dataKeepsTheDigestThatRunsHaveStoredHoweverItIsHeld() {
    double[] y = {1, 2};
    var sparse = new SparseTable(2, new int[] {0, 1, 2}, new int[] {1, 0}, new double[] {3, 4});
    assertThat(Digest.ofData(DataSet.of(new double[][] {{0, 3}, {4, 0}}, y))).isEqualTo(STORED);
    assertThat(Digest.ofData(DataSet.of(sparse, y))).isEqualTo(STORED);
  }

  @Test
  void aLargeSparseTableIsToldApartByEachEntryAndItsPlace() {
    assertThat(large(0, 1)).isEqualTo(large(0, 1)).isNotIn(large(1, 1), large(0, 2));
  }

  private static String large(int row, double value) {
    int size = 20_000;
    int[] starts = new int[size + 1];
    starts[size] = 1;
    var x = new SparseTable(size, starts, new int[] {row}, new double[] {value});
    return Digest.ofData(DataSet.of(x, new double[size]));
  }
}
