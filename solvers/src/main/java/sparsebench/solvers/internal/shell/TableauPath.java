package sparsebench.solvers.internal.shell;

import java.util.Arrays;
import java.util.function.Consumer;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.kernel.Tableau;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.screen.Screen;

/**
 * Algorithm 1 for the elastic net on few columns, with the whole Hessian and a {@link Tableau}. It
 * leaves the rest of the path to the {@link Shell} at the first point that it cannot prove optimal,
 * unless the iteration limit is why.
 */
public final class TableauPath {

  /** A column with less than this share of its squared length outside the others' span. */
  private static final double DEPENDENT = 1e-9;

  /** The tableau may be this many roundings off, which is no reason for a column to enter. */
  private static final double LENIENCY = 16;

  /** Only rounding makes one penalty take more steps for each column than this. */
  private static final int MOST_STEPS = 4;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final int columns;
  private final double[][] hessian;
  private final Tableau tableau;
  private final Certificate certificate;

  // By column.
  private final double[] solution;
  private final double[] beta;
  private final double[] correlation;

  /** The weight of an inactive column, and +∞ for an active one. */
  private final double[] barrier;

  // By active column.
  private final int[] ids;
  private final double[] signs;
  private final double[] values;
  private final double[][] activeRows;
  private int size;

  /** The rounding in a correlation, at the last point. */
  private double noise;

  public TableauPath(Job job) {
    this.job = job;
    columns = job.columns();
    int length = Kernels.padded(columns);
    hessian = new double[columns][];
    Arrays.setAll(hessian, j -> new double[length]);
    job.loss().extendHessian(job.all().id, 0, columns, hessian);
    tableau = new Tableau(hessian, job.loss().target());
    certificate = new Certificate(job, job.all(), columns, job.loss().target(), hessian);
    solution = new double[length];
    beta = new double[length];
    correlation = new double[length];
    barrier = Arrays.copyOf(job.all().weight, length);
    ids = new int[columns];
    signs = new double[columns];
    values = new double[length];
    activeRows = new double[length][];
    // The kernels take whole panels of rows, and the spare ones have the factor zero.
    Arrays.fill(activeRows, hessian[0]);
    noise = job.tolerance().rule(0, job.all(), beta, 0).noise();
  }

  /** Whether this route takes a path of so many penalties. */
  public static boolean suits(Job job, int penalties) {
    return job.norm().isSeparable()
        && !job.settings().oneAtATime()
        && Screen.isNeedless(job, penalties);
  }

  /** Gives a point for each penalty, or for as many as it can. */
  public void trace(double[] lambdas, Consumer<PathPoint> out) {
    for (double lambda : lambdas) {
      job.effort().startPoint(lambda);
      if (solve(lambda)) {
        PathPoint point = certify(lambda);
        if (point.status() == Status.OPTIMAL) {
          out.accept(point);
          continue;
        }
        job.effort().restore(point.work());
      }
      if (job.effort().whyStopped() != Status.ITERATION_LIMIT) {
        return;
      }
      // The shell would have no iterations left to do better with.
      correlate();
      HaltingRule rule = job.tolerance().rule(lambda, job.all(), beta, columns);
      Draft unfinished = new Draft(rule, coefficients(), Status.ITERATION_LIMIT);
      out.accept(certificate.issue(unfinished, beta, correlation));
    }
  }

  private boolean solve(double lambda) {
    for (int step = 0; step <= MOST_STEPS * columns && !job.effort().isSpent(); step++) {
      job.effort().countIteration();
      // Step 1: update the active variables.
      tableau.evaluate(lambda, solution);
      // Step 2: verify that no sign has changed, or backtrack.
      if (Double.isFinite(backtrack(solution, -1, 1))) {
        continue;
      }
      accept();
      job.settings().listener().iterated(lambda, () -> coefficients().dense(columns));
      // Step 3: upgrade the greatest violator, or stop.
      int worst = worstViolator(lambda);
      if (worst < 0) {
        return true;
      }
      if (!upgrade(worst, Math.signum(solution[worst]))) {
        return false;
      }
    }
    return false;
  }

  private void accept() {
    for (int k = 0; k < size; k++) {
      values[k] = -solution[ids[k]];
    }
  }

  /**
   * Moves β along factor·v − keep·β until a coefficient vanishes, and removes that. With keep = 1
   * the way ends at a minimizer, and with 0 it is a ray.
   *
   * @return the step, or +∞ if no coefficient vanishes and nothing was done
   */
  private double backtrack(double[] v, double factor, double keep) {
    int first = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < size; k++) {
      double end = factor * v[ids[k]];
      if (signs[k] * end < 0 && values[k] / (keep * values[k] - end) < shortest) {
        shortest = values[k] / (keep * values[k] - end);
        first = k;
      }
    }
    if (first >= 0) {
      for (int k = 0; k < size; k++) {
        values[k] += shortest * (factor * v[ids[k]] - keep * values[k]);
      }
      downgrade(first);
    }
    return shortest;
  }

  private int worstViolator(double lambda) {
    HaltingRule rule = job.tolerance().rule(lambda, LENIENCY * noise);
    int worst = -1;
    double most = 0;
    for (int j = kernels.firstAbove(solution, lambda, barrier, 0, columns);
        j < columns;
        j = kernels.firstAbove(solution, lambda, barrier, j + 1, columns)) {
      double violation = Math.abs(solution[j]) - lambda * barrier[j];
      if (violation > most && violation > rule.slack(job.all(), j)) {
        most = violation;
        worst = j;
      }
    }
    return worst;
  }

  private boolean upgrade(int column, double sign) {
    double[] direction = tableau.propose(column);
    double value = 0;
    // A dependent column rises at no cost to the fit, until it has pushed another one out.
    if (!isIndependent(column, direction)) {
      value = sign * backtrack(direction, sign, 0);
      if (!Double.isFinite(value) || !isIndependent(column, tableau.propose(column))) {
        return false;
      }
    }
    tableau.add(column, sign * barrier[column]);
    job.effort().countFactorUpdate();
    barrier[column] = Double.POSITIVE_INFINITY;
    ids[size] = column;
    signs[size] = sign;
    values[size] = value;
    activeRows[size++] = hessian[column];
    return true;
  }

  private boolean isIndependent(int column, double[] direction) {
    return direction[column] > DEPENDENT * hessian[column][column];
  }

  private void downgrade(int k) {
    int column = ids[k];
    barrier[column] = job.all().weight[column];
    tableau.remove(column, signs[k] * barrier[column]);
    job.effort().countFactorUpdate();
    beta[column] = 0;
    size--;
    ids[k] = ids[size];
    signs[k] = signs[size];
    values[k] = values[size];
    activeRows[k] = activeRows[size];
    values[size] = 0;
  }

  private PathPoint certify(double lambda) {
    correlate();
    HaltingRule rule = job.tolerance().rule(lambda, job.all(), beta, columns);
    noise = rule.noise();
    boolean drifted = false;
    for (int k = 0; k < size; k++) {
      int j = ids[k];
      solution[j] = correlation[j] - lambda * signs[k] * job.all().weight[j];
      drifted |= Math.abs(solution[j]) > rule.slack(job.all(), j);
    }
    if (drifted) {
      tableau.refine(solution);
      tableau.evaluate(lambda, solution);
      accept();
      correlate();
    }
    return certificate.issue(new Draft(rule, coefficients(), Status.STALLED), beta, correlation);
  }

  /** Computes Xᵀy − Hβ afresh. */
  private void correlate() {
    for (int k = 0; k < size; k++) {
      beta[ids[k]] = values[k];
    }
    System.arraycopy(job.loss().target(), 0, correlation, 0, columns);
    kernels.subtractCombination(
        activeRows, 0, Kernels.padded(size), values, correlation, correlation.length);
    job.effort().countProducts(size, columns);
  }

  private SparseVector coefficients() {
    return SparseVector.of(ids, values, size);
  }
}
