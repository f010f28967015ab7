package sparsebench.solvers.internal.path;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import sparsebench.solvers.InnerSolver;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solver;
import sparsebench.solvers.internal.inner.ActiveSubproblem;
import sparsebench.solvers.internal.inner.CoordinateDescent;
import sparsebench.solvers.internal.inner.CyclicDescent;
import sparsebench.solvers.internal.inner.Fista;
import sparsebench.solvers.internal.inner.Iterative;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.newton.GramSolver;
import sparsebench.solvers.internal.newton.Iterate;
import sparsebench.solvers.internal.newton.NewtonMethod;
import sparsebench.solvers.internal.newton.ProximalNewton;
import sparsebench.solvers.internal.shell.Itinerary;
import sparsebench.solvers.internal.shell.Shell;
import sparsebench.solvers.internal.workset.WorkingSet;

/** The solvers made of the {@link Shell} and an iterative method. */
public class ShellSolver extends PathSolver {
  /** Makes the method anew for each path, as it may learn on the way. */
  private final Supplier<BiConsumer<ActiveSubproblem, double[]>> method;

  private ShellSolver(String name, Supplier<BiConsumer<ActiveSubproblem, double[]>> method) {
    super(name, false);
    this.method = method;
  }

  public static Solver proximal() {
    return new ShellSolver("proximal", () -> new Fista()::solve);
  }

  public static Solver plainProximal() {
    return new ShellSolver("proximal-plain", () -> Fista.plain()::solve);
  }

  public static Solver coordinate() {
    return byCoordinates("coordinate", () -> new CoordinateDescent()::solve);
  }

  public static Solver plainCoordinate() {
    return byCoordinates("coordinate-plain", () -> CyclicDescent::solve);
  }

  private static Solver byCoordinates(
      String name, Supplier<BiConsumer<ActiveSubproblem, double[]>> method) {
    return new ShellSolver(name, method) {
      @Override
      protected Optional<String> penaltyRefusal(Problem problem) {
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
    return new ShellSolver(inner.name(), () -> inner::solve) {
      @Override
      protected boolean fallsBack() {
        return false;
      }

      /**
       * A user's method is promised the Hessian of least squares, and a norm without a constraint.
       */
      @Override
      protected Optional<Function<Iterate, NewtonMethod>> newton() {
        return Optional.empty();
      }
    };
  }

  @Override
  protected Optional<Function<Iterate, NewtonMethod>> newton() {
    return Optional.of(iterate -> new ProximalNewton(iterate, new GramSolver(method.get())));
  }

  @Override
  protected final void trace(Job job, double[] lambdas, Consumer<PathPoint> out) {
    WorkingSet set = new WorkingSet(job);
    new Shell(
            job,
            set,
            new Iterative(job, set, method.get()),
            Itinerary.direct(lambdas),
            Integer.MAX_VALUE)
        .trace(out);
  }
}
