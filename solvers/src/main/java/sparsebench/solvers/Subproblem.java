package sparsebench.solvers;

/**
 * Minimize ½βᵀHβ − bᵀβ + λ₁·norm(β) over the active columns A, with H = X_AᵀX_A + λ₂S_AA and b =
 * X_Aᵀy. All arrays have length {@link #size}. The shell implements this; users only call it.
 */
public interface Subproblem {
  /** The number of active columns. */
  int size();

  /** One entry of H. */
  double hessian(int row, int column);

  /** Writes Hβ − b to {@code gradient}. */
  void gradient(double[] beta, double[] gradient);

  /** Replaces v by the β that minimizes ½‖β − v‖² + step·λ₁·norm(β). */
  void prox(double[] v, double step);

  /**
   * Counts an iteration, and says whether to go on: false once the halting rule holds at {@code
   * beta}, the iteration limit is reached or the thread is interrupted.
   *
   * @param gradient Hβ − b at {@code beta}
   */
  boolean needsWork(double[] beta, double[] gradient);
}
