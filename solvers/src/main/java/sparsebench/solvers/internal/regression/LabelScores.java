package sparsebench.solvers.internal.regression;

/** How well η = β₀ + xᵀβ predicts one label y, 0 or 1. Nothing overflows at any η. */
public final class LabelScores {
  private LabelScores() {}

  /** The probability of 1. */
  public static double probability(double eta) {
    double odds = Math.exp(-Math.abs(eta));
    return (eta >= 0 ? 1 : odds) / (1 + odds);
  }

  /** Twice the logistic loss. */
  public static double deviance(double y, double eta) {
    double against = y == 1 ? -eta : eta;
    return 2 * (Math.max(against, 0) + Math.log1p(Math.exp(-Math.abs(against))));
  }

  /** 1 if the likelier class is not y, and otherwise 0. An even chance predicts 0. */
  public static double misclassified(double y, double eta) {
    return (eta > 0) == (y == 1) ? 0 : 1;
  }
}
