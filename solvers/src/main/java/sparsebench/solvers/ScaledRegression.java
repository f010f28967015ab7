package sparsebench.solvers;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.regression.AgreeingColumns;
import sparsebench.solvers.internal.regression.BackTransform;
import sparsebench.solvers.internal.regression.Copies;
import sparsebench.solvers.internal.regression.LinearPredictor;
import sparsebench.solvers.internal.regression.MeanImputation;
import sparsebench.solvers.internal.regression.ModelParts;
import sparsebench.solvers.internal.regression.RowWeights;
import sparsebench.solvers.internal.regression.Standardization;
import sparsebench.solvers.internal.regression.UnitRounding;

/**
 * A {@link Regression}'s data once it is filled in, centred and scaled, and the way back from its
 * solutions.
 */
final class ScaledRegression {
  final Problem problem;
  final Copies copies;

  private final BackTransform back;
  private final UnitRounding rounding;

  /** Each column's stand-in for a missing value, or empty. */
  private final double[] fills;

  /** Rows of weight 0 go first, so that not even their rounding has a say. */
  ScaledRegression(
      Problem data, boolean inPlace, boolean imputing, boolean intercept, boolean scaling) {
    int[] rows = RowWeights.of(data).positiveRows();
    boolean own = rows.length < data.response().length || (imputing && !inPlace);
    Problem counted = own ? data.copyOfRows(rows) : data;
    List<List<Integer>> agreeing = imputing ? AgreeingColumns.of(counted, intercept) : List.of();
    fills = imputing ? MeanImputation.fill(counted) : new double[0];
    Problem source =
        inPlace ? counted : counted.copyOfRows(IntStream.range(0, rows.length).toArray());
    var standardization = new Standardization(source, intercept, scaling);
    problem = source.withData(standardization.problem());
    back = standardization.back();
    rounding = new UnitRounding(problem, standardization, inPlace ? null : counted);
    copies = new Copies(problem, standardization.columnNorms(), agreeing);
  }

  /** A model for each λ₁, each of which a built-in solver also shows as soon as it has it. */
  List<Model> path(
      Solver solver, Settings settings, double[] lambda1, double lambda2, Consumer<Model> solved) {
    var models = new IdentityHashMap<PathPoint, Model>();
    Function<PathPoint, Model> modelOf = point -> model(point, lambda2);
    PathListener listener =
        new PathListener() {
          @Override
          public void iterated(double lambda, Supplier<double[]> coefficients) {
            settings.listener().iterated(lambda, coefficients);
          }

          @Override
          public void routeChosen(double lambda, String route) {
            settings.listener().routeChosen(lambda, route);
          }

          @Override
          public void solved(PathPoint point) {
            settings.listener().solved(point);
            solved.accept(models.computeIfAbsent(point, modelOf));
          }
        };
    return solver
        .solve(problem.withLambda2(lambda2), lambda1.clone(), settings.withListener(listener))
        .stream()
        .map(point -> models.computeIfAbsent(point, modelOf))
        .toList();
  }

  private Model model(PathPoint solution, double lambda2) {
    PathPoint point = rounding.account(solution);
    LinearPredictor linear = back.of(point, fills);
    return new Model(
        new ModelParts(
            problem.loss(),
            problem.columnCount(),
            lambda2,
            point,
            linear,
            rounding.cancellingColumns(solution),
            Arrays.stream(linear.support()).mapToObj(copies::with).toArray(int[][]::new)));
  }
}
