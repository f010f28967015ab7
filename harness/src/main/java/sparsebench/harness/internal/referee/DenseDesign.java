package sparsebench.harness.internal.referee;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Sum;

/** X as an array for each column. */
final class DenseDesign implements Design {
  private final double[][] columns;

  DenseDesign(double[][] columns) {
    this.columns = columns;
  }

  @Override
  public double length(int column) {
    return Vectors.length(columns[column]);
  }

  @Override
  public Design only(int[] members) {
    return new DenseDesign(
        Arrays.stream(members).mapToObj(j -> columns[j]).toArray(double[][]::new));
  }

  @Override
  public double[][] times(double[][] betas) {
    return Products.times(columns, betas);
  }

  @Override
  public double[][] transposeTimes(double[][] residuals) {
    return Products.transposeTimes(columns, residuals);
  }

  @Override
  public void subtractTimes(double[] beta, double[] residual) {
    for (int j = 0; j < beta.length; j++) {
      double[] column = columns[j];
      double coefficient = beta[j];
      if (coefficient != 0) {
        for (int i = 0; i < residual.length; i++) {
          residual[i] -= coefficient * column[i];
        }
      }
    }
  }

  @Override
  public void subtractTimes(ExtendedVector beta, ExactSum[] residual) {
    for (int j = 0; j < columns.length; j++) {
      DD coefficient = beta.get(j);
      if (!coefficient.isZero()) {
        for (int i = 0; i < residual.length; i++) {
          residual[i].addProduct(-columns[j][i], coefficient);
        }
      }
    }
  }

  @Override
  public double[] correlations(double[] residual) {
    return Arrays.stream(columns).mapToDouble(column -> Vectors.dot(column, residual)).toArray();
  }

  @Override
  public double[] correlations(ExtendedVector residual, ExtendedVector ridge) {
    double[] correlation = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      correlation[j] =
          Sum.ofProducts(columns[j], residual.rounded())
              .add(Vectors.dot(columns[j], residual.remainder()))
              .add(-ridge.rounded()[j])
              .add(-ridge.remainder()[j])
              .getAsDouble();
    }
    return correlation;
  }
}
