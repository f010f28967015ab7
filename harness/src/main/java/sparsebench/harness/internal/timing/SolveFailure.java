package sparsebench.harness.internal.timing;

/** A solver threw, hung or died while it was timed. */
public final class SolveFailure extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean timedOut;

  public SolveFailure(String cause, boolean timedOut) {
    super(cause);
    this.timedOut = timedOut;
  }

  public boolean timedOut() {
    return timedOut;
  }
}
