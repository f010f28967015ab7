package sparsebench.harness.internal.referee;

import java.util.Optional;
import sparsebench.harness.internal.NormKind;
import sparsebench.solvers.Penalty;

/**
 * The referee's own arithmetic for a penalty. In all methods, g is {@link SmoothPart#correlation}.
 */
interface Norm {
  static Norm of(Penalty penalty, int columns) {
    return switch (NormKind.of(penalty)) {
      case ELASTIC_NET -> new WeightedL1(penalty, columns);
      case GROUP_LINF -> new GroupLinf(penalty.groups().orElseThrow());
      case OSCAR -> new Oscar(penalty.coupling());
      case FUSED -> new Fused(penalty.coupling());
    };
  }

  double value(double[] beta);

  /** The largest gᵀβ over the β of norm 1 that are zero on the unpenalized columns. */
  double dual(double[] g);

  /** The most that it can be, if each entry of g is off by up to its error. */
  default double dual(double[] g, double[] errors) {
    return dual(g) + dual(errors);
  }

  default int[] unpenalized() {
    return new int[0];
  }

  /** β is optimal just when g is in the dual ball of radius λ₁ and gᵀβ = λ₁·norm(β). */
  default double kkt(double[] beta, double[] g, double lambda1) {
    double size = value(beta);
    double misalignment = size > 0 ? lambda1 - SmoothPart.dot(beta, g) / size : 0;
    return Math.max(0, Math.max(dual(g) - lambda1, misalignment));
  }

  /** What g must be on the support of β if that is optimal, where the signs alone settle it. */
  default Optional<double[]> correlationOnSupport(double[] beta, double lambda1) {
    return Optional.empty();
  }

  /** A point of the dual ball of radius λ₁ for {@link Gaps#strong}; it is g at the optimum. */
  default double[] dualPoint(double[] beta, double[] g, double lambda1, double lambda2) {
    double size = dual(g);
    double[] point = g.clone();
    if (size > lambda1) {
      for (int j = 0; j < point.length; j++) {
        point[j] *= lambda1 / size;
      }
    }
    return point;
  }
}
