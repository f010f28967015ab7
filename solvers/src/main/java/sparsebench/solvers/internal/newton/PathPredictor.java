package sparsebench.solvers.internal.newton;

import java.util.ArrayList;
import java.util.List;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;

/** Extends the polynomial in log λ through the last few solutions to the next penalty. */
final class PathPredictor {
  private static final int DEPTH = 5;

  /** A polynomial is trusted for a step of up to this many times the one before. */
  static final double MOST_STRETCH = 2.5;

  // Newest first.
  private final List<double[]> points = new ArrayList<>();
  private final double[] logs = new double[DEPTH];

  /** Follows a change of face; see {@link AtomFace#reindex}. */
  void reindex(int[] source) {
    points.replaceAll(point -> AtomFace.reindex(point, source));
  }

  /** Notes the solution at one penalty, and returns a guess for the next, or else that solution. */
  double[] next(double[] solution, double lambda, double nextLambda) {
    if (points.size() == DEPTH) {
      points.remove(DEPTH - 1);
    }
    points.add(0, solution.clone());
    System.arraycopy(logs, 0, logs, 1, DEPTH - 1);
    logs[0] = StrictMath.log(lambda);
    double target = StrictMath.log(nextLambda);
    if (points.size() < 2 || !(logs[0] - target <= MOST_STRETCH * (logs[1] - logs[0]))) {
      return solution;
    }
    // Each term of Newton's form is about what the terms before it missed last time. A knot makes
    // the later ones grow, so it stops before the least.
    double[][] differences = points.toArray(double[][]::new);
    double[] guess = solution;
    double[] best = solution;
    double least = Double.POSITIVE_INFINITY;
    double factor = 1;
    for (int order = 1; order < differences.length; order++) {
      for (int k = 0; k + order < differences.length; k++) {
        differences[k] = divided(differences[k], differences[k + 1], logs[k] - logs[k + order]);
      }
      factor *= target - logs[order - 1];
      double miss =
          Math.abs(factor)
              * Math.sqrt(Kernels.best().dot(differences[0], differences[0], guess.length));
      if (miss < least) {
        least = miss;
        best = guess;
      }
      guess = Entrywise.sum(guess, factor, differences[0]);
    }
    return best;
  }

  private static double[] divided(double[] a, double[] b, double distance) {
    double[] out = new double[a.length];
    double inverse = 1 / distance;
    for (int i = 0; i < out.length; i++) {
      out[i] = (a[i] - b[i]) * inverse;
    }
    return out;
  }
}
