package sparsebench.solvers.internal.method.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.loss.SquaredRows;
import sparsebench.solvers.internal.model.Curvature;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;
import sparsebench.solvers.internal.norm.WeightedL1;
import sparsebench.solvers.internal.workset.ResidualSet;

/** A method that keeps a residual, on a scaled copy of the model's columns. */
public final class RowModel implements ModelSolver {
  /** The method. */
  public interface Minimizer {
    /** Improves β in place, from the correlation c there, until the goal is met. */
    void minimize(Job model, HaltingRule goal, double[] beta, double[] c);
  }

  private final Job job;
  private final ResidualSet outer;
  private final boolean allColumns;
  private final Minimizer minimizer;
  private final double[] response;
  private Curvature curvature;

  /** The model's column k is column {@code ids[k]} of X. */
  private int[] ids = {};

  private @Nullable Job model;

  /** Unless it takes {@code allColumns}, it works on the active ones and needs the elastic net. */
  public RowModel(Job job, ResidualSet outer, boolean allColumns, Minimizer minimizer) {
    this.job = job;
    this.outer = outer;
    this.allColumns = allColumns;
    this.minimizer = minimizer;
    outer.admit(job.all().id, allColumns ? job.columns() : 0);
    response = new double[job.rows()];
    curvature = Curvature.at(job, outer.fit);
  }

  @Override
  public void renew(Curvature value) {
    curvature = value;
    model = null;
  }

  @Override
  public void activateColumns() {
    outer.active = allColumns ? outer.size : outer.active;
  }

  @Override
  public Step minimize(HaltingRule goal, boolean continued) {
    int[] wanted = allColumns ? job.all().id : Arrays.copyOf(outer.id, outer.active);
    Arrays.sort(wanted);
    if (model == null || !Arrays.equals(wanted, ids)) {
      ids = wanted;
      Norm norm =
          allColumns
              ? job.norm()
              : new WeightedL1(Entrywise.pick(job.all().weight, ids), job.norm().isNonNegative());
      model =
          Job.of(
                  curvature.model(ids),
                  new SquaredRows(response),
                  new double[0],
                  job.ridge().on(ids),
                  norm,
                  job.effort(),
                  job.settings(),
                  false)
              .withTolerance(job.tolerance().ofModel());
    }
    double interceptPull = outer.interceptCorrelation();
    double[] beta = new double[ids.length];
    double[] c = new double[ids.length];
    for (int k = 0; k < ids.length; k++) {
      beta[k] = outer.beta[outer.position(ids[k])];
      c[k] = outer.correlation[outer.position(ids[k])] - curvature.mean(ids[k]) * interceptPull;
    }
    // The response at which the model's residual is the true one.
    for (int i = 0; i < response.length; i++) {
      response[i] = outer.residual[i] / curvature.roots[i];
    }
    model
        .x()
        .subtractTimes(
            SparseVector.of(
                model.all().id, Entrywise.sum(new double[ids.length], -1, beta), ids.length),
            response);
    minimizer.minimize(model, goal, beta, c);
    double[] byPosition = new double[outer.active];
    double[] change = new double[ids.length];
    double interceptChange = interceptPull / curvature.total;
    for (int k = 0; k < ids.length; k++) {
      byPosition[outer.position(ids[k])] = beta[k];
      change[k] = beta[k] - outer.beta[outer.position(ids[k])];
      interceptChange -= curvature.mean(ids[k]) * change[k];
    }
    double shift = interceptChange;
    return new Step(
        byPosition, shift, () -> slope(SparseVector.of(ids, change, ids.length), shift));
  }

  /** Along a step v that ends at the model's minimizer, the slope is at most −vᵀHv. */
  private double slope(SparseVector step, double interceptChange) {
    double[] image = new double[job.rows()];
    job.fit(step, interceptChange, image);
    double squares = Math.pow(Entrywise.length(Entrywise.product(image, curvature.roots)), 2);
    return -squares - job.ridge().along(step);
  }
}
