package sparsebench.harness.internal.referee;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Sum;
import sparsebench.solvers.SparseColumns;

/** X = A − 1mᵀ, for the stored entries A and the offsets m. No column is ever expanded. */
final class SparseDesign implements Design {
  private final int rows;
  private final int[] rowIndices;
  private final double[] values;

  /** Column j has the entries from {@code starts[j]} up to {@code ends[j]}. */
  private final int[] starts;

  private final int[] ends;
  private final double[] offsets;

  SparseDesign(SparseColumns x) {
    rows = x.rows();
    rowIndices = x.rowIndices();
    values = x.values();
    starts = x.starts();
    ends = Arrays.copyOfRange(starts, 1, starts.length);
    offsets = x.offsets();
  }

  private SparseDesign(SparseDesign whole, int[] members) {
    rows = whole.rows;
    rowIndices = whole.rowIndices;
    values = whole.values;
    starts = IntStream.of(members).map(j -> whole.starts[j]).toArray();
    ends = IntStream.of(members).map(j -> whole.ends[j]).toArray();
    offsets = Vectors.pick(whole.offsets, members);
  }

  @Override
  public double length(int column) {
    double stored = Vectors.length(Arrays.copyOfRange(values, starts[column], ends[column]));
    return stored + Math.abs(offsets[column]) * Math.sqrt(rows);
  }

  @Override
  public Design only(int[] members) {
    return new SparseDesign(this, members);
  }

  @Override
  public double[][] times(double[][] betas) {
    double[][] products = new double[betas.length][rows];
    for (int k = 0; k < betas.length; k++) {
      addTimes(1, betas[k], products[k]);
    }
    return products;
  }

  @Override
  public double[][] transposeTimes(double[][] residuals) {
    return Arrays.stream(residuals).map(this::correlations).toArray(double[][]::new);
  }

  @Override
  public void subtractTimes(double[] beta, double[] residual) {
    addTimes(-1, beta, residual);
  }

  private void addTimes(double sign, double[] beta, double[] sums) {
    for (int j = 0; j < beta.length; j++) {
      for (int k = starts[j]; beta[j] != 0 && k < ends[j]; k++) {
        sums[rowIndices[k]] += sign * beta[j] * values[k];
      }
    }
    double shift = sign * SmoothPart.dot(beta, offsets);
    Arrays.setAll(sums, i -> sums[i] - shift);
  }

  @Override
  public void subtractTimes(ExtendedVector beta, ExactSum[] residual) {
    ExactSum shift = new ExactSum();
    for (int j = 0; j < offsets.length; j++) {
      DD coefficient = beta.get(j);
      if (!coefficient.isZero()) {
        shift.addProduct(offsets[j], coefficient);
        for (int k = starts[j]; k < ends[j]; k++) {
          residual[rowIndices[k]].addProduct(-values[k], coefficient);
        }
      }
    }
    for (ExactSum row : residual) {
      row.addProduct(DD.ONE, shift);
    }
  }

  @Override
  public double[] correlations(double[] residual) {
    double total = Sum.of(residual).getAsDouble();
    double[] correlation = new double[offsets.length];
    for (int j = 0; j < correlation.length; j++) {
      double sum = 0;
      for (int k = starts[j]; k < ends[j]; k++) {
        sum += values[k] * residual[rowIndices[k]];
      }
      correlation[j] = sum - offsets[j] * total;
    }
    return correlation;
  }

  @Override
  public double[] correlations(ExtendedVector residual, ExtendedVector ridge) {
    ExactSum exactTotal = new ExactSum();
    for (int i = 0; i < rows; i++) {
      exactTotal.addProduct(1, residual.get(i));
    }
    DD total = exactTotal.value();
    double[] correlation = new double[offsets.length];
    for (int j = 0; j < correlation.length; j++) {
      Sum sum = Sum.create().addProduct(-offsets[j], total.hi());
      double remainder = -offsets[j] * total.lo();
      for (int k = starts[j]; k < ends[j]; k++) {
        sum.addProduct(values[k], residual.rounded()[rowIndices[k]]);
        remainder += values[k] * residual.remainder()[rowIndices[k]];
      }
      correlation[j] =
          sum.add(remainder).add(-ridge.rounded()[j]).add(-ridge.remainder()[j]).getAsDouble();
    }
    return correlation;
  }
}
