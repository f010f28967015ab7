package sparsebench.solvers.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.loss.Ridge;

/** What the built-in solvers share: checks, the order of the penalties, and interruption. */
public abstract class PathSolver implements Solver {
  private final String name;
  private final boolean exact;

  protected PathSolver(String name, boolean exact) {
    this.name = name;
    this.exact = exact;
  }

  /** Gives a point for each of the distinct, descending penalties, or fewer if interrupted. */
  protected abstract void trace(Job job, double[] lambdas, Consumer<PathPoint> out);

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final boolean isExact() {
    return exact;
  }

  @Override
  public final List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
    Optional<String> refusal = refusal(problem);
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(refusal.get());
    }
    double[] ascending = distinctAscending(lambda1);
    int count = ascending.length;
    double[] descending = new double[count];
    Arrays.setAll(descending, i -> ascending[count - 1 - i]);
    Job job = job(problem, settings);
    List<PathPoint> solved = new ArrayList<>(count);
    Consumer<PathPoint> out =
        point -> {
          solved.add(point);
          settings.listener().solved(point);
        };
    int traced = exact && count > 0 && WideRidge.applies(job, ascending[0]) ? count - 1 : count;
    if (traced > 0) {
      trace(job, Arrays.copyOf(descending, traced), out);
    }
    if (traced < count && solved.size() == traced) {
      out.accept(WideRidge.solve(job));
    }
    while (solved.size() < count) {
      solved.add(unsolved(job, descending[solved.size()]));
    }
    PathPoint[] asGiven = new PathPoint[lambda1.length];
    for (int i = 0; i < asGiven.length; i++) {
      asGiven[i] = solved.get(count - 1 - Arrays.binarySearch(ascending, Math.abs(lambda1[i])));
    }
    return List.of(asGiven);
  }

  protected final Job job(Problem problem, Settings settings) {
    Ridge ridge = new Ridge(problem.lambda2(), problem.structure().orElse(null));
    return Job.of(problem.columns(), problem.response(), ridge, problem.penalty(), settings, exact);
  }

  /** β = 0, whose objective bounds its own gap. */
  private static PathPoint unsolved(Job job, double lambda) {
    double objective = job.loss().responseNorm() * job.loss().responseNorm() / 2;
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
