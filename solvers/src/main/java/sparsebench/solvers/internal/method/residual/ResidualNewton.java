package sparsebench.solvers.internal.method.residual;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.model.Job;

/**
 * Solves the elastic net for the residual r, which has n entries however large the support is.
 *
 * <p>With λ₂ &gt; 0, β = soft(Xᵀr, λ₁w)/λ₂, and r minimizes the convex, piecewise quadratic ½‖r‖² −
 * yᵀr + ½λ₂‖β‖². Newton's method steps towards the minimizer of the present {@link Piece}, and ends
 * when that lies on its own piece. Only the watched columns may change their signs.
 */
final class ResidualNewton {
  /** A handful is usual, so this many means that it is cycling. */
  private static final int MOST_STEPS = 60;

  /** Enough to find a step as short as a few thousandths. */
  private static final int BISECTIONS = 12;

  /** How closely a step is solved that may only lead to another piece. */
  private static final double ROUGH = 1e-5;

  final Piece piece;
  final double[] residual;

  private final Job job;
  private final int rows;
  private int[] watched = {};

  // By watched column: x_jᵀr at the present r, and at the minimizer of the piece.
  private double[] correlation = {};
  private double[] ahead = {};

  ResidualNewton(Job job) {
    this.job = job;
    rows = job.rows();
    piece = new Piece(job);
    residual = job.squares().response().clone();
  }

  /** Moves the residual to the minimizer; false if the method fails. */
  boolean solve(double lambda, int[] columns) {
    watched = columns;
    correlation = new double[columns.length];
    ahead = new double[columns.length];
    double[] next = residual.clone();
    boolean rough = true;
    for (int step = 0; step < MOST_STEPS && !job.effort().isSpent(); step++) {
      job.effort().countIteration();
      // Near the end a rough step could hide a change of piece, or make one up.
      rough &= step < MOST_STEPS / 4;
      piece.solve(lambda, next, rough ? ROUGH : 0);
      job.x().transposeTimes(watched, watched.length, next, ahead);
      boolean done = isOnPiece(lambda, next);
      if (done && rough) {
        rough = false;
        piece.solve(lambda, next, 0);
        job.x().transposeTimes(watched, watched.length, next, ahead);
        done = isOnPiece(lambda, next);
      }
      // The first piece is the last penalty's, which only gives a good place to start.
      double length = done || step == 0 ? 1 : searchLine(lambda, next);
      blend(residual, next, length);
      blend(correlation, ahead, length);
      if (done) {
        return true;
      }
      piece.move(watched, k -> Math.signum(piece.shrink(watched[k], correlation[k], lambda)));
    }
    return false;
  }

  /** The rounding in the correlation of a column of unit length. */
  double noise(double[] r) {
    return 4 * Math.ulp(1.0) * Entrywise.length(r);
  }

  private boolean isOnPiece(double lambda, double[] r) {
    double noise = noise(r);
    for (int k = 0; k < watched.length; k++) {
      if (!(piece.miss(watched[k], ahead[k], lambda) <= noise * job.all().length[watched[k]])) {
        return false;
      }
    }
    return true;
  }

  /**
   * How far towards {@code next} the objective falls, by bisection on its rising slope. That is the
   * piece's own slope, corrected for the columns that leave the piece on the way.
   */
  private double searchLine(double lambda, double[] next) {
    double[] direction = new double[rows];
    Arrays.setAll(direction, i -> next[i] - residual[i]);
    double curvature = piece.system.squaredNorm(direction);
    int[] leaving =
        IntStream.range(0, watched.length)
            .filter(k -> piece.miss(watched[k], ahead[k], lambda) > 0)
            .toArray();
    double low = 0;
    double high = 1;
    for (int round = 0; round < BISECTIONS && high - low > high / 16; round++) {
      double t = (low + high) / 2;
      double slope = (t - 1) * curvature;
      for (int k : leaving) {
        double change = ahead[k] - correlation[k];
        double c = correlation[k] + t * change;
        slope +=
            change * (piece.shrink(watched[k], c, lambda) - piece.excess(watched[k], c, lambda));
      }
      if (slope < 0) {
        low = t;
      } else {
        high = t;
      }
    }
    // Just past the least point, so that the step is sure to reach another piece.
    return high;
  }

  private static void blend(double[] from, double[] to, double share) {
    for (int i = 0; i < from.length; i++) {
      from[i] = to[i] + (1 - share) * (from[i] - to[i]);
    }
  }
}
