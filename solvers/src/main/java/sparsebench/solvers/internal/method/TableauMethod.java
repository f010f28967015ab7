package sparsebench.solvers.internal.method;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Certificate;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.linalg.Dependence;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.linalg.Tableau;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.HessianBlock;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.screen.Selection;

/**
 * Steps 1 and 2 for the elastic net on few columns, with whole rows of the Hessian and a {@link
 * Tableau}.
 */
public final class TableauMethod extends AllColumns {
  /** The tableau may be this many roundings off, which is no reason for a column to enter. */
  private static final double LENIENCY = 16;

  /** Only rounding makes one penalty take more steps for each column than this. */
  private static final int MOST_STEPS = 4;

  private final double[][] hessian;

  private final Tableau tableau;
  private final Certificate certificate;

  // By active column.
  private final int[] ids;
  private final double[] signs;
  private final double[] values;
  private final double[][] activeRows;
  // Scratch space for a panel of rows.
  private final double[][] vectors = new double[PANEL][];
  private double[] products = {};

  private int count;
  private int steps;

  /** The rounding in a correlation, at the last point. */
  private double noise;

  /**
   * Unless it computes the {@code wholeHessian} at once, a column gets its row when it first
   * enters, and λ₂ must be 0.
   */
  public TableauMethod(Job job, boolean wholeHessian) {
    super(job, Kernels.padded(job.columns()));
    hessian = new double[size][];

    if (wholeHessian) {
      Arrays.setAll(hessian, j -> new double[beta.length]);
      job.squares().extendHessian(id, 0, size, hessian);
    }
    tableau = new Tableau(hessian, job.squares().target());
    certificate =
        new Certificate(
            job, restricted(), wholeHessian ? new HessianBlock(id, size, hessian) : null);
    ids = new int[size];
    signs = new double[size];
    values = new double[beta.length];
    activeRows = new double[beta.length][];
    // The kernels take whole panels of rows, and the spare ones have the factor zero.
    Arrays.fill(activeRows, values);
    noise = super.rule(job.tolerance().goal(0)).noise();
  }

  @Override
  public void turnTo(double lambda) {
    steps = 0;
  }

  @Override
  public int mostEntering() {
    return 1;
  }

  @Override
  public HaltingRule rule(HaltingRule goal) {
    return goal.withNoise(LENIENCY * noise);
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    if (!entering.isEmpty() && !enter(entering.get(0).columns[0], entering.get(0).signs[0])) {
      return Reached.BREAKDOWN;
    }
    do {
      job.effort().countIteration();
      steps++;
      // Step 1: update the active variables.
      tableau.evaluate(goal.lambda(), correlation);
      // Step 2: verify that no sign has changed, or backtrack.
    } while (Double.isFinite(backtrack(correlation, -1, 1)));
    accept();
    return steps > MOST_STEPS * size ? Reached.BREAKDOWN : Reached.MINIMUM;
  }

  /** Takes β from where the tableau wrote it, and leaves Step 3 no violation there. */
  private void accept() {
    for (int k = 0; k < count; k++) {
      values[k] = -correlation[ids[k]];
      correlation[ids[k]] = 0;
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
    for (int k = 0; k < count; k++) {
      double end = factor * v[ids[k]];
      if (signs[k] * end < 0 && values[k] / (keep * values[k] - end) < shortest) {
        shortest = values[k] / (keep * values[k] - end);
        first = k;
      }
    }
    if (first >= 0) {
      for (int k = 0; k < count; k++) {
        values[k] += shortest * (factor * v[ids[k]] - keep * values[k]);
      }
      leave(first);
    }
    return shortest;
  }

  private boolean enter(int column, double sign) {
    if (hessian[column] == null) {
      computeRows(column);
    }
    double[] direction = tableau.propose(column);
    double value = 0;
    // A dependent column rises at no cost to the fit, until it has pushed another one out.
    if (!isIndependent(column, direction)) {
      value = sign * backtrack(direction, sign, 0);
      if (!Double.isFinite(value) || !isIndependent(column, tableau.propose(column))) {
        return false;
      }
    }
    tableau.add(column, sign * weight[column]);
    job.effort().countFactorUpdate();
    ids[count] = column;
    signs[count] = sign;
    values[count] = value;
    activeRows[count++] = hessian[column];
    return true;
  }

  /** One pass over X gives the rows of this column and of those that are likely to enter next. */
  private void computeRows(int column) {
    double[] distance = new double[size];
    for (int j = 0; j < size; j++) {
      distance[j] = hessian[j] == null ? -Math.abs(correlation[j]) : Double.POSITIVE_INFINITY;
    }
    distance[column] = Double.NEGATIVE_INFINITY;
    int[] chosen = Selection.smallest(distance, PANEL);
    if (products.length == 0) {
      products = new double[PANEL * size];
      Arrays.setAll(vectors, q -> new double[job.rows()]);
    }
    for (int q = 0; q < chosen.length; q++) {
      job.x().column(chosen[q], vectors[q]);
    }
    job.x().transposeTimesPanel(id, size, vectors, products);
    for (int q = 0; q < chosen.length; q++) {
      double[] row = new double[beta.length];
      for (int j = 0; j < size; j++) {
        row[j] = products[PANEL * j + q];
      }
      hessian[chosen[q]] = row;
    }
  }

  private boolean isIndependent(int column, double[] direction) {
    return direction[column] > Dependence.IN_TABLEAU * hessian[column][column];
  }

  private void leave(int k) {
    int column = ids[k];
    tableau.remove(column, signs[k] * weight[column]);
    job.effort().countFactorUpdate();
    beta[column] = 0;
    count--;
    ids[k] = ids[count];
    signs[k] = signs[count];
    values[k] = values[count];
    activeRows[k] = activeRows[count];
    values[count] = 0;
  }

  /** Corrects what the tableau has drifted, if a fresh correlation shows any. */
  @Override
  public void finish(HaltingRule goal) {
    correlateAfresh();
    HaltingRule rule = super.rule(goal);
    noise = rule.noise();
    boolean drifted = false;
    for (int k = 0; k < count; k++) {
      int j = ids[k];
      drifted |=
          Math.abs(correlation[j] - goal.lambda() * signs[k] * weight[j]) > rule.slack(this, j);
    }
    if (drifted) {
      for (int k = 0; k < count; k++) {
        correlation[ids[k]] -= goal.lambda() * signs[k] * weight[ids[k]];
      }
      tableau.refine(correlation);
      tableau.evaluate(goal.lambda(), correlation);
      accept();
      correlateAfresh();
    }
  }

  private void correlateAfresh() {
    for (int k = 0; k < count; k++) {
      beta[ids[k]] = values[k];
    }
    System.arraycopy(job.squares().target(), 0, correlation, 0, size);
    Kernels.best()
        .subtractCombination(
            activeRows, 0, Kernels.padded(count), values, correlation, correlation.length);
    job.effort().countProducts(count, size);
  }

  @Override
  public SparseVector coefficients() {
    return SparseVector.of(ids, values, count);
  }

  @Override
  public Draft draft(HaltingRule lenient) {
    return super.draft(lenient.withNoise(noise));
  }

  @Override
  public void certify(List<Draft> drafts, Consumer<PathPoint> out) {
    out.accept(certificate.issue(drafts.get(0), beta, correlation));
  }
}
