package sparsebench.harness.internal.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import sparsebench.harness.internal.fit.Fit.Point;
import sparsebench.harness.internal.fit.Fit.Score;
import sparsebench.reports.internal.figure.CoefficientPlot;
import sparsebench.reports.internal.figure.ErrorPanel;

/**
 * A fit as a figure: the coefficients along one path, and beside them any held-out errors. It names
 * the columns of the chosen point, or else of the one at the least λ₁.
 */
public final class FitPlot {
  private FitPlot() {}

  public static void write(Fit fit, Path file) throws IOException {
    Point shown =
        fit.crossValidated()
            ? fit.chosenPoint()
            : fit.path().stream().reduce((a, b) -> a.lambda1() < b.lambda1() ? a : b).orElseThrow();
    boolean several = fit.hasSeveralLambda2();
    // With one λ₁, as in ridge regression, the path runs along λ₂.
    boolean ridge = several && fit.path().stream().allMatch(p -> p.lambda1() == shown.lambda1());
    ToDoubleFunction<Point> along = ridge ? Point::lambda2 : Point::lambda1;
    List<Point> path = ridge ? fit.path() : fit.pathAt(shown.lambda2());
    var paths =
        new CoefficientPlot.Paths(
            several && !ridge ? name(shown.lambda2()) : "",
            ridge ? "Penalty λ₂" : "Penalty λ₁",
            path.stream().mapToDouble(along).toArray(),
            fit.coefficientsAt(path),
            shown.coefficients().entrySet().stream()
                .sorted(Comparator.comparingDouble(one -> -Math.abs(one.getValue())))
                .map(Map.Entry::getKey)
                .toList());
    if (!fit.crossValidated()) {
      CoefficientPlot.write(file, paths, null);
      return;
    }
    List<ErrorPanel.Curve> others =
        fit.path().stream()
            .map(Point::lambda2)
            .distinct()
            .filter(lambda2 -> !ridge && lambda2 != shown.lambda2())
            .map(lambda2 -> curve(name(lambda2), fit.pathAt(lambda2)))
            .toList();
    CoefficientPlot.write(
        file,
        paths,
        new ErrorPanel(
            "Cross-validated " + fit.coding().errorName(),
            curve(paths.title(), path),
            others,
            along.applyAsDouble(shown)));
  }

  private static String name(double lambda2) {
    return "λ₂ = " + Digits.shortest(lambda2);
  }

  private static ErrorPanel.Curve curve(String name, List<Point> path) {
    List<Score> scores = path.stream().map(point -> Objects.requireNonNull(point.score())).toList();
    return new ErrorPanel.Curve(
        name,
        scores.stream().mapToDouble(Score::error).toArray(),
        scores.stream().mapToDouble(Score::standardError).toArray());
  }
}
