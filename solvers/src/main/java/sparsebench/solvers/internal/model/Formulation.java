package sparsebench.solvers.internal.model;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Settings;
import sparsebench.solvers.SparseColumns;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.loss.RowLoss;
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

  public Job job(Settings settings, boolean exact) {
    RowLoss rows = LossFamily.of(loss).rows(response, weights);
    Effort effort = new Effort(settings.iterationLimit());
    DesignMatrix x = weighted(matrix(effort));
    Norm norm = Norm.of(penalty, nonNegative, x.columns());
    Job job = Job.of(x, rows, new double[0], ridge, norm, effort, settings, exact);
    double[] constant = rows.interceptColumn();
    boolean mayNeedCentring = constant.length > 0 && (sparse == null || !sparse.isCentred());
    double[] means = mayNeedCentring ? meansIfLarge(job, constant) : new double[0];
    if (means.length == 0) {
      return job;
    }
    DesignMatrix centred =
        sparse != null
            ? new SparseMatrix(sparse, effort).centredUnder(constant)
            : new DenseMatrix(centredColumns(job, constant, means), effort);
    return Job.of(centred, rows, means, ridge, norm, effort, settings, exact);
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
    double[] norms = job.squares().columnNorms();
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
      means[j] += SecondCentring.finish(centred[j], constant, job.squares().columnNorms()[j]);
    }
    return centred;
  }
}
