package sparsebench.harness.internal.fit;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparsebench.datagen.internal.Words;
import sparsebench.harness.internal.TextTable;
import sparsebench.harness.internal.fit.Fit.Point;
import sparsebench.harness.internal.fit.Fit.Score;

/** A fit as people read it: the path, and below it the coefficients of the points that matter. */
public final class FitTable {
  private static final int MOST_SIDE_BY_SIDE = 6;

  private FitTable() {}

  public static void print(Fit fit, PrintWriter out) {
    TextTable.lines(path(fit), 0).forEach(line -> out.print(line + "\n"));
    List<Point> shown = fit.path();
    String title = "Coefficients";
    if (fit.crossValidated()) {
      shown = List.of(shown.get(fit.chosen()));
      title += " at the least cross-validated error";
    } else if (shown.size() > MOST_SIDE_BY_SIDE) {
      shown = shown.subList(shown.size() - 1, shown.size());
      title += " at the last penalty (--format csv has them all)";
    }
    out.print("\n" + title + ":\n");
    TextTable.lines(coefficients(fit, shown), 1).forEach(line -> out.print(line + "\n"));
  }

  private static List<List<String>> path(Fit fit) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of("lambda1", "nonzero", "objective", "gap", "status")));
    if (fit.crossValidated()) {
      rows.get(0).addAll(List.of("cv_mse", "cv_standard_error", ""));
    }
    for (Point point : fit.path()) {
      List<String> row = new ArrayList<>();
      row.add(digits(point.lambda1(), 6));
      row.add(Integer.toString(point.coefficients().size()));
      row.add(digits(point.objective(), 10));
      row.add(digits(point.gap(), 2));
      row.add(point.statusName());
      Score score = point.score();
      if (score != null) {
        row.add(digits(score.mse(), 6));
        row.add(digits(score.standardError(), 3));
        row.add(rows.size() - 1 == fit.chosen() ? "<- chosen" : "");
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<List<String>> coefficients(Fit fit, List<Point> points) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("lambda1", points.stream().mapToDouble(Point::lambda1).toArray()));
    rows.add(row("(intercept)", points.stream().mapToDouble(Point::intercept).toArray()));
    fit.coefficientsAt(points).forEach((name, values) -> rows.add(row(name, values)));
    return rows;
  }

  private static List<String> row(String name, double[] values) {
    List<String> row = new ArrayList<>(List.of(Words.printable(name)));
    Arrays.stream(values).forEach(value -> row.add(digits(value, 6)));
    return row;
  }

  /** Rounded to that many significant digits; String.format is slow in a cold JVM. */
  private static String digits(double value, int count) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(count));
    boolean plain = rounded.scale() < 0 && Math.abs(value) < 1e9;
    return plain ? rounded.toPlainString() : rounded.toString().replace('E', 'e');
  }
}
