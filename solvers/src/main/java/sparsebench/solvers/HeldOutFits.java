package sparsebench.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import sparsebench.solvers.CrossValidation.Score;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.NoMinimumException;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.regression.ClassInOneFoldException;
import sparsebench.solvers.internal.regression.FoldWithoutMinimum;
import sparsebench.solvers.internal.regression.Refits;
import sparsebench.solvers.internal.regression.RowWeights;

/** Fits the data without each fold, and scores the models on that fold. */
final class HeldOutFits {
  /** Gives the models along λ₁ at one λ₂, and also shows each as soon as it is solved. */
  interface Paths {
    List<Model> fit(double lambda2, Consumer<Model> solved);
  }

  /** The score of a model that does not exist. */
  private static final Score NONE = new Score(0, 1, Double.NaN, Double.NaN, Status.STALLED);

  private final Problem data;
  private final int[] foldOfRow;
  private final double[] lambda1;
  private final double[] lambda2;

  /** Rows of weight 0 take no part. */
  private final int[] rows;

  private final ConcurrentSkipListMap<Integer, NoMinimumException> failures =
      new ConcurrentSkipListMap<>();

  HeldOutFits(Problem data, int[] foldOfRow, double[] lambda1, double[] lambda2) {
    int count = data.response().length;
    Checks.require(
        foldOfRow.length == count,
        "the folds cover " + foldOfRow.length + " rows but X has " + count);
    this.data = data;
    this.foldOfRow = foldOfRow;
    this.lambda1 = lambda1;
    this.lambda2 = lambda2;
    rows = RowWeights.of(data).positiveRows();
  }

  /**
   * Scores the paths that {@code training} gives on each fold's other rows.
   *
   * @throws FoldWithoutMinimum if a fold lacks a model, with the scores that there are
   */
  CrossValidation score(Function<Problem, Paths> training) {
    int[] labels = Arrays.stream(rows).map(i -> foldOfRow[i]).distinct().sorted().toArray();
    Checks.require(labels.length >= 2, "cross-validation needs at least 2 folds");
    Checks.require(
        labels.length <= Refits.MOST,
        "cross-validation takes at most " + Refits.MOST + " folds, not " + labels.length);
    if (LossFamily.of(data.loss()).hasClasses) {
      requireClassesInTwoFolds();
    }
    List<List<Score>> byFold = Refits.run(data, labels.length, k -> holdOut(labels[k], training));
    var scores =
        new CrossValidation(
            lambda1,
            lambda2,
            IntStream.range(0, byFold.get(0).size())
                .mapToObj(k -> byFold.stream().map(fold -> fold.get(k)).toList())
                .toList());
    if (!failures.isEmpty()) {
      throw new FoldWithoutMinimum(failures.firstKey(), failures.firstEntry().getValue(), scores);
    }
    return scores;
  }

  private void requireClassesInTwoFolds() {
    double[] y = data.response();
    for (int label : new int[] {0, 1}) {
      if (Arrays.stream(rows).filter(i -> y[i] == label).map(i -> foldOfRow[i]).distinct().count()
          < 2) {
        throw new ClassInOneFoldException(label);
      }
    }
  }

  private List<Score> holdOut(int label, Function<Problem, Paths> training) {
    Paths path =
        training.apply(
            data.copyOfRows(Arrays.stream(rows).filter(i -> foldOfRow[i] != label).toArray()));
    Problem test =
        data.copyOfRows(Arrays.stream(rows).filter(i -> foldOfRow[i] == label).toArray());
    List<Score> scores = new ArrayList<>();
    for (double ridge : lambda2) {
      Map<Double, Model> solved = new HashMap<>();
      try {
        path.fit(ridge, model -> solved.put(model.point().lambda1(), model))
            .forEach(model -> scores.add(model.score(test)));
      } catch (NoMinimumException e) {
        failures.putIfAbsent(label, e);
        for (double lambda : lambda1) {
          Model model = solved.get(lambda);
          scores.add(model == null ? NONE : model.score(test));
        }
      }
    }
    return scores;
  }
}
