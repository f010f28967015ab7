package sparsebench.solvers.internal.regression;

/** One fold has all of a class. A caller that has the labels can put one in the message. */
public final class ClassInOneFoldException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private static final String CAUSE =
      "cross-validation needs each class in at least 2 folds, but one fold has all of class ";

  private final int label;

  public ClassInOneFoldException(int label) {
    super(CAUSE + label);
    this.label = label;
  }

  public String message(String zero, String one) {
    return CAUSE + (label == 0 ? zero : one);
  }
}
