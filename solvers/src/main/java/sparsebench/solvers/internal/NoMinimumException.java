package sparsebench.solvers.internal;

import java.util.Arrays;

/** The objective falls for ever at this penalty. The points solved before it still stand. */
public final class NoMinimumException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int[] columns;

  /** The coefficients of these columns would grow for ever. */
  public NoMinimumException(String message, int[] columns) {
    super(message);
    this.columns = columns.clone();
    Arrays.sort(this.columns);
  }

  public int[] columns() {
    return columns.clone();
  }
}
