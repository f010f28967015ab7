package sparsebench.solvers.internal.precise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.norm.Atom;

/** The residual, loss and correlations of some coefficients, in {@link DoubleDouble}. */
public final class PreciseFit {
  private final DesignMatrix x;
  private final Ridge ridge;
  private final Map<Integer, DoubleDouble> beta;
  private final PreciseVector residual;
  private final PreciseVector column;
  private final Map<Integer, DoubleDouble> correlations = new HashMap<>();

  PreciseFit(DesignMatrix x, Ridge ridge, double[] y, Map<Integer, DoubleDouble> beta) {
    this.x = x;
    this.ridge = ridge;
    this.beta = beta;
    residual = new PreciseVector(y.clone(), new double[y.length]);
    column = new PreciseVector(y.length);
    beta.forEach(
        (j, value) -> {
          x.column(j, column.high());
          residual.subtract(value, column, y.length);
        });
  }

  public static PreciseFit of(DesignMatrix x, Ridge ridge, double[] y, SparseVector beta) {
    Map<Integer, DoubleDouble> values = new HashMap<>();
    for (int k = 0; k < beta.size(); k++) {
      values.put(beta.ids[k], DoubleDouble.of(beta.values[k]));
    }
    return new PreciseFit(x, ridge, y, values);
  }

  /** y − intercept − Xβ, rounded only at the end. */
  public static double[] residual(DesignMatrix x, double[] y, double intercept, SparseVector beta) {
    PreciseFit fit = of(x, Ridge.of(0, null), y, beta);
    Arrays.fill(fit.column.high(), 1);
    fit.residual.subtract(DoubleDouble.of(intercept), fit.column, y.length);
    return fit.residual.high();
  }

  /** y − Xβ, rounded to doubles. */
  public double[] residual() {
    return residual.high();
  }

  /** The coefficients, rounded to doubles. */
  public SparseVector coefficients() {
    int[] ids = beta.keySet().stream().mapToInt(Integer::intValue).toArray();
    double[] values = beta.values().stream().mapToDouble(DoubleDouble::high).toArray();
    return SparseVector.of(ids, values, ids.length);
  }

  /** ½‖r‖² + ½λ₂βᵀSβ. */
  public DoubleDouble loss() {
    DoubleDouble sum = residual.dot(residual, x.rows());
    for (var entry : beta.entrySet()) {
      sum = sum.plus(entry.getValue().times(ridgeTimes(entry.getKey())));
    }
    return sum.times(0.5);
  }

  /**
   * Xᵀr − λ₂Sβ, rounded to doubles. An entry that is surely smaller in size than its {@code
   * threshold} is computed in doubles alone, which is far quicker.
   */
  public double[] correlation(IntToDoubleFunction threshold, double[] lengths) {
    double[] c = new double[x.columns()];
    x.transposeTimes(new double[][] {residual.high()}, new double[][] {c});
    double error =
        (x.rows() + 2) * Math.ulp(1.0) * Math.sqrt(residual.dot(residual, x.rows()).high());
    for (int j = 0; j < c.length; j++) {
      c[j] -= ridgeTimes(j).high();
      if (beta.containsKey(j)
          || Math.abs(c[j]) + error * lengths[j] >= threshold.applyAsDouble(j)) {
        c[j] = correlation(j).high();
      }
    }
    return c;
  }

  /** The error in the correlation of a column of unit length, as it is with this residual. */
  public double noise() {
    double terms = Math.sqrt(residual.dot(residual, x.rows()).high());
    for (var entry : beta.entrySet()) {
      terms +=
          Math.sqrt(Math.max(0, ridge.entry(entry.getKey(), entry.getKey())))
              * Math.abs(entry.getValue().high());
    }
    return DoubleDouble.ROUNDING * (2 + Math.sqrt(x.rows())) * terms;
  }

  /** dᵀc. */
  DoubleDouble along(Atom atom) {
    DoubleDouble sum = DoubleDouble.ZERO;
    for (int m = 0; m < atom.columns.length; m++) {
      sum = sum.plus(correlation(atom.columns[m]).times(atom.signs[m]));
    }
    return sum;
  }

  public DoubleDouble correlation(int j) {
    return correlations.computeIfAbsent(
        j,
        unused -> {
          x.column(j, column.high());
          return column.dot(residual, x.rows()).minus(ridgeTimes(j));
        });
  }

  private DoubleDouble ridgeTimes(int j) {
    double[][] structure = ridge.structure();
    if (structure == null || ridge.isDiagonal()) {
      return beta.getOrDefault(j, DoubleDouble.ZERO).times(ridge.entry(j, j));
    }
    DoubleDouble sum = DoubleDouble.ZERO;
    for (var entry : beta.entrySet()) {
      // The objective sees only the symmetric part of S.
      DoubleDouble twice =
          DoubleDouble.sum(structure[j][entry.getKey()], structure[entry.getKey()][j]);
      sum = sum.plus(entry.getValue().times(twice));
    }
    return sum.times(ridge.lambda2() / 2);
  }
}
