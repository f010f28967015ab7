package sparsebench.solvers.internal.rivals;

import java.util.List;
import java.util.stream.DoubleStream;
import sparsebench.solvers.internal.method.AllColumns;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;

/** Reads the wanted penalties off the exact piecewise-linear path (Efron and others 2004). */
public final class Lars extends AllColumns {
  private final Homotopy path;

  public Lars(Job job) {
    super(job, job.columns());
    path = new Homotopy(job);
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    while (path.nextKnot() > goal.lambda() && !job.effort().isSpent()) {
      path.advance();
    }
    path.read(goal.lambda(), beta, correlation);
    return Reached.END;
  }

  /** The first {@code count} distinct positive knots. */
  public double[] knots(int count) {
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
