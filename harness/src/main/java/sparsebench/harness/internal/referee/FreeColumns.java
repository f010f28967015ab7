package sparsebench.harness.internal.referee;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * Minimizes the loss over some columns. A gap needs this for those that carry no ℓ1 penalty, where
 * no multiple of an inexact residual is dual feasible. Columns that the others span, to rounding,
 * are held at zero.
 */
final class FreeColumns {
  /** Newton's steps may not shrink at first, while well-determined directions mask the others. */
  private static final int MIN_STEPS = 3;

  private static final int MAX_STEPS = 12;

  private final SquaredLoss loss;
  private final int[] free;
  private final Basis basis;
  private final int[] members;

  FreeColumns(SquaredLoss loss, int[] free) {
    this.loss = loss;
    this.free = free;
    basis = new Basis(loss, free);
    members = basis.members();
  }

  boolean isEmpty() {
    return free.length == 0;
  }

  /** Whether β is zero on the dependent columns, as a gap from {@link #refit} needs. */
  boolean usesOnlyBasis(double[] beta) {
    return Arrays.stream(free).filter(j -> beta[j] != 0).count()
        == Arrays.stream(members).filter(j -> beta[j] != 0).count();
  }

  /** The coefficients after one Newton step, in doubles. */
  double[] refit(double[] beta, double[] correlation) {
    ExtendedVector moved = ExtendedVector.of(beta);
    step(moved, Vectors.pick(correlation, members));
    return moved.rounded();
  }

  /** Refits β in place and in extended precision, until the correlations here equal the target. */
  Evaluation refine(ExtendedVector beta, double[] target) {
    for (int j : free) {
      beta.set(j, DD.ZERO);
    }
    double previous = Double.POSITIVE_INFINITY;
    for (int steps = 0; ; steps++) {
      Evaluation fit = loss.extended(beta);
      double[] excess =
          Arrays.stream(members).mapToDouble(j -> fit.correlation()[j] - target[j]).toArray();
      double left = basis.projectedLength(excess, Vectors.pick(fit.correlationError(), members));
      if (left == 0 || steps == MAX_STEPS || (steps >= MIN_STEPS && !(left < previous / 2))) {
        return fit;
      }
      previous = left;
      step(beta, excess);
    }
  }

  private void step(ExtendedVector beta, double[] excess) {
    ExtendedVector step = basis.solve(excess);
    for (int k = 0; k < members.length; k++) {
      beta.set(members[k], beta.get(members[k]).add(step.get(k)));
    }
  }

  /**
   * The exact refit, which has no correlation here, as far as an approximate one tells: what is
   * left of its residual in the span of these columns adds to the errors of all else.
   */
  Evaluation exactRefitNear(Evaluation refit) {
    if (isEmpty()) {
      return refit;
    }
    double[] correlation = refit.correlation().clone();
    double[] errors = refit.correlationError().clone();
    double left =
        basis.isComplete()
            ? basis.projectedLength(
                Vectors.pick(correlation, members), Vectors.pick(errors, members))
            : Double.POSITIVE_INFINITY;
    Arrays.setAll(errors, j -> errors[j] + left * loss.reach(j));
    for (int j : free) {
      correlation[j] = 0;
      errors[j] = 0;
    }
    double lossError = refit.lossError() + left * left / 2;
    return new Evaluation(refit.beta(), correlation, refit.loss(), errors, lossError);
  }
}
