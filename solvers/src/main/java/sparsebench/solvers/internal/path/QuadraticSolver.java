package sparsebench.solvers.internal.path;

import java.util.Arrays;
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
import sparsebench.solvers.internal.shell.TableauPath;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * {@code quadratic}: Algorithm 1, by a {@link TableauPath} on few columns and otherwise in the
 * {@link Shell}, which hands a support that outgrows n to {@link ResidualPath}. Each route leaves
 * what it cannot solve to the shell.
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
    Remainder rest = new Remainder(lambdas, out);
    if (TableauPath.suits(job, lambdas.length)) {
      new TableauPath(job).trace(lambdas, rest);
    }
    int limit = ResidualPath.crossover(job);
    if (limit < Integer.MAX_VALUE && rest.isWanted()) {
      SparseVector reached = activeSet(job, rest.lambdas(), limit, rest);
      if (rest.isWanted()) {
        new ResidualPath(job, reached).trace(rest.lambdas(), rest);
      }
    }
    if (rest.isWanted()) {
      activeSet(job, rest.lambdas(), Integer.MAX_VALUE, rest);
    }
  }

  /** Passes points on, and knows which penalties have none yet. */
  private static final class Remainder implements Consumer<PathPoint> {
    private final double[] all;
    private final Consumer<PathPoint> out;
    private int done;

    Remainder(double[] all, Consumer<PathPoint> out) {
      this.all = all;
      this.out = out;
    }

    @Override
    public void accept(PathPoint point) {
      out.accept(point);
      done++;
    }

    boolean isWanted() {
      return done < all.length && !Thread.currentThread().isInterrupted();
    }

    double[] lambdas() {
      return Arrays.copyOfRange(all, done, all.length);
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
