package sparsebench.solvers.internal.norm;

import java.util.List;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.internal.PenaltyKind;
import sparsebench.solvers.internal.linalg.Entrywise;

/** What the solvers need to know of a penalty. */
public interface Norm {
  /** {@code nonNegative} adds the constraint β ≥ 0, which only the elastic net takes. */
  static Norm of(Penalty penalty, boolean nonNegative, int columns) {
    return switch (PenaltyKind.named(penalty.name())) {
      case GROUP_LINF -> SortedL1.groupLinf(penalty.groups().orElseThrow());
      case OSCAR -> SortedL1.oscar(penalty.coupling(), columns);
      case FUSED -> new Fused(penalty.coupling(), columns);
      case ELASTIC_NET ->
          new WeightedL1(
              penalty.weights().orElseGet(() -> Entrywise.filled(columns, 1)), nonNegative);
    };
  }

  /** Weights with Σ weight_j·|β_j| ≤ norm(β), equal for a separable norm. Callers may keep them. */
  double[] weights();

  /** Whether each column has an optimality condition of its own. */
  boolean isSeparable();

  default boolean isNonNegative() {
    return false;
  }

  /** The part of a zero coefficient's correlation c that its penalty must outweigh. */
  default double pull(double c) {
    return isNonNegative() ? c : Math.abs(c);
  }

  /** The soft threshold, within the sign constraint. */
  default double shrink(double value, double threshold) {
    return value > threshold
        ? value - threshold
        : value < -threshold && !isNonNegative() ? value + threshold : 0;
  }

  /** The norm on the first {@code count} of these columns, the others being held at zero. */
  Restriction on(Columns columns, int count);

  /**
   * A norm on some columns, valid until they are reordered. Below, c = Xᵀr − λ₂Sβ is the
   * correlation: minus the gradient of the smooth part.
   */
  interface Restriction {
    double value(double[] beta);

    /** The dual norm; infinite if c is not zero on an unpenalized column. */
    default double dual(double[] c) {
      return dual(c, 0);
    }

    /** The larger of that and a floor, under which little needs to be looked at. */
    double dual(double[] c, double floor);

    /** Replaces v by the minimizer of ½‖β − v‖² + threshold·norm(β). */
    void prox(double[] v, double threshold);

    /**
     * Adds the atoms along which the objective falls faster than the rule allows. A separable norm
     * looks only at positions from {@code from} on.
     */
    void addViolators(double[] beta, double[] c, HaltingRule rule, int from, List<Atom> out);

    /** Whether every optimality condition holds. */
    boolean holds(double[] beta, double[] c, HaltingRule rule);

    /** The finest partition of the positions over which the norm is a sum. */
    int[][] blocks();

    /** As {@link #prox}, on one block alone. */
    void proxBlock(int block, double[] v, double threshold);
  }
}
