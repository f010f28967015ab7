package sparsebench.solvers.internal.method.iterative;

/**
 * Minimizes over one block by a few proximal steps, which touch only the block's own part of H.
 * Their length is searched on the curvature that they meet.
 */
final class BlockUpdate implements CoordinateDescent.Update {

  /**
   * A block's step at most doubles from one to the next, as one flat direction says little of
   * others.
   */
  private static final double CURVATURE_DECAY = 0.5;

  /**
   * A step within a block is far cheaper than passing its change on to the whole gradient, so
   * several are taken for each of those.
   */
  private static final int STEPS = 4;

  /** A step descends up to twice its safe length. */
  private static final double OVERSTEP = 1.5;

  private final ActiveSubproblem problem;
  private final int[][] blocks;
  private final double[] curvatures;
  private final double[] point;
  private final double[] pointGradient;
  private final double[] next;
  private final double[] change;

  BlockUpdate(ActiveSubproblem problem) {
    this.problem = problem;
    blocks = problem.norm.blocks();
    point = new double[problem.size()];
    pointGradient = new double[point.length];
    next = new double[point.length];
    change = new double[point.length];
    curvatures = new double[blocks.length];
    for (int b = 0; b < blocks.length; b++) {
      curvatures[b] = Double.MIN_NORMAL;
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
    for (int i : blocks[b]) {
      point[i] = beta[i];
      pointGradient[i] = gradient[i];
    }
    for (int step = 0; step < STEPS; step++) {
      searchStep(b);
      for (int i : blocks[b]) {
        point[i] = next[i];
        pointGradient[i] += change[i];
      }
    }
    for (int i : blocks[b]) {
      problem.move(i, point[i], beta, gradient);
    }
  }

  private void searchStep(int b) {
    while (true) {
      double step = 1 / curvatures[b];
      for (int i : blocks[b]) {
        next[i] = point[i] - step * pointGradient[i];
      }
      problem.norm.proxBlock(b, next, step * problem.lambda);
      double met = curvatureAlong(blocks[b]);
      if (!(met > OVERSTEP * curvatures[b])) {
        curvatures[b] = met > 0 ? Math.max(met, CURVATURE_DECAY * curvatures[b]) : curvatures[b];
        return;
      }
      curvatures[b] = met;
    }
  }

  /** Also leaves the step's effect on the block's gradient in {@link #change}. */
  private double curvatureAlong(int[] block) {
    double curved = 0;
    double squared = 0;
    for (int i : block) {
      double[] row = problem.set.hessian[i];
      double image = 0;
      for (int j : block) {
        image += row[j] * (next[j] - point[j]);
      }
      change[i] = image;
      curved += (next[i] - point[i]) * image;
      squared += (next[i] - point[i]) * (next[i] - point[i]);
    }
    return curved / squared;
  }
}
