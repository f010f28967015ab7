package sparsebench.solvers.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import sparsebench.solvers.Loss;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Formulation;
import sparsebench.solvers.internal.job.FreeColumns;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.job.NewtonJob;
import sparsebench.solvers.internal.newton.Iterate;
import sparsebench.solvers.internal.newton.NewtonMethod;
import sparsebench.solvers.internal.newton.NewtonPath;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * What the built-in solvers share: checks, the order of the penalties, interruption, and the {@link
 * PreciseSolver} for what doubles cannot settle.
 */
public abstract class PathSolver implements Solver {
  // Condition numbers of the unpenalized columns beyond which doubles are not even tried.
  private static final double MOST_CONDITION_EXACT = 1e6;
  private static final double MOST_CONDITION_ITERATIVE = 1e3;

  private final String name;
  private final boolean exact;

  protected PathSolver(String name, boolean exact) {
    this.name = name;
    this.exact = exact;
  }

  /** Gives a point for each of the distinct, descending penalties, or for as many as it can. */
  protected abstract void trace(Job job, double[] lambdas, Consumer<PathPoint> out);

  /** Its method for the logistic loss and the sign constraint, if it takes them. */
  protected abstract Optional<Function<Iterate, NewtonMethod>> newton();

  /** Why its method cannot take the problem's penalty or structure, or nothing if it can. */
  protected Optional<String> penaltyRefusal(Problem problem) {
    return Optional.empty();
  }

  /** Whether a stalled point is solved again, which would hide the faults of a user's method. */
  protected boolean fallsBack() {
    return true;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final boolean isExact() {
    return exact;
  }

  @Override
  public final boolean takesSparse() {
    return true;
  }

  @Override
  public final boolean understands(Problem problem) {
    return (problem.loss() == Loss.SQUARED && !problem.isNonNegative()) || newton().isPresent();
  }

  @Override
  public final Optional<String> refusal(Problem problem) {
    return understands(problem)
        ? penaltyRefusal(problem)
        : Optional.of(
            name + " takes neither the logistic loss nor a sign constraint; use quadratic");
  }

  @Override
  public final List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
    Optional<String> refusal = refusal(problem);
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(refusal.get());
    }
    return RepeatedColumns.in(problem)
        .map(
            repeats ->
                repeats.solve(settings, (merged, told) -> solveDistinct(merged, lambda1, told)))
        .orElseGet(() -> solveDistinct(problem, lambda1, settings));
  }

  private List<PathPoint> solveDistinct(Problem problem, double[] lambda1, Settings settings) {
    double[] ascending = distinctAscending(lambda1);
    int count = ascending.length;
    double[] descending = new double[count];
    Arrays.setAll(descending, i -> ascending[count - 1 - i]);
    Formulation whole = Matrices.formulation(problem);
    List<PathPoint> solved =
        whole.needsNewton()
            ? byNewton(whole.newtonJob(settings, exact), descending)
            : byLeastSquares(whole.job(settings, exact), descending);
    PathPoint[] asGiven = new PathPoint[lambda1.length];
    for (int i = 0; i < asGiven.length; i++) {
      asGiven[i] = solved.get(count - 1 - Arrays.binarySearch(ascending, Math.abs(lambda1[i])));
    }
    return List.of(asGiven);
  }

  private List<PathPoint> byNewton(NewtonJob job, double[] lambdas) {
    List<PathPoint> solved = new ArrayList<>(lambdas.length);
    new NewtonPath(job, newton().orElseThrow())
        .trace(
            lambdas,
            point -> {
              solved.add(point);
              job.base().settings().listener().solved(point);
            });
    while (solved.size() < lambdas.length) {
      solved.add(
          unsolved(job.base(), lambdas[solved.size()], job.objectiveAtZero())
              .withIntercept(job.loss().nullIntercept()));
    }
    return solved;
  }

  private List<PathPoint> byLeastSquares(Job job, double[] lambdas) {
    List<PathPoint> solved = new ArrayList<>(lambdas.length);
    if (lambdas.length > 0) {
      route(job, lambdas, solved);
    }
    while (solved.size() < lambdas.length) {
      double objective = job.loss().responseNorm() * job.loss().responseNorm() / 2;
      solved.add(unsolved(job, lambdas[solved.size()], objective));
    }
    return solved;
  }

  private void route(Job job, double[] lambdas, List<PathPoint> solved) {
    PreciseSolver precise = new PreciseSolver(job);
    Consumer<PathPoint> out =
        point -> {
          solved.add(point);
          job.settings().listener().solved(point);
        };
    Consumer<PathPoint> checked =
        point ->
            out.accept(fallsBack() && isUnsettled(job, point) ? precise.improve(point) : point);
    FreeColumns free = job.free().under(HaltingRule.freeBelow(1, 0));
    boolean illConditioned =
        fallsBack() && free.isWorseThan(exact ? MOST_CONDITION_EXACT : MOST_CONDITION_ITERATIVE);
    boolean endsInRidge = exact && WideRidge.applies(job, lambdas[lambdas.length - 1]);
    int traced = lambdas.length - (endsInRidge ? 1 : 0);
    if (traced > 0 && !illConditioned) {
      trace(job, Arrays.copyOf(lambdas, traced), checked);
    }
    while (solved.size() < lambdas.length && !Thread.currentThread().isInterrupted()) {
      int next = solved.size();
      if (next == traced) {
        checked.accept(WideRidge.solve(job));
      } else {
        out.accept(
            precise.solve(
                lambdas[next], next > 0 ? solved.get(next - 1).coefficients() : new double[0]));
      }
    }
  }

  private static boolean isUnsettled(Job job, PathPoint point) {
    return point.status() == Status.STALLED
        || (point.status() == Status.OPTIMAL
            && job.tolerance().isDoubtful(point.gap(), point.objective()));
  }

  protected final Job job(Problem problem, Settings settings) {
    return Matrices.formulation(problem).job(settings, exact);
  }

  /** β = 0, whose objective bounds its own gap. */
  private static PathPoint unsolved(Job job, double lambda, double objective) {
    SparseVector zero = SparseVector.ZERO;
    return PathPoint.of(
        lambda,
        job.columns(),
        zero.ids,
        zero.values,
        objective,
        objective,
        Status.INTERRUPTED,
        job.effort().take());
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
