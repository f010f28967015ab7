package sparsebench.solvers.internal.method.newton;

import java.util.function.DoubleSupplier;
import sparsebench.solvers.internal.model.Curvature;
import sparsebench.solvers.internal.norm.HaltingRule;

/** A method for least squares, which {@link NewtonMethod} runs on Newton's model of the loss. */
public interface ModelSolver {
  /**
   * A step to about the model's minimizer.
   *
   * @param beta where it ends, by position of the active columns
   * @param slope at least J's derivative along it, found without subtracting two values of the
   *     norm. It is asked for only where those cancel, and before the set changes
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double[] beta, double interceptChange, DoubleSupplier slope) {}

  /** Takes the model's Hessian from this curvature from now on. */
  void renew(Curvature curvature);

  /** Whether it solves the model to the last digits. */
  default boolean isExact() {
    return false;
  }

  /** A new Hessian costs about as much as this many steps. */
  default double renewalCost() {
    return 0;
  }

  /** Makes active the columns that it works on besides the active ones. */
  default void activateColumns() {}

  /**
   * Starts from the set's β, and from the correlation of its active columns.
   *
   * @param continued whether β is where the last step ended, at the same penalty
   */
  Step minimize(HaltingRule goal, boolean continued);
}
