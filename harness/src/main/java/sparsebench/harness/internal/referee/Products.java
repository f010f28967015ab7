package sparsebench.harness.internal.referee;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Products of a column-major matrix with many vectors, by ND4J's gemm. The matrix goes off the heap
 * a block at a time, so that scoring never holds a second copy of a large X.
 */
final class Products {
  private static final int BLOCK_ENTRIES = 1 << 20;

  private Products() {}

  /** Av for each v, from only the columns that some v uses. */
  static double[][] times(double[][] columns, double[][] vectors) {
    int rows = columns[0].length;
    int[] used = usedEntries(vectors);
    int width = blockWidth(rows, vectors.length);
    try (INDArray sum = Nd4j.create(DataType.DOUBLE, new long[] {rows, vectors.length}, 'f')) {
      for (int from = 0; from < used.length; from += width) {
        int[] part = Arrays.copyOfRange(used, from, Math.min(from + width, used.length));
        try (INDArray block = matrix(rows, part.length, k -> columns[part[k]]);
            INDArray factors =
                matrix(part.length, vectors.length, k -> Vectors.pick(vectors[k], part))) {
          Nd4j.gemm(block, factors, sum, false, false, 1, 1);
        }
      }
      double[][] result = new double[vectors.length][rows];
      copyOut(sum, result, 0);
      return result;
    }
  }

  /** Aᵀv for each v. */
  static double[][] transposeTimes(double[][] columns, double[][] vectors) {
    int rows = columns[0].length;
    int width = blockWidth(rows, vectors.length);
    double[][] result = new double[vectors.length][columns.length];
    try (INDArray factors = matrix(rows, vectors.length, k -> vectors[k])) {
      for (int from = 0; from < columns.length; from += width) {
        int first = from;
        int count = Math.min(width, columns.length - from);
        try (INDArray block = matrix(rows, count, k -> columns[first + k]);
            INDArray part = Nd4j.create(DataType.DOUBLE, new long[] {count, vectors.length}, 'f')) {
          Nd4j.gemm(block, factors, part, true, false, 1, 0);
          copyOut(part, result, first);
        }
      }
    }
    return result;
  }

  private static int blockWidth(int rows, int vectors) {
    return Math.max(1, BLOCK_ENTRIES / Math.max(rows, vectors));
  }

  private static int[] usedEntries(double[][] vectors) {
    boolean[] used = new boolean[vectors[0].length];
    for (double[] vector : vectors) {
      for (int j = 0; j < used.length; j++) {
        used[j] |= vector[j] != 0;
      }
    }
    return IntStream.range(0, used.length).filter(j -> used[j]).toArray();
  }

  private static INDArray matrix(int rows, int count, IntFunction<double[]> column) {
    INDArray matrix = Nd4j.createUninitialized(DataType.DOUBLE, new long[] {rows, count}, 'f');
    DoubleBuffer entries = matrix.data().asNioDouble();
    for (int k = 0; k < count; k++) {
      entries.put(k * rows, column.apply(k));
    }
    return matrix;
  }

  private static void copyOut(INDArray matrix, double[][] columns, int offset) {
    DoubleBuffer entries = matrix.data().asNioDouble();
    int rows = (int) matrix.size(0);
    for (int k = 0; k < columns.length; k++) {
      entries.get(k * rows, columns[k], offset, rows);
    }
  }
}
