package sparsebench.harness.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lines up cells for a terminal. */
public final class TextTable {
  private TextTable() {}

  /** A line for each row. The first {@code flushLeft} columns align left, and the others right. */
  public static List<String> lines(List<List<String>> rows, int flushLeft) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, j -> Math.max(widths[j], row.get(j).length()));
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int j = 0; j < widths.length; j++) {
        String padding = " ".repeat(widths[j] - row.get(j).length());
        line.append(j < flushLeft ? row.get(j) + padding : padding + row.get(j)).append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
