package sparsebench.reports.internal.table;

import java.util.Map;

/** A row of a result table. A column that is absent reads as unknown, like an empty cell. */
public final class Row {
  private final Map<String, Integer> columns;
  private final String[] cells;

  Row(Map<String, Integer> columns, String[] cells) {
    this.columns = columns;
    this.cells = cells;
  }

  public String text(String column) {
    Integer index = columns.get(column);
    return index == null || index >= cells.length ? "" : cells[index];
  }

  /** The cell's value, or NaN if it is not a number. */
  public double number(String column) {
    String cell = text(column);
    try {
      return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  public boolean is(String column, String value) {
    return text(column).equals(value);
  }

  public boolean flag(String column) {
    return text(column).equalsIgnoreCase("true") || is(column, "1");
  }

  /** Whether this trial ended with an answer that it stands by. */
  public boolean ok() {
    return is("status", "ok");
  }

  /** The problem's size, or its file for a user's data. */
  public String size() {
    String size = "p = " + Numbers.whole(number("p")) + ", n = " + Numbers.whole(number("n"));
    return text("data").isEmpty() ? size : text("data") + " (" + size + ")";
  }

  /** This trial's CPU time, or its wall time where the CPU clock was too coarse to tell. */
  public double cpuSeconds() {
    double cpu = number("cpu_seconds");
    return cpu > 0 ? cpu : number("seconds");
  }
}
