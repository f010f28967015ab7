package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.referee.SmoothPart;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.IterationGaps;
import sparsebench.solvers.PathListener;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;

/** Figure 4: the true optimality gap and its bounds at each iteration of Algorithm 1. */
public final class Convergence implements Kind {
  /** One visit to Step 3, at the penalty {@code lambda1[lambdaIndex]}. */
  record Iteration(int lambdaIndex, double trueGap, GapBounds bounds) {}

  @Override
  public String name() {
    return "convergence";
  }

  @Override
  public List<String> unusedKeys() {
    return List.of("solvers", "plugins", "external", "parameters", "time_budget", "time_limit");
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Keys keys = experiment.keys();
    Simulation model = Models.read(keys, Size.rowCount(keys));
    double lambda2 = keys.number("lambda2", Range.POSITIVE);
    List<Double> fractions = keys.numbers("lambda1_fractions", Range.FRACTION);
    Shape shape = Models.shape(model);
    double seconds = 0.02 + 1e-10 * shape.bytes() * model.p();
    List<Unit> units = new ArrayList<>();
    int replicates = experiment.replicatesOf(1);
    for (int k = 1; k <= replicates; k++) {
      int replicate = k;
      Supplier<List<TableRow>> work =
          () ->
              tabulate(
                  model.draw(experiment.seed(), replicate).data(), lambda2, fractions, replicate);
      units.add(
          Unit.untimed(
              Models.setting(model), replicate, shape, experiment.settings(), seconds, work));
    }
    return units;
  }

  private static List<TableRow> tabulate(
      DataSet data, double lambda2, List<Double> fractions, int replicate) {
    Problem problem = Scaled.inPlace(data).problem().withLambda2(lambda2);
    double lambdaMax = problem.lambdaMax();
    double[] lambda1 =
        fractions.stream()
            .sorted(Comparator.reverseOrder())
            .mapToDouble(fraction -> fraction * lambdaMax)
            .toArray();
    List<TableRow> rows = new ArrayList<>();
    for (Iteration iteration : trace(problem, lambda1)) {
      GapBounds bounds = iteration.bounds();
      rows.add(
          new IterationGaps(
              replicate,
              iteration.lambdaIndex() + 1,
              lambda1[iteration.lambdaIndex()],
              rows.size() + 1,
              Math.max(0, iteration.trueGap()),
              Math.max(0, bounds.proposition1()),
              Math.max(0, bounds.proposition2()),
              Math.max(0, bounds.vanishing()),
              Math.max(0, bounds.fenchel())));
    }
    return rows;
  }

  /** Every iteration along a warm-started path of distinct, descending penalties. */
  static List<Iteration> trace(Problem problem, double[] lambda1) {
    List<Double> visited = new ArrayList<>();
    List<double[]> iterates = new ArrayList<>();
    PathListener recorder =
        new PathListener() {
          @Override
          public void iterated(double penalty, Supplier<double[]> coefficients) {
            visited.add(penalty);
            iterates.add(coefficients.get().clone());
          }
        };
    Settings settings = Settings.defaults().withOneAtATime(true).withListener(recorder);
    List<PathPoint> path = Exact.solve(problem, lambda1, settings);
    double[] optimum = Referee.objectives(Referee.score(problem, lambda1, path));
    List<SmoothPart> fits = SmoothPart.of(problem, iterates.toArray(double[][]::new));
    List<Iteration> iterations = new ArrayList<>();
    int index = 0;
    for (int k = 0; k < fits.size(); k++) {
      while (lambda1[index] > visited.get(k)) {
        index++;
      }
      GapBounds bounds = GapBounds.at(fits.get(k), lambda1[index], problem.lambda2());
      iterations.add(new Iteration(index, bounds.objective() - optimum[index], bounds));
    }
    return iterations;
  }
}
