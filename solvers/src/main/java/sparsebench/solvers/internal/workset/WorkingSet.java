package sparsebench.solvers.internal.workset;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.model.Restricted;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * The columns that a method works on, with β and the correlation by position. Step 3 chooses among
 * them; a screen answers for any others.
 */
public abstract class WorkingSet extends Columns {
  public int size;

  /** How many leading positions are active. A set that never moves its columns leaves this zero. */
  public int active;

  public double[] beta = {};

  /** Minus the gradient of the smooth part of J, as of the last time that it was written. */
  public double[] correlation = {};

  protected final Job job;

  /** Dropped whenever a column moves. */
  protected @Nullable Restricted restricted;

  protected WorkingSet(Job job) {
    this.job = job;
  }

  /** These columns with their norm, which keeps its sorted order for as long as none moves. */
  public final Restricted restricted() {
    if (restricted == null) {
      restricted = new Restricted(this, size, job.norm().on(this, size));
    }
    return restricted;
  }

  /** The goal, with an allowance for the rounding of a correlation at the present β. */
  public abstract HaltingRule rule(HaltingRule goal);

  /** A copy of the non-zero coefficients. */
  public abstract SparseVector coefficients();

  public Draft draft(HaltingRule rule) {
    return new Draft(rule, coefficients(), job.effort().whyStopped());
  }

  /** Gives a point for each draft, in order, judged by a correlation that is computed afresh. */
  public abstract void certify(List<Draft> drafts, Consumer<PathPoint> out);

  /** Makes the columns of these atoms active. */
  public void upgrade(List<Atom> atoms) {}

  /** Makes the columns with β_j = 0 candidates. */
  public void downgradeZeros() {}

  /** Brings the correlation up to date at positions from {@code from} on. */
  public void correlate(int from) {}

  /** Goes to the draft's coefficients, if its method can start from a given point. */
  public void restore(Draft draft) {}
}
