package sparsebench.solvers.internal.matrix;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import sparsebench.solvers.SparseColumns;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;

/**
 * What a {@link SparseMatrix} stores, and its scaled and centred copies. Column j is its stored
 * entries less {@code offsets[j]} times the constant.
 *
 * @param constant a column of ones, scaled like the rows; empty unless the columns are centred
 */
@SuppressWarnings("ArrayRecordComponent")
record OffsetColumns(
    int rows, int[] starts, int[] rowOf, double[] values, double[] offsets, double[] constant) {

  static OffsetColumns of(SparseColumns x) {
    double[] ones = Entrywise.filled(x.isCentred() ? x.rows() : 0, 1);
    return new OffsetColumns(x.rows(), x.starts(), x.rowIndices(), x.values(), x.offsets(), ones);
  }

  /** The constant's squared length, or n if there is none. */
  double total() {
    return constant.length > 0 ? Kernels.best().dot(constant, constant, rows) : rows;
  }

  int entries(int column) {
    return starts[column + 1] - starts[column];
  }

  double storedSquares(int column) {
    double squares = 0;
    for (int k = starts[column]; k < starts[column + 1]; k++) {
      squares += values[k] * values[k];
    }
    return squares;
  }

  void expand(int column, double[] out) {
    Arrays.fill(out, 0, rows, 0);
    Kernels.best().addScaled(-offsets[column], constant, out, constant.length);
    for (int k = starts[column]; k < starts[column + 1]; k++) {
      out[rowOf[k]] += values[k];
    }
  }

  /** These stored columns with their rows scaled, and centred along a new constant if given one. */
  OffsetColumns scaled(int[] ids, double[] scale, double[] along) {
    int[] next = new int[ids.length + 1];
    for (int c = 0; c < ids.length; c++) {
      next[c + 1] = next[c] + entries(ids[c]);
    }
    OffsetColumns copy = blank(next, new double[ids.length], along);
    double total = copy.total();
    for (int c = 0; c < ids.length; c++) {
      double sum = 0;
      for (int k = next[c], from = starts[ids[c]]; k < next[c + 1]; k++, from++) {
        copy.rowOf[k] = rowOf[from];
        copy.values[k] = scale[rowOf[from]] * values[from];
        sum += along.length > 0 ? copy.values[k] * along[rowOf[from]] : 0;
      }
      copy.offsets[c] = sum / total;
    }
    return copy;
  }

  /**
   * A column that is mostly its offset would lose its digits in every product. So where the offset
   * takes off more than this share of the squares, it is subtracted from the entries instead.
   */
  OffsetColumns withSmallOffsets(double mostShare, Effort effort) {
    BitSet explicit = new BitSet();
    double total = total();
    for (int j = 0; j < offsets.length && constant.length > 0; j++) {
      explicit.set(j, total * offsets[j] * offsets[j] > mostShare * storedSquares(j));
    }
    effort.countProducts(explicit.cardinality(), rows);
    return explicit.isEmpty() ? this : withOffsetsSubtracted(explicit);
  }

  private OffsetColumns withOffsetsSubtracted(BitSet explicit) {
    int[] weighty = IntStream.range(0, rows).filter(i -> constant[i] != 0).toArray();
    int[] next = new int[starts.length];
    for (int j = 0; j < offsets.length; j++) {
      next[j + 1] = Math.addExact(next[j], explicit.get(j) ? weighty.length : entries(j));
    }
    OffsetColumns copy = blank(next, offsets.clone(), constant);
    double[] column = new double[rows];
    for (int j = 0; j < offsets.length; j++) {
      if (explicit.get(j)) {
        expand(j, column);
        SecondCentring.finish(column, constant, Math.sqrt(storedSquares(j)));
        System.arraycopy(weighty, 0, copy.rowOf, next[j], weighty.length);
        System.arraycopy(Entrywise.pick(column, weighty), 0, copy.values, next[j], weighty.length);
        copy.offsets[j] = 0;
      } else {
        System.arraycopy(rowOf, starts[j], copy.rowOf, next[j], entries(j));
        System.arraycopy(values, starts[j], copy.values, next[j], entries(j));
      }
    }
    return copy;
  }

  /** Room for columns that start at these places. */
  private OffsetColumns blank(int[] next, double[] newOffsets, double[] newConstant) {
    int size = next[next.length - 1];
    return new OffsetColumns(rows, next, new int[size], new double[size], newOffsets, newConstant);
  }
}
