package sparsebench.harness.internal.fit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.Words;
import sparsebench.harness.internal.fit.Fit.Point;
import sparsebench.harness.internal.fit.Fit.Score;

/** The few lines that end a fit's table, where a reader's eye lands. */
final class FitSummary {
  private FitSummary() {}

  /** {@code shown} are the points whose coefficients the table has. */
  static List<String> lines(Fit fit, List<Point> shown) {
    List<String> lines = new ArrayList<>();
    Labels labels = fit.coding().labels();
    if (labels != null) {
      lines.add(
          "Classes: 1 is %s and 0 is %s"
              .formatted(Words.quote(labels.one()), Words.quote(labels.zero())));
    }
    if (fit.crossValidated()) {
      Point point = fit.chosenPoint();
      lines.add("Chosen:  " + penalty(fit, point) + ", " + fit.choice().rule().description);
      lines.add("Error:   " + error(fit, Objects.requireNonNull(point.score())));
      lines.add(kept(fit, point));
    } else if (shown.size() < fit.path().size()) {
      lines.add("Last:    " + penalty(fit, shown.get(0)) + "; --cv 10 would choose a penalty");
      lines.add(kept(fit, shown.get(0)));
    }
    Set<String> kept = new HashSet<>();
    shown.forEach(point -> kept.addAll(point.coefficients().keySet()));
    fit.copies().sentences(kept::contains).forEach(sentence -> lines.add("Copies:  " + sentence));
    return lines;
  }

  private static String penalty(Fit fit, Point point) {
    return "lambda1 = "
        + Digits.shortest(point.lambda1())
        + (point.lambda2() == 0 && !fit.hasSeveralLambda2()
            ? ""
            : " and lambda2 = " + Digits.shortest(point.lambda2()));
  }

  private static String error(Fit fit, Score score) {
    return "cross-validated %s %s (standard error %s)%s"
        .formatted(
            fit.coding().errorName(),
            Digits.of(score.error(), 6),
            Digits.of(score.standardError(), 3),
            fit.coding().labels() == null
                ? ""
                : ", misclassification " + Digits.of(score.misclassification(), 3));
  }

  private static String kept(Fit fit, Point point) {
    List<String> names = List.copyOf(point.coefficients().keySet());
    return "Kept:    %s of %s%s"
        .formatted(
            names.size(),
            Words.count(fit.names().size(), "column"),
            names.isEmpty() ? "" : ": " + Words.some(names));
  }
}
