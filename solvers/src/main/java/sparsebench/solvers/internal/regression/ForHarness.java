package sparsebench.solvers.internal.regression;

import sparsebench.solvers.Loss;
import sparsebench.solvers.internal.NoMinimumException;
import sparsebench.solvers.internal.linalg.KernelChoice;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.rivals.FullCoordinate;

/** The few things from other internal packages that sparsebench's own harness needs. */
public final class ForHarness {
  private static final Kernels SCALAR = Kernels.scalar();

  private ForHarness() {}

  /** The mean of y at η = β₀ + xᵀβ. */
  public static double prediction(Loss loss, double eta) {
    return LossFamily.of(loss).prediction(eta);
  }

  public static double deviance(Loss loss, double y, double eta) {
    return LossFamily.of(loss).deviance(y, eta);
  }

  public static double misclassified(Loss loss, double y, double eta) {
    return LossFamily.of(loss).misclassified(y, eta);
  }

  /**
   * Whether the objective falls for ever at some penalty. The points solved before it still stand.
   */
  public static boolean isNoMinimum(IllegalArgumentException refusal) {
    return refusal instanceof NoMinimumException;
  }

  /** The columns whose coefficients would then grow for ever. */
  public static int[] growingColumns(IllegalArgumentException refusal) {
    return refusal instanceof NoMinimumException failure ? failure.columns() : new int[0];
  }

  /** The tolerance at which {@code coordinate-full} stops as glmnet does at this {@code thresh}. */
  public static double toleranceFor(double thresh) {
    return FullCoordinate.toleranceFor(thresh);
  }

  /** aᵀb, by the scalar kernels or the best. */
  public static double dot(double[] a, double[] b, boolean scalar) {
    return (scalar ? SCALAR : KernelChoice.fastest()).dot(a, b, a.length);
  }
}
