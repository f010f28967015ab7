package sparsebench.datagen.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;
import sparsebench.datagen.internal.simulation.ColumnCounts;
import sparsebench.datagen.internal.simulation.SparseModel;

/** The density of the data decides how it is stored, and changes nothing else. */
class StorageTest extends FileTestBase {
  private static final int ROWS = 1000;
  private static final int COLUMNS = 80;

  /** The first 200 rows are all that a reader of text looks at before it starts. */
  @ParameterizedTest
  @CsvSource({
    "d.csv, 0.02, 0.02, true",
    "d.csv, 0.01, 0.95, false",
    "d.csv, 0.3, 0.01, true",
    "d.npy, 0.02, 0.02, true",
    "d.svm, 0.02, 0.02, true",
    "d.svm, 0.3, 0.3, false",
    "d.svm, 0.9, 0.9, false"
  })
  void cleansEitherKindAlike(String name, double first, double later, boolean sparse) {
    var random = new SplittableRandom(1);
    double[][] x = new double[COLUMNS][ROWS];
    for (double[] column : x) {
      Arrays.setAll(
          column, i -> random.nextDouble() < (i < 200 ? first : later) ? random.nextDouble() : 0);
    }
    double[] y = random.doubles(ROWS).toArray();
    x[1][500] = Double.NaN;
    x[2][7] = Double.POSITIVE_INFINITY;
    x[3][9] = Double.NaN;
    Path file = folder.resolve(name);
    write(DataSet.of(x, y), file);
    assertThatThrownBy(() -> DataFiles.read(file, Y, notes::add))
        .hasMessageContaining((name.equals("d.csv") ? 9 : 8) + ", column 'x3'");

    var options =
        new ReadOptions(
            "x1", null, List.of("x4"), Remedy.DROP_ROWS, Remedy.DROP_COLUMNS, null, null);
    DataSet data = DataFiles.read(file, options, notes::add);
    int[] rows = IntStream.range(0, ROWS).filter(i -> i != 500).toArray();
    assertThat(data.sparse().isPresent()).isEqualTo(sparse);
    assertThat(data.names()).startsWith("y", "x2", "x5").hasSize(COLUMNS - 2);
    assertThat(data.leftOut()).containsExactly("x3", "x4");
    assertThat(data.response()).isEqualTo(DataSet.pick(x[0], rows));
    double[][] read = data.columns();
    for (int j = 0; j < read.length; j++) {
      assertThat(read[j]).isEqualTo(DataSet.pick(j == 0 ? y : x[j == 1 ? 1 : j + 2], rows));
    }
  }

  @Test
  void writesAndReadsATableThatCouldNeverBeDense() {
    DataSet written =
        SparseModel.of(200_000, 200_000, 4, 2e-6, ColumnCounts.WORDS).draw(1, 0).data();
    write(written, folder.resolve("d.svm"));
    DataSet read = DataFiles.read(folder.resolve("d.svm"), Y, notes::add);
    assertThat(read.sparse().orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(written.sparse().orElseThrow());
    assertThatThrownBy(read::columns).hasMessageContaining("-Xmx");
  }
}
