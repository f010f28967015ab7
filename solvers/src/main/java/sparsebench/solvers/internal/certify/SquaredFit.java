package sparsebench.solvers.internal.certify;

import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.loss.LeastSquares;
import sparsebench.solvers.internal.model.HessianBlock;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.precise.PreciseFace;
import sparsebench.solvers.internal.precise.PreciseFit;

/** The smooth part for the squared loss. It needs no residual unless its terms cancel. */
final class SquaredFit implements SmoothPart {
  /** Terms of the loss may be this much larger than J, which then still has twelve digits. */
  private static final double MOST_CANCELLATION = 1e4;

  private final Job job;
  private final @Nullable HessianBlock known;
  private final double value;
  private final double noise;

  /** {@code attained} is cᵀβ, and {@code penalty} is λ₁·norm(β). */
  SquaredFit(
      Job job, SparseVector beta, double attained, double penalty, @Nullable HessianBlock known) {
    this.job = job;
    this.known = known;
    LeastSquares squares = job.squares();
    double squaredTerms = squares.responseNorm() * squares.responseNorm();
    double explained = attained;
    for (int k = 0; k < beta.size(); k++) {
      double term = job.all().length[beta.ids[k]] * beta.values[k];
      squaredTerms += term * term;
      explained += squares.target()[beta.ids[k]] * beta.values[k];
    }
    double terms = Math.sqrt(squaredTerms);
    noise = SmoothPart.rounding(job.rows() + beta.size()) * terms;
    // The cheapest formula whose terms do not cancel too far.
    double loss =
        squares.valueFromGram(explained, squaredTerms).orElseGet(() -> squares.value(beta));
    double residual = job.ridge().isDiagonal() ? Math.sqrt(2 * loss) + Math.ulp(terms) : terms;
    value =
        terms * residual <= MOST_CANCELLATION * (loss + penalty)
            ? loss
            : PreciseFit.of(job.x(), job.ridge(), squares.response(), beta).loss().high();
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double noise() {
    return noise;
  }

  @Override
  public Refit refit(int[] ids, double[] misses, boolean atFullRank) {
    if (ids.length == 0) {
      return Refit.NONE;
    }
    if (atFullRank && known == null && ids.length > PreciseFace.MOST_ATOMS) {
      // The method has kept no Gram matrix, since one of this size is too dear.
      return Refit.ofLength(Double.POSITIVE_INFINITY);
    }
    double squares = 0;
    for (int k = 0; k < ids.length; k++) {
      squares += Math.pow(misses[k] / job.all().length[ids[k]], 2);
    }
    double length =
        Math.sqrt(squares) * job.free().conditioning(ids, known).inverseNorm(atFullRank);
    // A refit to correlations of zero is a projection, which is no longer than the residual.
    return Refit.ofLength(atFullRank ? length : Math.min(length, Math.sqrt(2 * value)));
  }
}
