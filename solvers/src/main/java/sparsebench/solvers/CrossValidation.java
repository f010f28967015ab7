package sparsebench.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Held-out errors at each of a {@link Regression}'s penalties, by the index that its model has in
 * {@link Regression#fit}. Means are weighted by the observation weights. Immutable.
 */
public final class CrossValidation {
  /** How one fold, of that many rows and that total weight, fared at one penalty. */
  record Score(int rows, double weight, double error, double misclassification, Status status) {}

  private final double[] lambda1;
  private final double[] lambda2;

  /** By penalty, and then by fold. */
  private final List<List<Score>> scores;

  CrossValidation(double[] lambda1, double[] lambda2, List<List<Score>> scores) {
    this.lambda1 = lambda1;
    this.lambda2 = lambda2;
    this.scores = scores;
  }

  /** The values of λ₁ that were scored. */
  double[] lambda1() {
    return lambda1.clone();
  }

  /**
   * The mean squared error of all held-out predictions; for the logistic loss their mean deviance,
   * which is twice the loss.
   */
  public double error(int index) {
    return mean(index, Score::error);
  }

  /** The share of held-out rows that are not in the likelier class; NaN for the squared loss. */
  public double misclassification(int index) {
    return mean(index, Score::misclassification);
  }

  private double mean(int index, ToDoubleFunction<Score> value) {
    List<Score> folds = scores.get(index);
    return folds.stream().mapToDouble(fold -> value.applyAsDouble(fold) * fold.weight).sum()
        / folds.stream().mapToDouble(Score::weight).sum();
  }

  /**
   * √(Σw(e − ē)²/Σw/(K − 1)), over the K folds' errors e and weights w. Unweighted folds whose
   * sizes differ by at most a row count equally, which makes it their standard deviation over √K.
   */
  public double standardError(int index) {
    List<Score> folds = scores.get(index);
    ToDoubleFunction<Score> weight = areEven(folds) ? fold -> 1 : Score::weight;
    double total = folds.stream().mapToDouble(weight).sum();
    double mean =
        folds.stream().mapToDouble(fold -> weight.applyAsDouble(fold) * fold.error).sum() / total;
    // By hypot, as squares of squared errors can overflow.
    double spread =
        folds.stream()
            .mapToDouble(fold -> Math.sqrt(weight.applyAsDouble(fold)) * (fold.error - mean))
            .reduce(0, Math::hypot);
    return spread / Math.sqrt(total * (folds.size() - 1.0));
  }

  private static boolean areEven(List<Score> folds) {
    int fewest = folds.stream().mapToInt(Score::rows).min().orElseThrow();
    return folds.stream().allMatch(fold -> fold.weight == fold.rows && fold.rows <= fewest + 1);
  }

  /** How many folds' solves did not end as {@link Status#OPTIMAL}. */
  public int failedFolds(int index) {
    return (int) scores.get(index).stream().filter(fold -> fold.status != Status.OPTIMAL).count();
  }

  /** The index of the least error; among equals, of the largest λ₁, and then the largest λ₂. */
  public int best() {
    return best(IntStream.range(0, scores.size()));
  }

  private int best(IntStream indices) {
    return indices
        .boxed()
        .min(Comparator.comparingDouble(this::error).thenComparing(largestPenaltyFirst()))
        .orElseThrow();
  }

  /**
   * Whether the {@link #best} λ₁ or λ₂ is the largest or smallest of several, and not 0. A better
   * one may then lie beyond those that were tried.
   */
  public boolean isBestAtEnd() {
    int best = best();
    return isAtEnd(lambda1, best % lambda1.length) || isAtEnd(lambda2, best / lambda1.length);
  }

  private static boolean isAtEnd(double[] values, int index) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    double value = values[index];
    return value > 0 && (value == all.getMin()) != (value == all.getMax());
  }

  /**
   * The one-standard-error rule: the index of the largest penalty whose error exceeds the {@link
   * #best} one's by no more than that one's standard error.
   */
  public int withinOneStandardError() {
    int best = best();
    double limit = error(best) + standardError(best);
    return IntStream.range(0, scores.size())
        .filter(k -> error(k) <= limit)
        .boxed()
        .min(largestPenaltyFirst())
        .orElse(best);
  }

  private Comparator<Integer> largestPenaltyFirst() {
    return Comparator.<Integer>comparingDouble(k -> -lambda1[k % lambda1.length])
        .thenComparingDouble(k -> -lambda2[k / lambda1.length]);
  }

  /**
   * The last index of each λ₂'s path whose least error is there, and was solved in every fold. The
   * values of λ₁ descend.
   */
  IntStream fallingEnds() {
    int length = lambda1.length;
    return IntStream.range(0, lambda2.length)
        .map(path -> (path + 1) * length - 1)
        .filter(end -> best(IntStream.rangeClosed(end + 1 - length, end)) == end)
        .filter(end -> failedFolds(end) == 0);
  }

  /** With each λ₂'s path continued by the further values of λ₁ that {@code more} has. */
  CrossValidation followedBy(CrossValidation more) {
    List<List<Score>> all = new ArrayList<>();
    for (int path = 0; path < lambda2.length; path++) {
      all.addAll(scoresOf(path));
      all.addAll(more.scoresOf(path));
    }
    double[] longer =
        DoubleStream.concat(Arrays.stream(lambda1), Arrays.stream(more.lambda1)).toArray();
    return new CrossValidation(longer, lambda2, all);
  }

  private List<List<Score>> scoresOf(int path) {
    return scores.subList(path * lambda1.length, (path + 1) * lambda1.length);
  }

  /** The weight of all rows, and at least their number. */
  double observations() {
    return scores.get(0).stream().mapToDouble(fold -> Math.max(fold.rows, fold.weight)).sum();
  }

  /** One line for people, whose wording may change. */
  @Override
  public String toString() {
    int best = best();
    return String.format(
        Locale.ROOT,
        "CrossValidation[%d folds, %d penalties; least error %.6g (standard error %.3g) at index %d, lambda1=%.6g, lambda2=%.6g]",
        scores.get(0).size(),
        scores.size(),
        error(best),
        standardError(best),
        best,
        lambda1[best % lambda1.length],
        lambda2[best / lambda1.length]);
  }
}
