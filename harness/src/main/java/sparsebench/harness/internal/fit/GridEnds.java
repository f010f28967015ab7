package sparsebench.harness.internal.fit;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import sparsebench.harness.internal.fit.Fit.Point;
import sparsebench.solvers.internal.regression.LambdaGrid;

/**
 * Says when cross-validation chose at an end of its grid, where a better penalty may lie beyond.
 */
public final class GridEnds {
  private GridEnds() {}

  public static List<String> notes(Fit fit, PenaltyGrid grid) {
    List<String> notes = new ArrayList<>();
    if (!fit.crossValidated()) {
      return notes;
    }
    if (isAtSmallEnd(fit, Point::lambda1)) {
      notes.add(
          "the least error is at the end of the grid, at its smallest lambda1; "
              + (grid.isDefault()
                  ? whyNotExtended(fit)
                  : grid.lambda1().isEmpty()
                      ? "try a smaller --lambda1-fraction"
                      : "try smaller values of --lambda1"));
    }
    if (isAtLargeEnd(fit, Point::lambda1)) {
      notes.add(
          "the choice is at the end of the grid, at its largest lambda1; "
              + (grid.lambda1().isEmpty() || fit.chosenPoint().coefficients().isEmpty()
                  ? "no penalized column is shown to help"
                  : "try larger values of --lambda1"));
    }
    if (isAtSmallEnd(fit, Point::lambda2)) {
      notes.add(
          "the least error is at the end of the list, at its smallest lambda2; try smaller ones");
    }
    if (isAtLargeEnd(fit, Point::lambda2)) {
      notes.add("the choice is at the end of the list, at its largest lambda2; try larger ones");
    }
    return notes;
  }

  private static String whyNotExtended(Fit fit) {
    Point end = fit.path().get(fit.choice().least());
    if (end.score() != null && end.score().failedFolds() > 0) {
      return "a fold was not solved there, so the grid was not extended";
    }
    return LambdaGrid.mayGoDeeper(fit.path().get(0).lambda1(), end.lambda1())
        ? "the error has stopped falling there, so this data needs hardly any penalty"
        : "the grid is extended no further, so try --lambda1 0";
  }

  /** Nothing lies beyond 0. */
  private static boolean isAtSmallEnd(Fit fit, ToDoubleFunction<Point> penalty) {
    DoubleSummaryStatistics all = fit.path().stream().mapToDouble(penalty).summaryStatistics();
    double at = penalty.applyAsDouble(fit.path().get(fit.choice().least()));
    return at == all.getMin() && at < all.getMax() && at > 0;
  }

  private static boolean isAtLargeEnd(Fit fit, ToDoubleFunction<Point> penalty) {
    DoubleSummaryStatistics all = fit.path().stream().mapToDouble(penalty).summaryStatistics();
    double at = penalty.applyAsDouble(fit.chosenPoint());
    return at == all.getMax() && at > all.getMin();
  }
}
