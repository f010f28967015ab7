package sparsebench.solvers.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;
import sparsebench.solvers.internal.Effort;

class DenseMatrixTest {
  @ParameterizedTest
  @CsvSource({"1, 5", "37, 70", "1100, 33"})
  void theCoarseCopyKeepsToItsBoundAtAnyScale(int rows, int columns) {
    Random random = new Random(rows);
    double[][] x = Samples.gaussian(random, rows, columns, 0.5).columns();
    x[0] = new double[rows];
    x[1][0] = 1e6;
    // Entries of one sign, against a vector of one sign, let no errors cancel.
    x[2] = Samples.fill(rows, () -> 1 + random.nextDouble() * 1e-4);
    Arrays.setAll(x[3], i -> 1e-150 * x[3][i]);
    Arrays.setAll(x[4], i -> 1e150 * x[4][i]);
    for (double scale : new double[] {0, 1e-100, 1, 1e100}) {
      double[][] vectors = new double[PANEL][];
      Arrays.setAll(
          vectors, q -> Samples.fill(rows, () -> scale * (q == 0 ? 1 : random.nextGaussian())));
      double longest =
          Arrays.stream(vectors)
              .mapToDouble(v -> Math.sqrt(Textbook.dot(v, v)))
              .max()
              .orElseThrow();
      CoarseMatrix coarse = new CoarseMatrix(x);
      double[] out = Samples.fill(PANEL * columns, () -> 1);
      coarse.transposeTimesPanel(vectors, out);
      for (int at = 0; at < out.length; at++) {
        assertThat(out[at])
            .isCloseTo(
                Textbook.dot(x[at / PANEL], vectors[at % PANEL]),
                within(coarse.error[at / PANEL] * longest));
      }
      assertThat(coarse.error[2]).isLessThan(1e-4 * Math.sqrt(rows));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 70, 1", "130, 75, 31", "2100, 300, 9"})
  void theGramMatrixGrowsAcrossGroupsAndChunks(int rows, int columns, int first) {
    double[][] x = Samples.gaussian(new Random(rows), rows, columns, 0.5).columns();
    int[] ids = IntStream.range(0, columns).map(j -> columns - 1 - j).toArray();
    double[][] gram = new double[columns][columns];
    DenseMatrix matrix = new DenseMatrix(x, new Effort(1));
    matrix.extendGram(ids, 0, first, gram);
    matrix.extendGram(ids, first, columns, gram);
    for (int i = 0; i < columns; i++) {
      double[] column = x[ids[i]];
      assertThat(gram[i])
          .containsExactly(
              Arrays.stream(ids).mapToDouble(j -> Textbook.dot(column, x[j])).toArray(),
              within(1e-11));
    }
  }
}
