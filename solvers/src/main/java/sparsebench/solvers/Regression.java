package sparsebench.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.builtin.Problems;
import sparsebench.solvers.internal.linalg.KernelChoice;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.regression.LambdaGrid;
import sparsebench.solvers.internal.regression.RandomFolds;

/**
 * A penalized regression on data in its own units: intercept, scaling, penalties and
 * cross-validation. Each {@code with} method returns a changed copy.
 *
 * <p>By default y and the columns are centred, the columns are scaled to unit Euclidean norm, and
 * {@link Solvers#quadratic} solves 100 penalties in equal ratios from λmax to λmax/100. λ₁, λ₂, the
 * penalty's weights and S apply to the scaled problem. Observation weights count in the centring
 * and scaling too. With the logistic loss y is not centred.
 */
public final class Regression {
  /** {@link #tune} adds this many penalties at a time, which is about a factor of ten. */
  private static final int EXTENSION = 50;

  /** It stops once an extension has gained less than this share of the error. */
  private static final double LEAST_GAIN = 1e-3;

  /**
   * With n rows that share is at most this over n, since among rare events a tiny share of the
   * error is still a real effect.
   */
  private static final double LEAST_TOTAL_GAIN = 0.1;

  /** What {@link #tune} found, and on which folds. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Tuning(int[] foldOfRow, CrossValidation scores) {}

  private final Problem data;

  /** Shared by all copies. */
  private final AtomicBoolean overwritten;

  // Set only on a new copy, before it is returned.
  private boolean intercept = true;
  private boolean scaling = true;
  private boolean overwriting;
  private boolean imputing;
  private Solver solver = Solvers.quadratic();
  private Settings settings = Settings.defaults();
  private double @Nullable [] penalties;
  private int count = LambdaGrid.DEFAULT_COUNT;
  private double fraction = LambdaGrid.DEFAULT_FRACTION;
  private boolean defaultGrid = true;
  private double[] lambda2;

  /** Copies do not inherit it, since any change may alter the scores. */
  private @Nullable Tuning tuning;

  private Regression(Problem data, AtomicBoolean overwritten) {
    this.data = data;
    this.overwritten = overwritten;
    this.lambda2 = new double[] {data.lambda2()};
  }

  /**
   * The regression of this problem's y on its X, with its loss, penalty and all else that it has.
   */
  public static Regression of(Problem data) {
    Checks.require(
        !data.sparseColumns().map(SparseColumns::isCentred).orElse(false),
        "give a regression its sparse columns uncentred; it centres them itself");
    return new Regression(data, new AtomicBoolean());
  }

  /**
   * Whether to fit an unpenalized intercept, by centring y and the columns. The logistic loss
   * always has one.
   */
  public Regression withIntercept(boolean value) {
    Checks.require(
        value || !LossFamily.of(data.loss()).hasOwnIntercept,
        "the logistic loss always has an intercept");
    return with(copy -> copy.intercept = value);
  }

  /** Whether to scale the columns to unit norm. */
  public Regression withScaling(boolean value) {
    return with(copy -> copy.scaling = value);
  }

  /**
   * Whether {@link #fit} may centre and scale the problem's own arrays, to save the memory of a
   * copy. Any later use is an {@link IllegalStateException}, so cross-validate first.
   */
  public Regression withOverwriting(boolean value) {
    return with(copy -> copy.overwriting = value);
  }

  /**
   * Whether a NaN in X is a missing value, for which the mean of its column's other values stands
   * in. Each fold and half-sample learns its own means, and a {@link Model} predicts with those of
   * its fit.
   */
  public Regression withMeanImputation(boolean value) {
    return with(copy -> copy.imputing = value);
  }

  /** Solves with this solver and these settings. */
  public Regression withSolver(Solver value, Settings valueSettings) {
    return with(
        copy -> {
          copy.solver = value;
          copy.settings = valueSettings;
        });
  }

  /** Solves for these penalties, and returns results in their order. */
  public Regression withLambda1(double... values) {
    Checks.require(values.length > 0, "lambda1 needs at least one value");
    return with(copy -> copy.penalties = values.clone());
  }

  /** The length of the path from λmax, in place of 100. */
  public Regression withLambda1Count(int value) {
    Checks.require(value >= 1, "the path needs at least one penalty, not " + value);
    Checks.require(
        value <= LambdaGrid.MOST_PENALTIES,
        "the path takes at most " + LambdaGrid.MOST_PENALTIES + " penalties, not " + value);
    return withGrid(value, fraction);
  }

  /** Where the path ends, as a share of λmax, in place of 0.01. */
  public Regression withLambda1Fraction(double value) {
    Checks.require(value > 0 && value < 1, "the fraction must be between 0 and 1, not " + value);
    return withGrid(count, value);
  }

  private Regression withGrid(int newCount, double newFraction) {
    return with(
        copy -> {
          copy.count = newCount;
          copy.fraction = newFraction;
          copy.defaultGrid = false;
          copy.penalties = null;
        });
  }

  /**
   * Solves the whole path of λ₁ at each of these ridge weights in turn, in place of the problem's
   * one. Cross-validation then chooses both; with the single λ₁ = 0, it tunes ridge regression.
   */
  public Regression withLambda2(double... values) {
    Checks.require(values.length > 0, "lambda2 needs at least one value");
    Arrays.stream(values).forEach(value -> Checks.requireNonNegative(value, "lambda2"));
    return with(copy -> copy.lambda2 = values.clone());
  }

  /**
   * The penalties: those given, or the path from λmax, which is the single point 0 if λmax is 0.
   */
  public double[] lambda1() {
    return penalties != null ? penalties.clone() : grid(standardize(false).problem);
  }

  /** A model for each penalty. Check the status of each one's {@link Model#point}. */
  public List<Model> fit() {
    return fit(model -> {});
  }

  /**
   * The same, and shows each distinct penalty's model as soon as a built-in solver has it, from the
   * largest down. Those shown are thus kept when a support outgrows the memory.
   */
  public List<Model> fit(Consumer<Model> solved) {
    requireUnderstood();
    ScaledRegression scaled = standardize(overwriting);
    double[] lambda1 = penalties != null ? penalties.clone() : grid(scaled.problem);
    return KernelChoice.run(
        () -> work(lambda1),
        () ->
            Arrays.stream(lambda2)
                .boxed()
                .flatMap(ridge -> scaled.path(solver, settings, lambda1, ridge, solved).stream())
                .toList());
  }

  /** The model at the least error of {@link #tune(int, long)}, fitted on all rows. */
  public Model fitBest(int folds, long seed) {
    Regression tuned = tune(folds, seed);
    int best = tuned.crossValidate(folds, seed).best();
    double[] lambda1 = tuned.lambda1();
    int at = best % lambda1.length;
    // The path up to there is the warm start, so the digits are those of fit().
    return withLambda2(lambda2[best / lambda1.length])
        .withLambda1(Arrays.copyOf(lambda1, at + 1))
        .fit()
        .get(at);
  }

  /**
   * Fits that many random halves of the rows, at the whole data's penalties and on as many cores as
   * memory allows. With the logistic loss, a half has half of each class.
   *
   * <p>The default path ends where {@link Stability#falseSelections} would pass 1 for a frequency
   * of 0.9. A path that was given, or whose length or depth was, is covered whole.
   */
  public Stability stability(int halfSamples, long seed) {
    Checks.require(
        lambda2.length == 1, "stability selection takes one lambda2, not " + lambda2.length);
    HalfSampleFits.requirePossible(data, halfSamples);
    requireUnderstood();
    ScaledRegression whole = standardize(false);
    double[] lambda1 =
        penalties == null
            ? grid(whole.problem)
            : Arrays.stream(penalties)
                .map(value -> -value)
                .distinct()
                .sorted()
                .map(value -> -value)
                .toArray();
    var fits =
        new HalfSampleFits(
            data,
            whole.copies,
            halfSamples,
            seed,
            (half, path) ->
                prepare(half, true).path(solver, settings, path, lambda2[0], model -> {}));
    // Each has half of the rows, and they share at least two cores on most machines.
    return KernelChoice.run(
        () -> work(lambda1) * halfSamples / 4,
        () -> penalties == null && defaultGrid ? fits.withinBound(lambda1) : fits.along(lambda1));
  }

  /**
   * Cross-validates on folds dealt at random; as many folds as rows is leave-one-out. With the
   * logistic loss, each fold keeps the classes' shares.
   */
  public CrossValidation crossValidate(int folds, long seed) {
    return crossValidate(RandomFolds.seeded(data, seed).dealRows(folds));
  }

  /**
   * Cross-validates on these folds: rows with one label are held out together. Each fold learns its
   * own centring and scaling, and is solved at {@link #lambda1}. Folds run on as many cores as
   * memory allows, which does not change the result.
   */
  public CrossValidation crossValidate(int[] foldOfRow) {
    if (tuning != null && Arrays.equals(tuning.foldOfRow(), foldOfRow)) {
      return tuning.scores();
    }
    requireOriginal();
    double[] lambda1 = lambda1();
    var fits = new HeldOutFits(data, foldOfRow, lambda1, lambda2);
    requireUnderstood();
    // Folds share at least two cores on most machines, and each has fewer rows.
    return KernelChoice.run(
        () -> work(lambda1) * Arrays.stream(foldOfRow).distinct().count() / 2,
        () ->
            fits.score(
                training -> {
                  ScaledRegression scaled = prepare(training, true);
                  return (ridge, solved) -> scaled.path(solver, settings, lambda1, ridge, solved);
                }));
  }

  /** {@link #tune(int[])} on the folds of {@link #crossValidate(int, long)}. */
  public Regression tune(int folds, long seed) {
    return tune(RandomFolds.seeded(data, seed).dealRows(folds));
  }

  /**
   * A copy whose default path of λ₁ goes on for as long as the cross-validated error falls. A path
   * that was given, or whose length or depth was, stays as it is. The copy keeps the scores, so its
   * {@link #crossValidate} on the same folds solves nothing again.
   */
  public Regression tune(int[] foldOfRow) {
    CrossValidation scores = crossValidate(foldOfRow);
    while (penalties == null && defaultGrid && isWorthExtending(scores)) {
      double[] lambda1 = scores.lambda1();
      double ratio = lambda1[1] / lambda1[0];
      double[] more = new double[EXTENSION];
      Arrays.setAll(more, k -> lambda1[lambda1.length - 1] * StrictMath.pow(ratio, k + 1));
      scores = scores.followedBy(withLambda1(more).crossValidate(foldOfRow));
    }
    Regression tuned = withLambda1(scores.lambda1());
    tuned.tuning = new Tuning(foldOfRow.clone(), scores);
    return tuned;
  }

  private boolean isWorthExtending(CrossValidation scores) {
    double[] lambda1 = scores.lambda1();
    return LambdaGrid.mayGoDeeper(lambda1[0], lambda1[lambda1.length - 1])
        && scores.fallingEnds().anyMatch(end -> gainsEnough(scores, end));
  }

  /** Whether a path's last stretch gained something, and as much again would make it the best. */
  private boolean gainsEnough(CrossValidation scores, int end) {
    double error = scores.error(end);
    double gain = scores.error(end - EXTENSION) - error;
    // A deviance has a scale of its own, and on separable data it falls for ever.
    double scale = LossFamily.of(data.loss()).hasClasses ? 1 : error;
    double share = Math.min(LEAST_GAIN, LEAST_TOTAL_GAIN / scores.observations());
    return gain > share * scale && error - gain < scores.error(scores.best());
  }

  private double work(double[] lambda1) {

    return lambda2.length * Problems.work(data, lambda1);
  }

  private void requireOriginal() {
    if (overwritten.get()) {
      throw new IllegalStateException("fit() has overwritten the data; see withOverwriting");
    }
  }

  private void requireUnderstood() {
    Checks.require(
        solver.understands(data),
        solver.name()
            + " does not take this problem's loss, observation weights, sign constraint or unpenalized columns");
  }

  private ScaledRegression standardize(boolean inPlace) {
    requireOriginal();
    overwritten.compareAndSet(false, inPlace);
    return prepare(data, inPlace);
  }

  private ScaledRegression prepare(Problem rows, boolean inPlace) {
    return new ScaledRegression(rows, inPlace, imputing, intercept, scaling);
  }

  /** With unpenalized columns, λmax depends on λ₂. */
  private double[] grid(Problem scaled) {
    double largest =
        Arrays.stream(lambda2)
            .map(ridge -> scaled.withLambda2(ridge).lambdaMax())
            .max()
            .orElseThrow();
    return largest == 0 ? new double[1] : LambdaGrid.geometric(largest, fraction, count);
  }

  private Regression with(Consumer<Regression> change) {
    Regression copy = new Regression(data, overwritten);
    copy.intercept = intercept;
    copy.scaling = scaling;
    copy.overwriting = overwriting;
    copy.imputing = imputing;
    copy.solver = solver;
    copy.settings = settings;
    copy.penalties = penalties;
    copy.count = count;
    copy.fraction = fraction;
    copy.defaultGrid = defaultGrid;
    copy.lambda2 = lambda2;
    change.accept(copy);
    return copy;
  }
}
