package sparsebench.harness.internal.fit;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sparsebench.harness.internal.fit.Fit.Point;
import sparsebench.harness.internal.fit.Fit.Score;
import sparsebench.reports.internal.Cells;

/** A fit as CSV: a row for each non-zero coefficient, or one row for a point that has none. */
public final class FitCsv {
  private FitCsv() {}

  public static void print(Fit fit, PrintWriter out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    List<String> header =
        new ArrayList<>(List.of("lambda1", "lambda2", "intercept", "objective", "gap", "status"));
    if (fit.crossValidated()) {
      header.addAll(fit.scoreNames());
      header.add("chosen");
    }
    write(csv, header, "column", "coefficient");
    for (int k = 0; k < fit.path().size(); k++) {
      Point point = fit.path().get(k);
      List<String> shared = describe(point, fit.scoreNames().size(), k == fit.choice().chosen());
      if (point.coefficients().isEmpty()) {
        write(csv, shared, "", "");
      }
      point
          .coefficients()
          .forEach((name, value) -> write(csv, shared, Cells.inert(name), cell(value)));
    }
    csv.flush();
  }

  private static List<String> describe(Point point, int scores, boolean chosen) {
    List<String> cells = new ArrayList<>();
    DoubleStream.of(
            point.lambda1(), point.lambda2(), point.intercept(), point.objective(), point.gap())
        .forEach(value -> cells.add(cell(value)));
    cells.add(point.statusName());
    Score score = point.score();
    if (score != null) {
      IntStream.range(0, scores).forEach(k -> cells.add(cell(score.value(k))));
      cells.add(String.valueOf(chosen));
    }
    return cells;
  }

  private static void write(CsvWriter csv, List<String> shared, String column, String coefficient) {
    List<String> row = new ArrayList<>(shared);
    row.add(column);
    row.add(coefficient);
    csv.writeRecord(row);
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "";
  }
}
