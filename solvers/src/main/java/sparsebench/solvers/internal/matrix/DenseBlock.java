package sparsebench.solvers.internal.matrix;

import java.util.Arrays;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.linalg.Kernels;

/** A copy of some dense columns with their rows scaled, which only a curved loss asks for. */
final class DenseBlock implements ColumnBlock {
  private final Kernels kernels = Kernels.best();
  private final double[][] x;
  private final Effort effort;
  private final int rows;
  private int count;

  /** Those beyond the count are kept for the next load to write over. */
  private double[][] columns = {};

  private double[] means = {};

  DenseBlock(double[][] x, Effort effort) {
    this.x = x;
    this.effort = effort;
    rows = x[0].length;
  }

  @Override
  public void load(
      int[] ids, int first, int count, double[] scale, double[] constant, double[] squares) {
    this.count = count;
    columns = columns.length < count ? Arrays.copyOf(columns, 2 * count) : columns;
    means = Arrays.copyOf(means, count);
    double total = kernels.dot(constant, constant, constant.length);
    for (int k = first; k < count; k++) {
      double[] column = x[ids[k]];
      double[] copy = columns[k] == null ? new double[rows] : columns[k];
      for (int i = 0; i < rows; i++) {
        copy[i] = scale[i] * column[i];
      }
      means[k] = kernels.dot(constant, copy, rows) / total;
      kernels.addScaled(-means[k], constant, copy, rows);
      columns[k] = copy;
      squares[k] = kernels.dot(copy, copy, rows);
    }
    effort.countProducts(count - first, rows);
  }

  @Override
  public void subtractTimes(double[] d, double[] out) {
    kernels.subtractCombination(columns, 0, count, d, out, rows);
    effort.countProducts(count, rows);
  }

  @Override
  public void transposeTimes(double[] v, double[] out) {
    kernels.dots(columns, 0, count, v, rows, out);
    effort.countProducts(count, rows);
  }

  @Override
  public void sweep(double[] residual, Update update) {
    for (int k = 0; k < count; k++) {
      kernels.addScaled(
          -update.rise(k, kernels.dot(columns[k], residual, rows)), columns[k], residual, rows);
    }
    effort.countProducts(2L * count, rows);
  }

  @Override
  public double mean(int position) {
    return means[position];
  }
}
