package sparsebench.solvers.internal.path;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import sparsebench.solvers.InnerSolver;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solver;
import sparsebench.solvers.internal.inner.CoordinateDescent;
import sparsebench.solvers.internal.inner.CyclicDescent;
import sparsebench.solvers.internal.inner.Fista;
import sparsebench.solvers.internal.inner.Inner;
import sparsebench.solvers.internal.inner.Iterative;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.shell.Itinerary;
import sparsebench.solvers.internal.shell.Shell;
import sparsebench.solvers.internal.workset.WorkingSet;

/** The solvers made of the {@link Shell} and an iterative method. */
public class ShellSolver extends PathSolver {
  private final BiFunction<Job, WorkingSet, Inner> innerOf;

  private ShellSolver(String name, BiFunction<Job, WorkingSet, Inner> innerOf) {
    super(name, false);
    this.innerOf = innerOf;
  }

  public static Solver proximal() {
    return new ShellSolver("proximal", (job, set) -> new Iterative(job, set, new Fista()::solve));
  }

  public static Solver plainProximal() {
    return new ShellSolver(
        "proximal-plain", (job, set) -> new Iterative(job, set, Fista.plain()::solve));
  }

  public static Solver coordinate() {
    return byCoordinates(
        "coordinate", (job, set) -> new Iterative(job, set, new CoordinateDescent()::solve));
  }

  public static Solver plainCoordinate() {
    return byCoordinates(
        "coordinate-plain", (job, set) -> new Iterative(job, set, CyclicDescent::solve));
  }

  private static Solver byCoordinates(String name, BiFunction<Job, WorkingSet, Inner> innerOf) {
    return new ShellSolver(name, innerOf) {
      @Override
      public Optional<String> refusal(Problem problem) {
        String penalty = problem.penalty().name();
        if (penalty.equals("oscar") || penalty.equals("fused")) {
          return Optional.of(
              "coordinate descent does not converge on "
                  + penalty
                  + ", whose norm is not a sum over columns or groups; use quadratic or proximal");
        }
        return Optional.empty();
      }
    };
  }

  public static Solver around(InnerSolver inner) {
    return new ShellSolver(inner.name(), (job, set) -> new Iterative(job, set, inner::solve)) {
      @Override
      protected boolean fallsBack() {
        return false;
      }
    };
  }

  @Override
  protected final void trace(Job job, double[] lambdas, Consumer<PathPoint> out) {
    WorkingSet set = new WorkingSet(job);
    new Shell(job, set, innerOf.apply(job, set), Itinerary.direct(lambdas), Integer.MAX_VALUE)
        .trace(out);
  }
}
