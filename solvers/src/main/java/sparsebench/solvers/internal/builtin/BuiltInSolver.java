package sparsebench.solvers.internal.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sparsebench.solvers.Loss;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.KernelChoice;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.path.PathDriver;
import sparsebench.solvers.internal.path.Route;
import sparsebench.solvers.internal.path.Routes;

/**
 * What the built-in solvers share: checks, merging equal columns, the order of the penalties, and
 * the points that an interruption leaves.
 *
 * @param takesAnyLoss whether it takes the logistic loss and the sign constraint
 * @param penaltyRefusal why its method cannot take a problem's penalty or structure, or nothing if
 *     it can
 */
public record BuiltInSolver(
    String name,
    boolean isExact,
    boolean takesAnyLoss,
    Function<Problem, Optional<String>> penaltyRefusal,
    Function<Routes, List<Route>> routes)
    implements Solver {

  @Override
  public boolean takesSparse() {
    return true;
  }

  @Override
  public boolean understands(Problem problem) {
    return takesAnyLoss || (problem.loss() == Loss.SQUARED && !problem.isNonNegative());
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    return understands(problem)
        ? penaltyRefusal.apply(problem)
        : Optional.of(
            name + " takes neither the logistic loss nor a sign constraint; use quadratic");
  }

  @Override
  public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
    refusal(problem).ifPresent(reason -> Checks.require(false, reason));
    double[] ascending = distinctAscending(lambda1);
    return KernelChoice.run(
        () -> Problems.work(problem, ascending),
        () ->
            RepeatedColumns.in(problem)
                .map(
                    repeats ->
                        repeats.solve(
                            settings,
                            (merged, told) -> solveDistinct(merged, lambda1, ascending, told)))
                .orElseGet(() -> solveDistinct(problem, lambda1, ascending, settings)));
  }

  private List<PathPoint> solveDistinct(
      Problem problem, double[] lambda1, double[] ascending, Settings settings) {
    int count = ascending.length;
    double[] descending = new double[count];
    Arrays.setAll(descending, i -> ascending[count - 1 - i]);
    Job job = Problems.formulation(problem).job(settings, isExact);
    List<PathPoint> solved = new ArrayList<>(count);
    PathDriver.trace(
        job,
        count == 0 ? List.of() : routes.apply(new Routes(job, descending)),
        descending,
        point -> {
          solved.add(point);
          settings.listener().solved(point);
        });
    while (solved.size() < count) {
      solved.add(unsolved(job, descending[solved.size()]));
    }
    PathPoint[] asGiven = new PathPoint[lambda1.length];
    for (int i = 0; i < asGiven.length; i++) {
      asGiven[i] = solved.get(count - 1 - Arrays.binarySearch(ascending, Math.abs(lambda1[i])));
    }
    return List.of(asGiven);
  }

  /** β = 0, whose objective bounds its own gap. */
  private static PathPoint unsolved(Job job, double lambda) {
    double[] fit = new double[job.rows()];
    double intercept = job.loss().nullIntercept();
    job.fit(SparseVector.ZERO, intercept, fit);
    double objective = job.loss().value(fit);
    return job.point(
        lambda, SparseVector.ZERO, intercept, objective, objective, Status.INTERRUPTED);
  }

  private static double[] distinctAscending(double[] lambda1) {
    double[] sorted = new double[lambda1.length];
    for (int i = 0; i < sorted.length; i++) {
      Checks.requireNonNegative(lambda1[i], "lambda1");
      sorted[i] = Math.abs(lambda1[i]); // −0 sorts apart from 0
    }
    Arrays.sort(sorted);
    int distinct = 0;
    for (double value : sorted) {
      if (distinct == 0 || value != sorted[distinct - 1]) {
        sorted[distinct++] = value;
      }
    }
    return Arrays.copyOf(sorted, distinct);
  }
}
