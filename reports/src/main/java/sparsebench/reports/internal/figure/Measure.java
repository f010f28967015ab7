package sparsebench.reports.internal.figure;

import java.util.Locale;
import sparsebench.reports.internal.results.TrialResult;

/** A way to say how far an answer is from the optimum. */
public enum Measure {
  EXCESS(
      "Relative suboptimality",
      "a relative excess",
      "The suboptimality, or excess, is (J − J*)/J*, where J* is the objective of the reference solution, so the reference solver's own is zero by definition."),
  GAP(
      "Relative duality gap",
      "a relative duality gap",
      "The gap is the largest on the path, as the referee computes it."),
  DISTANCE(
      "Distance to the optimum, D",
      "a distance D",
      "D is the root mean square difference in objective from the reference path, so the reference solver's own D is zero by definition.");

  final String title;
  final String phrase;
  final String meaning;

  Measure(String title, String phrase, String meaning) {
    this.title = title;
    this.phrase = phrase;
    this.meaning = meaning;
  }

  /** Its name in results.csv. */
  String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  double of(TrialResult trial) {
    return switch (this) {
      case EXCESS -> trial.excess();
      case GAP -> trial.gap();
      case DISTANCE -> trial.distance();
    };
  }
}
