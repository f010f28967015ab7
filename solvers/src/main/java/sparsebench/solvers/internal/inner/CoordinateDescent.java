package sparsebench.solvers.internal.inner;

import java.util.Arrays;
import sparsebench.solvers.internal.norm.Norm;

/**
 * Coordinate descent with covariance updates (Friedman, Hastie and Tibshirani 2010), by blocks
 * where the norm couples columns.
 *
 * <p>Each sweep takes a new order: a fixed one is at its worst on equicorrelated columns (Lee and
 * Wright 2019). The generator starts alike in every solve, so results repeat.
 */
public final class CoordinateDescent {
  /** Sweeps after which the updated gradient is computed afresh, to shed its rounding. */
  private static final int REFRESH = 64;

  private long random = 1;

  public void solve(ActiveSubproblem problem, double[] beta) {
    double[] gradient = new double[beta.length];
    problem.gradient(beta, gradient);
    Update update = problem.job.norm.isSeparable() ? new Single(problem) : new Block(problem);
    int[] order = new int[update.count()];
    Arrays.setAll(order, i -> i);
    while (problem.needsWork(beta, gradient)) {
      shuffle(order);
      for (int index : order) {
        update.apply(index, beta, gradient);
      }
      if (problem.iterations() % REFRESH == 0) {
        problem.gradient(beta, gradient);
      }
    }
  }

  private void shuffle(int[] order) {
    for (int i = order.length - 1; i > 0; i--) {
      random = random * 6364136223846793005L + 1442695040888963407L;
      int j = (int) ((random >>> 32) * (i + 1) >>> 32);
      int moved = order[i];
      order[i] = order[j];
      order[j] = moved;
    }
  }

  private interface Update {
    int count();

    void apply(int index, double[] beta, double[] gradient);
  }

  /** Exact minimization along one column. */
  private static final class Single implements Update {
    private final ActiveSubproblem problem;
    private final double[] steps;

    Single(ActiveSubproblem problem) {
      this.problem = problem;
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
      problem.move(
          i, Norm.softThreshold(beta[i] - steps[i] * gradient[i], threshold), beta, gradient);
    }
  }

  /** A proximal step on one block, whose length is searched on that block's own curvature. */
  private static final class Block implements Update {
    private static final double CURVATURE_DECAY = 0.8;

    private final ActiveSubproblem problem;
    private final int[][] blocks;
    private final double[] curvatures;
    private final double[] next;

    Block(ActiveSubproblem problem) {
      this.problem = problem;
      blocks = problem.norm.blocks();
      next = new double[problem.size()];
      curvatures = new double[blocks.length];
      for (int b = 0; b < blocks.length; b++) {
        for (int i : blocks[b]) {
          curvatures[b] = Math.max(curvatures[b], problem.hessian(i, i));
        }
      }
    }

    @Override
    public int count() {
      return blocks.length;
    }

    @Override
    public void apply(int b, double[] beta, double[] gradient) {
      int[] block = blocks[b];
      while (true) {
        double step = 1 / curvatures[b];
        for (int i : block) {
          next[i] = beta[i] - step * gradient[i];
        }
        problem.norm.proxBlock(b, next, step * problem.lambda);
        double met = curvatureAlong(block, beta);
        if (!(met > curvatures[b])) {
          curvatures[b] = met > 0 ? Math.max(met, CURVATURE_DECAY * curvatures[b]) : curvatures[b];
          break;
        }
        curvatures[b] = Math.max(met, curvatures[b] / CURVATURE_DECAY);
      }
      for (int i : block) {
        problem.move(i, next[i], beta, gradient);
      }
    }

    private double curvatureAlong(int[] block, double[] beta) {
      double bent = 0;
      double squared = 0;
      for (int i : block) {
        double[] row = problem.set.hessian[i];
        double image = 0;
        for (int j : block) {
          image += row[j] * (next[j] - beta[j]);
        }
        bent += (next[i] - beta[i]) * image;
        squared += (next[i] - beta[i]) * (next[i] - beta[i]);
      }
      return bent / squared;
    }
  }
}
