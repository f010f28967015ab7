package sparsebench.solvers.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.dual.ResidualPath;
import sparsebench.solvers.internal.inner.Quadratic;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.newton.FaceNewton;
import sparsebench.solvers.internal.newton.Iterate;
import sparsebench.solvers.internal.newton.NewtonMethod;
import sparsebench.solvers.internal.shell.Itinerary;
import sparsebench.solvers.internal.shell.Shell;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * {@code quadratic}: Algorithm 1, which hands a support that outgrows n to {@link ResidualPath}.
 */
public final class QuadraticSolver extends PathSolver {
  public QuadraticSolver() {
    super("quadratic", true);
  }

  @Override
  protected Optional<Function<Iterate, NewtonMethod>> newton() {
    return Optional.of(FaceNewton::new);
  }

  @Override
  protected void trace(Job job, double[] lambdas, Consumer<PathPoint> out) {
    List<PathPoint> done = new ArrayList<>();
    Consumer<PathPoint> counted = out.andThen(done::add);
    int limit = ResidualPath.crossover(job);
    SparseVector reached = activeSet(job, lambdas, limit, counted);
    if (limit == Integer.MAX_VALUE
        || done.size() == lambdas.length
        || Thread.currentThread().isInterrupted()) {
      return;
    }
    new ResidualPath(job, reached)
        .trace(Arrays.copyOfRange(lambdas, done.size(), lambdas.length), counted);
    if (done.size() < lambdas.length) {
      activeSet(
          job, Arrays.copyOfRange(lambdas, done.size(), lambdas.length), Integer.MAX_VALUE, out);
    }
  }

  /** Returns the coefficients at which it stopped. */
  private static SparseVector activeSet(
      Job job, double[] lambdas, int mostActive, Consumer<PathPoint> out) {
    WorkingSet set = new WorkingSet(job);
    new Shell(job, set, new Quadratic(job, set), Itinerary.gradual(job, lambdas), mostActive)
        .trace(out);
    return set.coefficients();
  }
}
