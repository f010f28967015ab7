package sparsebench.solvers.internal.job;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Settings;
import sparsebench.solvers.SparseColumns;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.LogisticLoss;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.loss.RowLoss;
import sparsebench.solvers.internal.loss.SquaredRows;
import sparsebench.solvers.internal.matrix.DenseMatrix;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.matrix.SecondCentring;
import sparsebench.solvers.internal.matrix.SparseMatrix;
import sparsebench.solvers.internal.norm.Norm;

/**
 * What a problem says, from which its job is made. Observation weights end here: each row is
 * multiplied by the root of its weight, in a copy of X.
 *
 * @param columns X, unless it is sparse
 */
@SuppressWarnings("ArrayRecordComponent")
public record Formulation(
    double[][] columns,
    @Nullable SparseColumns sparse,
    double[] response,
    double @Nullable [] weights,
    Loss loss,
    Ridge ridge,
    Penalty penalty,
    boolean nonNegative) {
  /** A column of which the mean is more than this share loses digits against the intercept. */
  private static final double MOSTLY_MEAN = 0.99;

  /** Whether it is beyond the shell for least squares, and goes to a {@link #newtonJob}. */
  public boolean needsNewton() {
    return loss != Loss.SQUARED || nonNegative;
  }

  /** The job of the squared loss. */
  public Job job(Settings settings, boolean exact) {
    double[] y = weights == null ? response : Entrywise.product(Entrywise.root(weights), response);
    Effort effort = new Effort(settings.iterationLimit());
    return job(weighted(matrix(effort)), y, effort, settings, exact);
  }

  public NewtonJob newtonJob(Settings settings, boolean exact) {
    if (loss == Loss.SQUARED) {
      Job job = job(settings, exact);
      return new NewtonJob(job, new SquaredRows(job.loss().response()), new double[0]);
    }
    Checks.requireTwoClasses(response, weights);
    RowLoss logistic =
        new LogisticLoss(
            response, weights == null ? Entrywise.filled(response.length, 1) : weights);
    Effort effort = new Effort(settings.iterationLimit());
    Job job = job(weighted(matrix(effort)), logistic.nullResidual(), effort, settings, exact);
    double[] constant = logistic.interceptColumn();
    double[] means =
        sparse != null && sparse.isCentred() ? new double[0] : meansIfLarge(job, constant);
    if (means.length > 0) {
      DesignMatrix centred =
          sparse != null
              ? new SparseMatrix(sparse, effort).centredUnder(constant)
              : new DenseMatrix(centredColumns(job, constant, means), effort);
      job = job(centred, logistic.nullResidual(), effort, settings, exact);
    }
    return new NewtonJob(job, logistic, means);
  }

  private Job job(DesignMatrix x, double[] y, Effort effort, Settings settings, boolean exact) {
    Norm norm =
        nonNegative ? Norm.nonNegative(penalty, x.columns()) : Norm.of(penalty, x.columns());
    return Job.of(x, y, ridge, norm, effort, settings, exact);
  }

  /** X as it is, whatever the observation weights. */
  public DesignMatrix matrix(Effort effort) {
    return sparse == null ? new DenseMatrix(columns, effort) : new SparseMatrix(sparse, effort);
  }

  private DesignMatrix weighted(DesignMatrix x) {
    return weights == null
        ? x
        : x.scaledCopy(
            IntStream.range(0, x.columns()).toArray(), Entrywise.root(weights), new double[0]);
  }

  /** Every column's mean, or nothing unless some column is mostly its mean. */
  private static double[] meansIfLarge(Job job, double[] constant) {
    double total = Kernels.best().dot(constant, constant, constant.length);
    double[] means = new double[job.columns()];
    job.x().transposeTimes(new double[][] {constant}, new double[][] {means});
    double[] norms = job.loss().columnNorms();
    boolean large = false;
    for (int j = 0; j < means.length; j++) {
      means[j] /= total;
      large |= means[j] * means[j] * total > MOSTLY_MEAN * norms[j] * norms[j];
    }
    return large ? means : new double[0];
  }

  /** Also corrects the means for their rounding. */
  private static double[][] centredColumns(Job job, double[] constant, double[] means) {
    double[][] centred = new double[means.length][job.rows()];
    for (int j = 0; j < means.length; j++) {
      job.x().column(j, centred[j]);
      Kernels.best().addScaled(-means[j], constant, centred[j], job.rows());
      means[j] += SecondCentring.finish(centred[j], constant, job.loss().columnNorms()[j]);
    }
    return centred;
  }
}
