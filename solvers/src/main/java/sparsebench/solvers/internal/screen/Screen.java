package sparsebench.solvers.internal.screen;

import java.util.List;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * Answers for the columns outside the working set. It guesses which to bring in, but a draft passes
 * only when every one of the others is shown to meet its optimality condition. The defaults suit a
 * set that has all columns.
 */
public interface Screen {
  Screen NONE = new Screen() {};

  /** Stocks the working set for the penalties from the one with this index down. */
  default void propose(int index) {}

  /** Whether this penalty should be solved too before the drafts so far are checked. */
  default boolean canWait(int drafts, double lambda) {
    return false;
  }

  /** How many of the leading drafts are optimal outside the working set too. */
  default int countPassing(List<Draft> drafts) {
    return drafts.size();
  }

  /** A chance to bring in the worst violator of all columns before one is chosen. */
  default void beforeStep3(HaltingRule rule) {}
}
