package sparsebench.solvers.internal.regression;

import sparsebench.solvers.CrossValidation;
import sparsebench.solvers.internal.NoMinimumException;

/**
 * Without one fold's rows, the others are separable. A caller that has names can put them in the
 * message.
 */
public final class FoldWithoutMinimum extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int fold;
  private final NoMinimumException failure;
  private final transient CrossValidation scores;

  public FoldWithoutMinimum(int fold, NoMinimumException failure, CrossValidation scores) {
    super("without fold " + fold + ", " + failure.getMessage(), failure);
    this.fold = fold;
    this.failure = failure;
    this.scores = scores;
  }

  /** The label of the first such fold. */
  public int fold() {
    return fold;
  }

  public IllegalArgumentException failure() {
    return failure;
  }

  /** With an error of NaN at the penalties where some fold has no minimum. */
  public CrossValidation scores() {
    return scores;
  }
}
