package sparsebench.solvers.internal.loss;

import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Loss;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.linalg.Entrywise;

/** The one place in this module that names the losses. Below, η is β₀ + xᵀβ for one row. */
public enum LossFamily {
  SQUARED(false, false) {
    @Override
    public RowLoss rows(double[] y, double @Nullable [] weights) {
      return new SquaredRows(weights == null ? y : Entrywise.product(Entrywise.root(weights), y));
    }

    @Override
    public double prediction(double eta) {
      return eta;
    }

    @Override
    public double deviance(double y, double eta) {
      return (y - eta) * (y - eta);
    }
  },

  LOGISTIC(true, true) {
    @Override
    public RowLoss rows(double[] y, double @Nullable [] weights) {
      requireResponse(y, weights);
      return new LogisticLoss(y, weights == null ? Entrywise.filled(y.length, 1) : weights);
    }

    @Override
    public double prediction(double eta) {
      double odds = Math.exp(-Math.abs(eta));
      return (eta >= 0 ? 1 : odds) / (1 + odds);
    }

    @Override
    public double deviance(double y, double eta) {
      double against = y == 1 ? -eta : eta;
      return 2 * (Math.max(against, 0) + Math.log1p(Math.exp(-Math.abs(against))));
    }
  };

  /** Whether the solver fits β₀. Otherwise a regression gets it by centring y and the columns. */
  public final boolean hasOwnIntercept;

  /** Whether y is 0 or 1. */
  public final boolean hasClasses;

  LossFamily(boolean hasOwnIntercept, boolean hasClasses) {
    this.hasOwnIntercept = hasOwnIntercept;
    this.hasClasses = hasClasses;
  }

  public static LossFamily of(Loss loss) {
    return switch (loss) {
      case SQUARED -> SQUARED;
      case LOGISTIC -> LOGISTIC;
    };
  }

  /** The loss of this response, under these observation weights if there are any. */
  public abstract RowLoss rows(double[] y, double @Nullable [] weights);

  /** The mean of y at η. */
  public abstract double prediction(double eta);

  /** Twice one row's loss. Nothing overflows at any η. */
  public abstract double deviance(double y, double eta);

  public void requireResponse(double[] y, double @Nullable [] weights) {
    if (hasClasses) {
      Checks.requireTwoClasses(y, weights);
    }
  }

  /** 1 if the likelier class is not y, and NaN without classes. An even chance predicts 0. */
  public double misclassified(double y, double eta) {
    return !hasClasses ? Double.NaN : (eta > 0) == (y == 1) ? 0 : 1;
  }
}
