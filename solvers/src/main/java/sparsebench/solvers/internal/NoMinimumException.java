package sparsebench.solvers.internal;

/** The objective falls for ever at this penalty. The points solved before it still stand. */
public final class NoMinimumException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public NoMinimumException(String message) {
    super(message);
  }
}
