package sparsebench.harness.internal.timing;

/** A solver threw, hung or died while it was timed. */
public final class SolveFailure extends Exception {
  private static final long serialVersionUID = 1;

  public SolveFailure(String cause) {
    super(cause);
  }
}
