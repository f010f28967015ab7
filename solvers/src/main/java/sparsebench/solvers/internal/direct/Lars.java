package sparsebench.solvers.internal.direct;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.newton.Iterate;
import sparsebench.solvers.internal.newton.NewtonMethod;
import sparsebench.solvers.internal.path.PathSolver;

/** Reads the wanted penalties off the exact piecewise-linear path (Efron and others 2004). */
public final class Lars extends PathSolver {
  public Lars() {
    super("lars", true);
  }

  @Override
  protected Optional<String> penaltyRefusal(Problem problem) {
    boolean plain =
        problem.penalty().name().equals("elastic-net")
            && problem.penalty().weights().isEmpty()
            && problem.structure().isEmpty();
    return plain
        ? Optional.empty()
        : Optional.of(
            "lars solves only the elastic net without weights or structure; use quadratic");
  }

  @Override
  protected Optional<Function<Iterate, NewtonMethod>> newton() {
    return Optional.empty();
  }

  @Override
  protected void trace(Job job, double[] lambdas, Consumer<PathPoint> out) {
    Homotopy path = new Homotopy(job);
    Certificate certificate = new Certificate(job);
    for (int i = 0; i < lambdas.length && !Thread.currentThread().isInterrupted(); i++) {
      job.effort().startPoint(lambdas[i]);
      while (path.nextKnot() > lambdas[i] && !job.effort().isSpent()) {
        path.advance();
      }
      out.accept(path.pointAt(lambdas[i], certificate));
    }
  }

  /** The first {@code count} distinct positive knots. */
  public double[] knots(Problem problem, int count) {
    Checks.require(count >= 0, "the number of knots must be at least 0, not " + count);
    refusal(problem).ifPresent(reason -> Checks.require(false, reason));
    Job job = job(problem, Settings.defaults());
    Homotopy path = new Homotopy(job);
    DoubleStream.Builder knots = DoubleStream.builder();
    double last = Double.POSITIVE_INFINITY;
    for (int found = 0;
        found < count && path.nextKnot() > 0 && !job.effort().isSpent();
        path.advance()) {
      if (path.nextKnot() < last) {
        last = path.nextKnot();
        knots.add(last);
        found++;
      }
    }
    return knots.build().toArray();
  }
}
