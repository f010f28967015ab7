package sparsebench.harness.internal.timing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import sparsebench.solvers.Problem;
import sparsebench.solvers.SparseColumns;

/**
 * A sparse X as plain arrays. A fork on a build without {@code SparseColumns} must still read it,
 * so that type is in no signature here.
 */
@SuppressWarnings("ArrayRecordComponent")
public record PackedSparse(
    int rows, int[] starts, int[] rowIndices, double[] values, boolean centred)
    implements Serializable {

  /** The X of a sparse problem. */
  public static PackedSparse of(Problem problem) {
    SparseColumns x = problem.sparseColumns().orElseThrow();
    return new PackedSparse(x.rows(), x.starts(), x.rowIndices(), x.values(), x.isCentred());
  }

  int columnCount() {
    return starts.length - 1;
  }

  Problem lasso(double[] response) {
    SparseColumns x;
    try {
      x = SparseColumns.of(rows, starts, rowIndices, values);
    } catch (NoClassDefFoundError old) {
      throw new UnsupportedOperationException("this build takes no sparse X", old);
    }
    return Problem.ofSparseColumns(centred ? x.centred() : x, response);
  }

  PackedSparse copy() {
    return new PackedSparse(rows, starts.clone(), rowIndices.clone(), values.clone(), centred);
  }

  /** These ascending rows, of {@code width} columns: first those that have an entry in them. */
  PackedSparse sample(int[] keptRows, int width) {
    int[] newStarts = new int[width + 1];
    IntStream.Builder entries = IntStream.builder();
    int count = 0;
    int filled = 0;
    for (int j = 0; j < columnCount() && filled < width; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        if (Arrays.binarySearch(keptRows, rowIndices[k]) >= 0) {
          entries.add(k);
          count++;
        }
      }
      if (count > newStarts[filled]) {
        newStarts[++filled] = count;
      }
    }
    Arrays.fill(newStarts, filled, width + 1, count);
    int[] kept = entries.build().toArray();
    return new PackedSparse(
        keptRows.length,
        newStarts,
        IntStream.of(kept).map(k -> Arrays.binarySearch(keptRows, rowIndices[k])).toArray(),
        IntStream.of(kept).mapToDouble(k -> values[k]).toArray(),
        centred);
  }
}
