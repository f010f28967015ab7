package sparsebench.solvers.internal.method.newton;

import java.util.ArrayList;
import java.util.List;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.workset.ResidualSet;

/** Extends the polynomial in log λ through the last few solutions to the next penalty. */
final class PathPredictor {
  /** The path is smooth only between knots, so a higher order seldom helps. */
  private static final int DEPTH = 5;

  /**
   * A polynomial is trusted for a step of up to this many times the one before; its error grows
   * with a power of that.
   */
  private static final double MOST_STRETCH = 2.5;

  private record Solution(double logLambda, SparseVector beta, double intercept) {}

  /** Newest first. */
  private final List<Solution> past = new ArrayList<>();

  void clear() {
    past.clear();
  }

  /**
   * Notes the set's solution, and returns a guess for the next penalty: β by position and last the
   * intercept, or nothing.
   */
  double[] next(ResidualSet set, double lambda, double nextLambda) {
    past.subList(Math.min(past.size(), DEPTH - 1), past.size()).clear();
    past.add(0, new Solution(StrictMath.log(lambda), set.coefficients(), set.intercept));
    double[] logs = new double[past.size()];
    double[][] differences = new double[logs.length][];
    for (int k = 0; k < logs.length; k++) {
      logs[k] = past.get(k).logLambda;
      differences[k] = onActive(set, past.get(k));
    }
    double target = StrictMath.log(nextLambda);
    if (logs.length < 3 || !(logs[0] - target <= MOST_STRETCH * (logs[1] - logs[0]))) {
      return new double[0];
    }
    // Each term of Newton's form is about what the terms before it missed last time. A knot makes
    // the later ones grow, so it stops before the least.
    double[] guess = differences[0].clone();
    double[] best = guess;
    double least = Double.POSITIVE_INFINITY;
    double factor = 1;
    for (int order = 1; order < logs.length; order++) {
      for (int k = 0; k + order < logs.length; k++) {
        double scale = 1 / (logs[k] - logs[k + order]);
        for (int i = 0; i < guess.length; i++) {
          differences[k][i] = scale * (differences[k][i] - differences[k + 1][i]);
        }
      }
      factor *= target - logs[order - 1];
      double miss = Math.abs(factor) * Entrywise.length(differences[0]);
      if (miss < least) {
        least = miss;
        best = guess;
      }
      guess = Entrywise.sum(guess, factor, differences[0]);
    }
    return best;
  }

  private static double[] onActive(ResidualSet set, Solution point) {
    double[] values = new double[set.active + 1];
    for (int k = 0; k < point.beta.size(); k++) {
      int at = set.position(point.beta.ids[k]);
      if (at >= 0 && at < set.active) {
        values[at] = point.beta.values[k];
      }
    }
    values[set.active] = point.intercept;
    return values;
  }
}
