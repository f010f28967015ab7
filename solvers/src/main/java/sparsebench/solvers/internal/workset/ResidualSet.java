package sparsebench.solvers.internal.workset;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Certificate;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * A working set for any loss, which keeps the residual and gets correlations from X. Its method
 * moves the fit, the residual and the active columns' correlation with β.
 */
public final class ResidualSet extends ScreenedSet {
  public double intercept;

  /** Xβ with the intercept's term. A method for the squared loss need not keep it. */
  public double[] fit;

  /** Minus the loss's gradient in the fit. */
  public double[] residual;

  /** Set by a method that writes the correlation of every candidate itself. */
  public boolean correlatedByMethod;

  private double[] products = {};

  /** Starts at the best point with β = 0. */
  public ResidualSet(Job job) {
    super(job);
    intercept = job.loss().nullIntercept();
    fit = new double[job.rows()];
    job.fit(SparseVector.ZERO, intercept, fit);
    residual = job.squares().response().clone();
  }

  @Override
  public boolean keepsGram() {
    return false;
  }

  /** Computes the fit and the residual afresh, which sheds the rounding of the steps so far. */
  public void recompute() {
    job.fit(coefficients(), intercept, fit);
    job.loss().residual(fit, residual);
  }

  @Override
  public void correlate(int from) {
    if (!correlatedByMethod) {
      correlate(active, size);
    }
  }

  /** Writes the correlation at positions in [from, to). */
  public void correlate(int from, int to) {
    if (from == 0) {
      job.x().transposeTimes(id, to, residual, correlation);
    } else {
      double[] part = new double[to - from];
      job.x().transposeTimes(Arrays.copyOfRange(id, from, to), to - from, residual, part);
      System.arraycopy(part, 0, correlation, from, to - from);
    }
    job.ridge().subtractTimes(id, beta, active, from, to, correlation);
  }

  public double interceptCorrelation() {
    return Entrywise.sumOverRows(job.loss().interceptColumn(), residual);
  }

  /** See {@link Job#termLengths}. */
  public double termLengths() {
    return Math.abs(intercept) * job.loss().interceptLength()
        + Kernels.best().dotMagnitudes(length, beta, active);
  }

  /** The fit's rounding reaches the residual only through the curvature. */
  @Override
  public HaltingRule rule(HaltingRule goal) {
    double ofFit = job.loss().mostCurvature(residual) * job.tolerance().excusable(termLengths());
    return goal.withNoise(job.tolerance().rounding() * (Entrywise.length(residual) + ofFit));
  }

  @Override
  public Draft draft(HaltingRule rule) {
    Draft draft = super.draft(rule);
    draft.intercept = intercept;
    draft.residual = residual.clone();
    if (!job.loss().isQuadratic()) {
      draft.fit = fit.clone();
    }
    return draft;
  }

  @Override
  public void restore(Draft draft) {
    super.restore(draft);
    intercept = draft.intercept;
    recompute();
    correlate(0, size);
  }

  @Override
  public double[][] residuals(List<Draft> drafts) {
    double[][] residuals = new double[Kernels.padded(drafts.size())][];
    Arrays.setAll(residuals, b -> drafts.get(Math.min(b, drafts.size() - 1)).residual);
    return residuals;
  }

  @Override
  public void certify(List<Draft> drafts, Consumer<PathPoint> out) {
    Certificate certificate = new Certificate(job, restricted(), null);
    double[][] residuals = residuals(drafts);
    double[] coefficients = new double[size];
    double[] c = new double[size];
    for (int b = 0; b < drafts.size(); b++) {
      correlate(residuals, b, drafts.size(), c);
      SparseVector own = drafts.get(b).beta;
      Arrays.fill(coefficients, 0);
      for (int k = 0; k < own.size(); k++) {
        coefficients[position(own.ids[k])] = own.values[k];
      }
      job.ridge().subtractTimes(id, coefficients, size, 0, size, c);
      out.accept(certificate.issue(drafts.get(b), coefficients, c));
    }
  }

  /**
   * Writes Xᵀr on the set for residual b of {@code count}. They are asked for in order, and
   * multiplied a panel at a time.
   */
  private void correlate(double[][] residuals, int b, int count, double[] out) {
    if (count - b + b % PANEL < PANEL / 2) {
      job.x().transposeTimes(id, size, residuals[b], out);
      return;
    }
    if (b % PANEL == 0) {
      products = products.length < PANEL * size ? new double[PANEL * id.length] : products;
      job.x().transposeTimesPanel(id, size, Arrays.copyOfRange(residuals, b, b + PANEL), products);
    }
    for (int i = 0; i < size; i++) {
      out[i] = products[PANEL * i + b % PANEL];
    }
  }
}
