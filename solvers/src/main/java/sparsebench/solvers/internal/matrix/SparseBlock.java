package sparsebench.solvers.internal.matrix;

import java.util.Arrays;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;

/** A compact copy of some sparse columns, in arrays that serve one load after another. */
final class SparseBlock implements ColumnBlock {
  /** About as many entries as the processor has in flight at once. */
  private static final int LONG_COLUMN = 32;

  private final OffsetColumns x;
  private final Effort effort;
  private int[] ids = {};
  private int count;
  private int[] starts = {0};
  private int[] rowOf = {};
  private double[] values = {};

  // Column k is its entries less offsets[k] times the constant, whose squared length is the total.
  private double[] offsets = {};
  private double[] constant = {};
  private double total;

  SparseBlock(OffsetColumns x, Effort effort) {
    this.x = x;
    this.effort = effort;
  }

  @Override
  public void load(
      int[] ids, int first, int count, double[] scale, double[] along, double[] squares) {
    this.ids = ids;
    this.count = count;
    if (offsets.length < count) {
      starts = Arrays.copyOf(starts, count + count / 2 + 1);
      offsets = Arrays.copyOf(offsets, starts.length - 1);
    }
    for (int k = first; k < count; k++) {
      starts[k + 1] = starts[k] + x.entries(ids[k]);
    }
    if (values.length < starts[count]) {
      rowOf = Arrays.copyOf(rowOf, (int) Math.min(x.values().length, starts[count] * 3L / 2));
      values = Arrays.copyOf(values, rowOf.length);
    }
    constant = scale.length > 0 ? along : x.constant();
    total = Kernels.best().dot(constant, constant, constant.length);
    for (int k = first; k < count; k++) {
      double stored = scale.length > 0 ? copyScaled(ids[k], k, scale) : copy(ids[k], k);
      // Centring subtracts, so what it leaves is no surer than the rounding of the whole.
      squares[k] = Math.max(stored - total * offsets[k] * offsets[k], Math.ulp(stored));
    }
    effort.countSparseProducts(count - first, starts[count] - starts[first]);
  }

  /** Returns the sum of the entries' squares. */
  private double copy(int column, int k) {
    int[] rows = x.rowOf();
    double[] entries = x.values();
    double squares = 0;
    for (int to = starts[k], from = x.starts()[column], end = starts[k + 1];
        to < end;
        to++, from++) {
      rowOf[to] = rows[from];
      values[to] = entries[from];
      squares += entries[from] * entries[from];
    }
    offsets[k] = x.offsets()[column];
    return squares;
  }

  private double copyScaled(int column, int k, double[] scale) {
    int[] rows = x.rowOf();
    double[] entries = x.values();
    double squares = 0;
    double sum = 0;
    for (int to = starts[k], from = x.starts()[column], end = starts[k + 1];
        to < end;
        to++, from++) {
      int row = rows[from];
      double value = scale[row] * entries[from];
      rowOf[to] = row;
      values[to] = value;
      squares += value * value;
      sum += value * constant[row];
    }
    offsets[k] = sum / total;
    return squares;
  }

  @Override
  public void subtractTimes(double[] d, double[] out) {
    for (int k = 0; k < count; k++) {
      add(k, -d[k], out);
    }
    if (total > 0) {
      Kernels.best().addScaled(Kernels.best().dot(offsets, d, count), constant, out, out.length);
    }
    effort.countSparseProducts(count, starts[count]);
  }

  @Override
  public void transposeTimes(double[] v, double[] out) {
    for (int k = 0; k < count; k++) {
      out[k] = dot(k, v);
    }
    if (total > 0) {
      Kernels.best().addScaled(-Entrywise.sumOverRows(constant, v), offsets, out, count);
    }
    effort.countSparseProducts(count, starts[count]);
  }

  /**
   * Centring takes total·mmᵀ off the Gram matrix, for the offsets m, so it needs no pass over the
   * rows.
   */
  @Override
  public void minusGramTimes(double[] d, double[] scratch, double[] out) {
    Arrays.fill(scratch, 0);
    for (int k = 0; k < count; k++) {
      add(k, -d[k], scratch);
    }
    double shift = total > 0 ? total * Kernels.best().dot(offsets, d, count) : 0;
    for (int k = 0; k < count; k++) {
      out[k] = dot(k, scratch) + shift * offsets[k];
    }
    effort.countSparseProducts(2L * count, 2L * starts[count]);
  }

  @Override
  public void sweep(double[] residual, Update update) {
    // The offsets' share of the changes is added once, at the end.
    double sum = Entrywise.sumOverRows(constant, residual);
    double shift = 0;
    for (int k = 0; k < count; k++) {
      double rise = update.rise(k, dot(k, residual) - offsets[k] * (sum - shift * total));
      add(k, -rise, residual);
      shift += rise * offsets[k];
    }
    Kernels.best().addScaled(shift, constant, residual, constant.length);
    effort.countSparseProducts(2L * count, 2L * starts[count]);
  }

  private void add(int k, double factor, double[] out) {
    int[] rows = rowOf;
    double[] entries = values;
    for (int m = starts[k], end = starts[k + 1]; m < end; m++) {
      out[rows[m]] += factor * entries[m];
    }
  }

  private double dot(int k, double[] v) {
    int[] rows = rowOf;
    double[] entries = values;
    double sum = 0;
    int m = starts[k];
    int end = starts[k + 1];
    // Several sums, since one would wait on each addition. Short columns overlap with each other
    // instead.
    if (end - m >= LONG_COLUMN) {
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (; m < end - 3; m += 4) {
        sum += entries[m] * v[rows[m]];
        second += entries[m + 1] * v[rows[m + 1]];
        third += entries[m + 2] * v[rows[m + 2]];
        fourth += entries[m + 3] * v[rows[m + 3]];
      }
      sum = (sum + second) + (third + fourth);
    }
    for (; m < end; m++) {
      sum += entries[m] * v[rows[m]];
    }
    return sum;
  }

  @Override
  public double mean(int position) {
    // X's own centring has taken part of it already.
    return offsets[position] - x.offsets()[ids[position]];
  }
}
