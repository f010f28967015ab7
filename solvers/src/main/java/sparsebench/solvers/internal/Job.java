package sparsebench.solvers.internal;

import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/** One call of a solver: its problem, and what the first pass over X finds out about it. */
public final class Job {
  /** Keeps the relative duality gap, which is at most twice this, under 1e-6. */
  private static final double DEFAULT_RELATIVE_TOLERANCE = 2.5e-7;

  /** Rounding in a gradient entry, as a share of the terms summed for it. */
  private static final double EXACT_ROUNDING = 4 * Math.ulp(1.0);

  /** Iterations that update their gradient settle less closely than a linear solve. */
  private static final double ITERATIVE_ROUNDING = 16 * Math.ulp(1.0);

  /** Coefficients that cancel beyond this multiple of ‖y‖ excuse no further violation. */
  private static final double MOST_MASS = 1e5;

  public final Kernels kernels = Kernels.best();
  public final double[][] x;
  public final double[] y;
  public final int rows;
  public final int columns;
  public final double lambda2;
  public final double @Nullable [][] structure;
  public final Norm norm;
  public final Settings settings;
  public final Effort effort;
  public final Columns all = new Columns();

  /** Xᵀy. */
  public final double[] target;

  /** ‖x_j‖. */
  public final double[] columnNorm;

  public final double responseNorm;

  /** ‖Xᵀy‖∞. */
  public final double scale;

  private final double absoluteTolerance;
  private final double relativeTolerance;
  private final double rounding;

  public Job(Problem problem, Settings settings, boolean exact) {
    x = problem.columns();
    y = problem.response();
    rows = y.length;
    columns = x.length;
    lambda2 = problem.lambda2();
    structure = lambda2 > 0 ? problem.structure().orElse(null) : null;
    norm = Norm.of(problem.penalty(), columns);
    this.settings = settings;
    effort = new Effort(settings.iterationLimit());
    responseNorm = Math.sqrt(kernels.dot(y, y, rows));
    Checks.require(
        Double.isFinite(responseNorm), "the response is too large to square; rescale it");
    target = new double[columns];
    columnNorm = new double[columns];
    all.id = new int[columns];
    all.length = lambda2 > 0 ? new double[columns] : columnNorm;
    all.weight = norm.weights();
    scale = measureColumns();
    absoluteTolerance = settings.tolerance().orElse(0) * scale;
    relativeTolerance = exact || settings.tolerance().isPresent() ? 0 : DEFAULT_RELATIVE_TOLERANCE;
    rounding = exact ? EXACT_ROUNDING : ITERATIVE_ROUNDING;
  }

  private double measureColumns() {
    double largest = 0;
    for (int j = 0; j < columns; j++) {
      double square = kernels.dot(x[j], x[j], rows);
      if (!Double.isFinite(square)) {
        Checks.requireFinite(x[j], "column " + j);
        throw new IllegalArgumentException("column " + j + " is too large to square; rescale it");
      }
      target[j] = kernels.dot(x[j], y, rows);
      largest = Math.abs(target[j]) > largest ? Math.abs(target[j]) : largest;
      all.id[j] = j;
      columnNorm[j] = Math.sqrt(square);
      if (lambda2 > 0) {
        all.length[j] = Math.sqrt(square + Math.max(0, ridge(j, j)));
      }
    }
    effort.countProducts(2L * columns, rows);
    return largest;
  }

  /** The entry of λ₂S. */
  public double ridge(int i, int j) {
    return structure != null ? lambda2 * structure[i][j] : i == j ? lambda2 : 0;
  }

  /** The halting rule at λ, allowing for the rounding that coefficients of this size bring. */
  public HaltingRule rule(double lambda, Columns over, double[] beta, int count) {
    double mass = responseNorm;
    for (int i = 0; i < count; i++) {
      mass += over.length[i] * Math.abs(beta[i]);
    }
    return new HaltingRule(
        lambda,
        absoluteTolerance,
        relativeTolerance,
        rounding * Math.min(mass, MOST_MASS * responseNorm));
  }

  /** Writes y − Xβ. */
  public void residual(Sparse beta, double[] out) {
    System.arraycopy(y, 0, out, 0, rows);
    subtractFit(beta, out);
  }

  /** Subtracts Xβ from {@code out}. */
  public void subtractFit(Sparse beta, double[] out) {
    double[][] used = new double[beta.size()][];
    for (int k = 0; k < used.length; k++) {
      used[k] = x[beta.ids[k]];
    }
    kernels.subtractCombination(used, 0, used.length, beta.values, out, rows);
    effort.countProducts(used.length, rows);
  }

  /** Writes Xᵀr − λ₂Sβ for all columns. */
  public void correlation(Sparse beta, double[] residual, double[] out) {
    kernels.dots(x, 0, columns, residual, rows, out);
    effort.countProducts(columns, rows);
    subtractRidge(beta, out);
  }

  /** Subtracts λ₂Sβ from {@code out}. */
  public void subtractRidge(Sparse beta, double[] out) {
    for (int k = 0; k < beta.size(); k++) {
      if (structure == null) {
        out[beta.ids[k]] -= lambda2 * beta.values[k];
      } else {
        kernels.addScaled(-lambda2 * beta.values[k], structure[beta.ids[k]], out, columns);
      }
    }
  }
}
