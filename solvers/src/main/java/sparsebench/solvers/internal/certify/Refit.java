package sparsebench.solvers.internal.certify;

/**
 * Bounds on the Newton step that would give the intercept and some columns exactly the correlation
 * that a dual point needs there. The step is never taken; the gap allows for it.
 *
 * @param length its length in the Hessian's metric
 * @param linearChange see {@link RowLoss#linearChange}; from 1 on, the dual point may not exist
 * @param correlationChange how far it moves another column's correlation, per unit of that column's
 *     length
 */
public record Refit(double length, double linearChange, double correlationChange) {
  static final Refit NONE = new Refit(0, 0, 0);

  /** For least squares, where the step moves the residual by its own length. */
  public static Refit ofLength(double length) {
    return new Refit(length, 0, length);
  }
}
