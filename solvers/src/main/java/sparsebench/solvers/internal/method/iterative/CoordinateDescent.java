package sparsebench.solvers.internal.method.iterative;

import java.util.Arrays;
import sparsebench.solvers.internal.norm.Norm;

/**
 * Coordinate descent with covariance updates (Friedman, Hastie and Tibshirani 2010), by blocks
 * where the norm couples columns.
 *
 * <p>Sweeps come in rounds. Each round takes a new order, since a fixed one is at its worst on
 * equicorrelated columns, and ends with an {@link Extrapolation}. The generator starts alike in
 * every solve, so results repeat.
 */
public final class CoordinateDescent {
  /** Sweeps after which the updated gradient is computed afresh, to shed its rounding. */
  private static final int REFRESH = 64;

  private final boolean plain;
  private long random = 1;

  /** If {@code plain}, it is as the paper had it: one fixed order, and no extrapolation. */
  public CoordinateDescent(boolean plain) {
    this.plain = plain;
  }

  public void solve(ActiveSubproblem problem, double[] beta) {
    double[] gradient = problem.newPadded();
    problem.gradient(beta, gradient);
    Update update = Update.of(problem);
    Extrapolation extrapolation = new Extrapolation(problem);
    int[] order = new int[update.count()];
    Arrays.setAll(order, i -> i);
    boolean newRound = !plain;
    while (problem.needsWork(beta, gradient)) {
      if (newRound) {
        shuffle(order);
      }
      for (int index : order) {
        update.apply(index, beta, gradient);
      }
      newRound = !plain && extrapolation.offer(beta, gradient);
      if (problem.iterations() % REFRESH == 0) {
        problem.gradient(beta, gradient);
      }
    }
  }

  private void shuffle(int[] order) {
    for (int i = order.length - 1; i > 0; i--) {
      random = random * 6364136223846793005L + 1442695040888963407L;
      int j = (int) (((random >>> 32) * (i + 1)) >>> 32);
      int moved = order[i];
      order[i] = order[j];
      order[j] = moved;
    }
  }

  /** The step on one column or block. */
  interface Update {
    static Update of(ActiveSubproblem problem) {
      return problem.job.norm().isSeparable() ? new Single(problem) : new BlockUpdate(problem);
    }

    int count();

    void apply(int index, double[] beta, double[] gradient);
  }

  /** Exact minimization along one column. */
  private static final class Single implements Update {
    private final ActiveSubproblem problem;
    private final double[] steps;
    private final Norm norm;

    Single(ActiveSubproblem problem) {
      this.problem = problem;
      norm = problem.job.norm();
      steps = new double[problem.size()];
      Arrays.setAll(steps, i -> 1 / problem.hessian(i, i));
    }

    @Override
    public int count() {
      return steps.length;
    }

    @Override
    public void apply(int i, double[] beta, double[] gradient) {
      double threshold = steps[i] * problem.lambda * problem.set.weight[i];
      problem.move(i, norm.shrink(beta[i] - steps[i] * gradient[i], threshold), beta, gradient);
    }
  }
}
