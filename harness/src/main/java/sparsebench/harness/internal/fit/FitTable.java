package sparsebench.harness.internal.fit;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparsebench.datagen.internal.Words;
import sparsebench.harness.internal.TextTable;
import sparsebench.harness.internal.fit.Fit.Point;
import sparsebench.harness.internal.fit.Fit.Score;

/** A fit as people read it: the path, the coefficients of the points that matter, and a summary. */
public final class FitTable {
  private static final int MOST_SIDE_BY_SIDE = 6;

  private FitTable() {}

  public static void print(Fit fit, PrintWriter out) {
    TextTable.lines(path(fit), 0).forEach(line -> out.print(line + "\n"));
    List<Point> shown = fit.path();
    String title = "Coefficients";
    if (fit.crossValidated()) {
      shown = List.of(fit.chosenPoint());
      title += " " + fit.choice().rule().description;
    } else if (shown.size() > MOST_SIDE_BY_SIDE) {
      shown = shown.subList(shown.size() - 1, shown.size());
      title += " at the last penalty (--format csv has them all)";
    }
    out.print("\n" + title + ":\n");
    TextTable.lines(coefficients(fit, shown), 1).forEach(line -> out.print(line + "\n"));
    List<String> summary = FitSummary.lines(fit, shown);
    if (!summary.isEmpty()) {
      out.print("\n" + String.join("\n", summary) + "\n");
    }
  }

  private static List<List<String>> path(Fit fit) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(new ArrayList<>(List.of("lambda1", "nonzero", "objective", "gap", "status")));
    boolean severalLambda2 = fit.hasSeveralLambda2();
    if (severalLambda2) {
      rows.get(0).add(1, "lambda2");
    }
    if (fit.crossValidated()) {
      rows.get(0).addAll(fit.scoreNames());
      rows.get(0).add("");
    }
    for (Point point : fit.path()) {
      List<String> row = new ArrayList<>();
      row.add(Digits.of(point.lambda1(), 6));
      if (severalLambda2) {
        row.add(Digits.shortest(point.lambda2()));
      }
      row.add(Integer.toString(point.coefficients().size()));
      row.add(Digits.of(point.objective(), 10));
      row.add(Digits.of(point.gap(), 2));
      row.add(point.statusName());
      Score score = point.score();
      if (score != null) {
        for (int k = 0; k < fit.scoreNames().size(); k++) {
          row.add(Digits.of(score.value(k), k == 0 ? 6 : 3));
        }
        row.add(rows.size() - 1 == fit.choice().chosen() ? "<- chosen" : "");
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<List<String>> coefficients(Fit fit, List<Point> points) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("lambda1", points.stream().mapToDouble(Point::lambda1).toArray()));
    if (fit.hasSeveralLambda2()) {
      rows.add(row("lambda2", points.stream().mapToDouble(Point::lambda2).toArray()));
    }
    rows.add(row("(intercept)", points.stream().mapToDouble(Point::intercept).toArray()));
    fit.coefficientsAt(points).forEach((name, values) -> rows.add(row(name, values)));
    return rows;
  }

  private static List<String> row(String name, double[] values) {
    List<String> row = new ArrayList<>(List.of(Words.printable(name)));
    Arrays.stream(values).forEach(value -> row.add(Digits.of(value, 6)));
    return row;
  }
}
