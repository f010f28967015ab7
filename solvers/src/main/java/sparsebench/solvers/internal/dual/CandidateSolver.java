package sparsebench.solvers.internal.dual;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Norm;

/**
 * Solves one penalty after another on some candidate columns. {@link ResidualNewton} watches only
 * those near their penalty, and one pass over all of them then checks its answer and gives β.
 */
final class CandidateSolver {
  /** A column is watched within this multiple of the fall in λ from its penalty. */
  private static final double WATCHED = 0.8;

  /** Entries of X that stay in the cache between their two uses in a pass. */
  private static final int BLOCK_ENTRIES = 1 << 16;

  private static final int MOST_CORRECTIONS = 3;

  /** The difference between r and y − Xβ that is let pass, as a share of the least penalty. */
  private static final double ACCURACY = 2e-11;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final ResidualNewton newton;
  private final Piece piece;
  private final SparseVector block;
  private int[] candidates = {};

  // By candidate.
  private double[] correlation = {};
  private double[] trend = {};
  private double[] beta = {};

  private double lastLambda;

  // By how much λ last fell, and the residual moved with it.
  private double lastFall;
  private final double[] lastMove;

  CandidateSolver(Job job, SparseVector start) {
    this.job = job;
    newton = new ResidualNewton(job, start);
    piece = newton.piece;
    lastMove = new double[job.rows()];
    int size = Math.min(job.columns(), Kernels.padded(BLOCK_ENTRIES / job.rows() + 1));
    block = new SparseVector(new int[size], new double[size]);
  }

  boolean isActive(int column) {
    return piece.sign[column] != 0;
  }

  /**
   * Sets the candidates, which must include the active columns.
   *
   * @param level each column's x_jᵀr at {@code lambda}, which is NaN if it is not known
   * @param rise how that grew for each unit that λ fell
   */
  void choose(int[] columns, double lambda, double[] level, double[] rise) {
    candidates = columns;
    lastLambda = lambda;
    correlation = new double[columns.length];
    trend = new double[columns.length];
    beta = new double[columns.length];
    Arrays.setAll(correlation, k -> level[columns[k]]);
    Arrays.setAll(trend, k -> rise[columns[k]]);
  }

  /** β, with y − Xβ written to {@code out}; nothing if Newton's method fails. */
  Optional<SparseVector> solve(double lambda, double[] out) {
    double fall = lastLambda - lambda;
    double[] before = correlation.clone();
    boolean[] watched = new boolean[candidates.length];
    for (int k = 0; k < watched.length; k++) {
      int j = candidates[k];
      double room = -piece.miss(j, correlation[k] + fall * trend[k], lambda);
      watched[k] = !(room > WATCHED * fall * job.all().weight[j]);
    }
    double[] last = newton.residual.clone();
    // A fall is NaN where there was no point before it.
    if (fall > 0 && lastFall > 0) {
      kernels.addScaled(fall / lastFall, lastMove, newton.residual, last.length);
      // A guess at the new piece saves one step.
      piece.move(
          candidates,
          k ->
              Math.signum(
                  Norm.softThreshold(
                      correlation[k] + fall * trend[k], lambda * job.all().weight[candidates[k]])));
    }
    do {
      int[] columns =
          IntStream.range(0, watched.length)
              .filter(k -> watched[k])
              .map(k -> candidates[k])
              .toArray();
      if (!newton.solve(lambda, columns)) {
        return Optional.empty();
      }
      fit(lambda, out);
    } while (watchStrays(watched, lambda));
    for (int k = 0; k < trend.length && fall > 0; k++) {
      trend[k] = (correlation[k] - before[k]) / fall;
    }
    Arrays.setAll(lastMove, i -> newton.residual[i] - last[i]);
    lastFall = fall;
    lastLambda = lambda;
    correct(lambda, out);
    return Optional.of(SparseVector.of(candidates, beta, beta.length));
  }

  private boolean watchStrays(boolean[] watched, double lambda) {
    double noise = newton.noise(newton.residual);
    boolean any = false;
    for (int k = 0; k < watched.length; k++) {
      int j = candidates[k];
      if (!watched[k] && piece.miss(j, correlation[k], lambda) > noise * job.all().length[j]) {
        watched[k] = true;
        any = true;
      }
    }
    return any;
  }

  private void fit(double lambda, double[] out) {
    double perRidge = 1 / job.loss().ridge().lambda2();
    pass(
        newton.residual,
        lambda,
        out,
        (k, c) -> {
          correlation[k] = c;
          return perRidge * piece.excess(candidates[k], c, lambda);
        });
  }

  /**
   * Dividing by λ₂ magnifies the rounding in r. It shows as a difference e between y − Xβ and r,
   * which adding X_Aᵀ(λ₂I + X_A·X_Aᵀ)⁻¹e to β takes back.
   */
  private void correct(double lambda, double[] out) {
    int rows = job.rows();
    double[] error = new double[rows];
    double mass = job.loss().responseNorm();
    for (int k = 0; k < beta.length; k++) {
      mass += Math.abs(beta[k]) * job.all().length[candidates[k]];
    }
    double harmless = ACCURACY * lambda / job.free().dualPerLength();
    double allowed =
        Math.max(
            4 * Math.ulp(mass), harmless < 64 * Math.ulp(mass) ? harmless : 64 * Math.ulp(mass));
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
      Arrays.setAll(error, i -> out[i] - newton.residual[i]);
      if (Math.sqrt(kernels.dot(error, error, rows)) <= allowed) {
        return;
      }
      double[] correction = new double[rows];
      piece.system.solve(error, correction, 1e-4);
      kernels.addScaled(job.loss().ridge().lambda2(), correction, newton.residual, rows);
      pass(correction, lambda, out, (k, c) -> beta[k] + Math.abs(piece.sign[candidates[k]]) * c);
    }
  }

  /** A candidate's new β_j, given x_jᵀv. */
  private interface Coefficient {
    double of(int candidate, double product);
  }

  /** Sets each β_j from x_jᵀv and writes y − Xβ, for one read of the candidates. */
  private void pass(double[] v, double lambda, double[] out, Coefficient coefficient) {
    System.arraycopy(job.loss().response(), 0, out, 0, out.length);
    for (int first = 0; first < candidates.length; first += block.size()) {
      int count = Math.min(block.size(), candidates.length - first);
      System.arraycopy(candidates, first, block.ids, 0, count);
      job.x().transposeTimes(block.ids, count, v, block.values);
      for (int m = 0; m < count; m++) {
        int j = block.ids[m];
        double value = coefficient.of(first + m, block.values[m]);
        boolean wrongSide = piece.sign[j] * value < 0 && lambda * job.all().weight[j] > 0;
        beta[first + m] = wrongSide ? 0 : value;
        block.values[m] = beta[first + m];
      }
      job.x().subtractTimes(SparseVector.of(block.ids, block.values, count), out);
    }
  }
}
