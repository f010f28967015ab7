package sparsebench.solvers.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Certificate;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * A method that is its own working set: all columns in their order, whose β and correlation it
 * writes itself.
 */
public abstract class AllColumns extends WorkingSet implements Method {
  /** The arrays have this length, which is at least p. */
  protected AllColumns(Job job, int room) {
    super(job);
    size = job.columns();
    id = job.all().id;
    length = job.all().length;
    weight = job.all().weight;
    beta = new double[room];
    correlation = Arrays.copyOf(job.squares().target(), room);
  }

  @Override
  public final WorkingSet set() {
    return this;
  }

  @Override
  public HaltingRule rule(HaltingRule goal) {
    return job.tolerance().rule(goal, this, beta, size);
  }

  @Override
  public SparseVector coefficients() {
    return SparseVector.of(id, beta, size);
  }

  /** With no screen to wait for, the only draft is that of the present β. */
  @Override
  public void certify(List<Draft> drafts, Consumer<PathPoint> out) {
    out.accept(new Certificate(job, restricted(), null).issue(drafts.get(0), beta, correlation));
  }
}
