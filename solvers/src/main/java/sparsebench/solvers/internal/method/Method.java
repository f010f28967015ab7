package sparsebench.solvers.internal.method;

import java.util.List;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Steps 1 and 2 of Algorithm 1, which improve β on the active columns. An instance serves one path.
 */
public interface Method {
  /** How far a call of {@link #solve} got. */
  enum Reached {
    /** β is optimal on the active columns. */
    MINIMUM,

    /** It is not yet, but violators are already worth looking for. */
    PART_WAY,

    /** Rounding kept it from making use of the entering atoms. */
    NO_FURTHER,

    /** Step 3 can add nothing: the whole working set is solved, or is as close as it will get. */
    END,

    /** The method cannot go on, at this penalty or any later one. */
    BREAKDOWN
  }

  WorkingSet set();

  /** Called before each penalty, for which it may move β to a better start. */
  default void turnTo(double lambda) {}

  /**
   * Works towards the goal, given that Step 3 has just made the columns of {@code entering} active.
   */
  Reached solve(HaltingRule goal, List<Atom> entering);

  /**
   * Correlated violators mostly explain each other, so few enter at once while the set is small.
   */
  default int mostEntering() {
    return 4 + set().active / 8;
  }

  /** Called when Step 3 has nothing more to add, before a draft is taken of the set. */
  default void finish(HaltingRule goal) {}

  /** Goes back to an earlier draft, or starts from another method's. */
  default void restore(Draft draft) {
    set().restore(draft);
  }

  /** Called when the set's Xᵀy has changed, and with it perhaps the Hessian. */
  default void refresh(boolean newHessian) {}
}
