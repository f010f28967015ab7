package sparsebench.solvers.internal.regression;

import java.util.List;

/** A column whose values cannot be used. A caller that has names can put one in the message. */
public final class ColumnException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Stands for the response. */
  static final int RESPONSE = -1;

  private final int column;
  private final String fault;

  ColumnException(int column, String fault) {
    super(
        "the values of "
            + (column == RESPONSE ? "the response " : "column " + column + " ")
            + fault);
    this.column = column;
    this.fault = fault;
  }

  public String message(List<String> names, String responseName) {
    String name = column == RESPONSE ? responseName : names.get(column);
    return "the values of column '" + name + "' " + fault;
  }
}
