package sparsebench.solvers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.regression.BackTransform;
import sparsebench.solvers.internal.regression.LambdaGrid;
import sparsebench.solvers.internal.regression.Standardization;
import sparsebench.solvers.internal.regression.UnitRounding;

/**
 * A penalized regression on data in its own units: intercept, scaling, penalties and
 * cross-validation. Each {@code with} method returns a changed copy.
 *
 * <p>By default y and the columns are centred, the columns are scaled to unit Euclidean norm, and
 * {@link Solvers#quadratic} solves 100 penalties in equal ratios from λmax to λmax/100. λ₁, λ₂, the
 * weights and S apply to the scaled problem.
 */
public final class Regression {
  private static final int PENALTIES = 100;
  private static final double SMALLEST_FRACTION = 0.01;

  private final Problem data;

  /** Shared by all copies on the same arrays. */
  private final AtomicBoolean overwritten;

  // Set only on a new copy, before it is returned.
  private boolean intercept = true;
  private boolean scaling = true;
  private boolean overwriting;
  private Solver solver = Solvers.quadratic();
  private Settings settings = Settings.defaults();
  private double @Nullable [] penalties;

  private Regression(Problem data, AtomicBoolean overwritten) {
    this.data = data;
    this.overwritten = overwritten;
  }

  /** The regression of this problem's y on its X, with its penalty, λ₂ and S. */
  public static Regression of(Problem data) {
    Checks.require(
        !data.sparseColumns().map(SparseColumns::isCentred).orElse(false),
        "give a regression its sparse columns uncentred; it centres them itself");
    return new Regression(data, new AtomicBoolean());
  }

  /** Whether to fit an unpenalized intercept, by centring y and the columns. */
  public Regression withIntercept(boolean value) {
    return with(data, copy -> copy.intercept = value);
  }

  /** Whether to scale the columns to unit norm. */
  public Regression withScaling(boolean value) {
    return with(data, copy -> copy.scaling = value);
  }

  /**
   * Whether {@link #fit} may centre and scale the problem's own arrays, to save the memory of a
   * copy. Any later use is an {@link IllegalStateException}, so cross-validate first.
   */
  public Regression withOverwriting(boolean value) {
    return with(data, copy -> copy.overwriting = value);
  }

  /** Solves with this solver and these settings. */
  public Regression withSolver(Solver value, Settings valueSettings) {
    return with(
        data,
        copy -> {
          copy.solver = value;
          copy.settings = valueSettings;
        });
  }

  /** Solves for these penalties, and returns results in their order. */
  public Regression withLambda1(double... values) {
    Checks.require(values.length > 0, "lambda1 needs at least one value");
    return with(data, copy -> copy.penalties = values.clone());
  }

  /** The penalties: those given, or the default path, which is the single point 0 if λmax is 0. */
  public double[] lambda1() {
    return penalties != null ? penalties.clone() : defaultPath(scaled(standardize(false)));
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
    Standardization standardization = standardize(overwriting);
    Problem problem = scaled(standardization);
    double[] lambda1 = penalties != null ? penalties.clone() : defaultPath(problem);
    BackTransform back = standardization.back();
    UnitRounding rounding = new UnitRounding(standardization, overwriting ? null : data);
    Map<PathPoint, Model> models = new IdentityHashMap<>();
    Function<PathPoint, Model> modelOf =
        point -> new Model(rounding.account(point), back, rounding.cancellingColumns(point));
    PathListener listener =
        new PathListener() {
          @Override
          public void iterated(double lambda, Supplier<double[]> coefficients) {
            settings.listener().iterated(lambda, coefficients);
          }

          @Override
          public void solved(PathPoint point) {
            settings.listener().solved(point);
            solved.accept(models.computeIfAbsent(point, modelOf));
          }
        };
    return solver.solve(problem, lambda1, settings.withListener(listener)).stream()
        .map(point -> models.computeIfAbsent(point, modelOf))
        .toList();
  }

  /** Cross-validates on folds dealt at random; as many folds as rows is leave-one-out. */
  public CrossValidation crossValidate(int folds, long seed) {
    int rows = data.response().length;
    Checks.require(
        folds >= 2 && folds <= rows, "folds must be from 2 to " + rows + ", not " + folds);
    List<Integer> dealt =
        new ArrayList<>(IntStream.range(0, rows).mapToObj(i -> i % folds).toList());
    Collections.shuffle(dealt, new Random(seed));
    return crossValidate(dealt.stream().mapToInt(Integer::intValue).toArray());
  }

  /**
   * Cross-validates on these folds: rows with one label are held out together. Each fold learns its
   * own centring and scaling, and is solved at {@link #lambda1}. Folds run on as many cores as
   * memory allows, which does not change the result.
   */
  public CrossValidation crossValidate(int[] foldOfRow) {
    requireOriginal();
    double[] lambda1 = lambda1();
    Regression fixed = withLambda1(lambda1).withOverwriting(true);
    return CrossValidation.run(
        data, foldOfRow, lambda1, training -> fixed.with(training, copy -> {}).fit());
  }

  private void requireOriginal() {
    if (overwritten.get()) {
      throw new IllegalStateException("fit() has overwritten the data; see withOverwriting");
    }
  }

  private Standardization standardize(boolean inPlace) {
    requireOriginal();
    overwritten.compareAndSet(false, inPlace);
    Problem source =
        inPlace ? data : data.copyOfRows(IntStream.range(0, data.response().length).toArray());
    return new Standardization(source, intercept, scaling);
  }

  private Problem scaled(Standardization standardization) {
    return data.withData(standardization.problem());
  }

  private static double[] defaultPath(Problem problem) {
    double largest = problem.lambdaMax();
    return largest == 0
        ? new double[1]
        : LambdaGrid.geometric(largest, SMALLEST_FRACTION, PENALTIES);
  }

  private Regression with(Problem problem, Consumer<Regression> change) {
    Regression copy = new Regression(problem, problem == data ? overwritten : new AtomicBoolean());
    copy.intercept = intercept;
    copy.scaling = scaling;
    copy.overwriting = overwriting;
    copy.solver = solver;
    copy.settings = settings;
    copy.penalties = penalties;
    change.accept(copy);
    return copy;
  }
}
