package sparsebench.solvers.internal.method.conjugate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.matrix.ColumnBlock;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.ScreenedSet;

/**
 * Lowers the elastic net's objective on a block of columns by products with them alone, in memory
 * that is no larger than they are.
 *
 * <p>A round first sweeps the coordinates, which lets many columns enter and leave at once.
 * Conjugate gradients then solve Step 1's linear system on the face that this leaves, and Step 2
 * sets to zero what has changed its sign.
 */
final class ConjugateGradients {
  /** Steps between two looks at the signs, each of which costs a tenth of a step. */
  private static final int CHECK = 4;

  /** No face needs more steps than this unless it is singular, and then a sweep helps more. */
  private static final int MOST_STEPS = 2000;

  /** A step that rises after this many halvings is rounding. */
  private static final int MOST_HALVINGS = 20;

  /**
   * The duality gap grows with each miss as a share of its penalty. On a support of many thousands,
   * the allowance for rounding is above this share, and far above the real rounding.
   */
  private static final double PROVABLE_MISS = 2e-10;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final ColumnBlock block;
  private final Ridge ridge;
  private final double[] image;
  private final BitSet loaded = new BitSet();

  /**
   * The columns, which are loaded longest first: the branch at the end of each is then easy to
   * predict.
   */
  int[] ids = {};

  int count;

  /** How many pairs of products with the block it has made, roughly. */
  long passes;

  // By position in the block.
  double[] beta = {};

  /** Xᵀr − λ₂β, as of the end of a round. */
  private double[] correlation = {};

  private double[] inverseCurvature = {};
  private double[] penalty = {};
  private double[] allowed = {};

  /** The miss that a solve on the face aims at, which is less than is allowed. */
  private double[] aim = {};

  /** The inverse curvature on the face, and zero off it. */
  private double[] preconditioner = {};

  private double[] descent = {};
  private double[] remainder = {};
  private double[] step = {};
  private double[] direction = {};
  private double[] product = {};

  ConjugateGradients(Job job) {
    this.job = job;
    block = job.x().block();
    ridge = job.ridge();
    image = new double[job.rows()];
  }

  /**
   * Takes the set's active columns and their coefficients; see {@link ColumnBlock#load}.
   *
   * @param afresh whether to drop the columns that it has, or only to add those that it lacks
   */
  void load(ScreenedSet set, boolean afresh, double[] scale, double[] constant) {
    if (afresh) {
      loaded.clear();
      count = 0;
    }
    int first = count;
    long[] keys =
        IntStream.range(0, set.active)
            .filter(i -> !loaded.get(set.id[i]))
            .mapToLong(i -> -job.x().cost(set.id[i]) << Integer.SIZE | set.id[i])
            .sorted()
            .toArray();
    count += keys.length;
    if (beta.length < count) {
      reserve(count + count / 2);
    }
    for (int k = first; k < count; k++) {
      ids[k] = (int) keys[k - first];
      loaded.set(ids[k]);
    }
    block.load(ids, first, count, scale, constant, inverseCurvature);
    for (int k = first; k < count; k++) {
      inverseCurvature[k] =
          1 / Math.max(inverseCurvature[k] + ridge.entry(ids[k], ids[k]), Double.MIN_NORMAL);
    }
    for (int k = 0; k < count; k++) {
      beta[k] = set.beta[set.position(ids[k])];
    }
  }

  private void reserve(int room) {
    ids = Arrays.copyOf(ids, room);
    inverseCurvature = Arrays.copyOf(inverseCurvature, room);
    beta = new double[room];
    correlation = new double[room];
    penalty = new double[room];
    allowed = new double[room];
    aim = new double[room];
    preconditioner = new double[room];
    descent = new double[room];
    remainder = new double[room];
    step = new double[room];
    direction = new double[room];
    product = new double[room];
  }

  /** Sets the penalty, and by how much each column may miss its condition. */
  void aimAt(HaltingRule rule) {
    for (int k = 0; k < count; k++) {
      penalty[k] = rule.lambda() * job.all().weight[ids[k]];
      double slack = rule.absolute() + rule.relative() * penalty[k];
      double noise = rule.noise() / Math.sqrt(inverseCurvature[k]);
      allowed[k] = slack + noise;
      aim[k] = (slack + Math.min(noise, Math.max(noise / 64, PROVABLE_MISS * penalty[k]))) / 2;
    }
  }

  /**
   * One round, which moves β and the residual.
   *
   * @return whether every condition on the block now holds
   */
  boolean improve(double[] residual) {
    job.effort().countIteration();
    block.sweep(residual, this::coordinateStep);
    correlate(residual);
    passes += 3;
    if (holds()) {
      return true;
    }
    for (int k = 0; k < count; k++) {
      preconditioner[k] = beta[k] == 0 ? 0 : inverseCurvature[k];
      descent[k] = beta[k] == 0 ? 0 : correlation[k] - Math.copySign(penalty[k], beta[k]);
    }
    solveFace();
    takeStep(residual);
    correlate(residual);
    return holds();
  }

  private double coordinateStep(int k, double dot) {
    double old = beta[k];
    beta[k] =
        job.norm()
            .shrink(
                old + (dot - ridge.entry(ids[k], ids[k]) * old) * inverseCurvature[k],
                penalty[k] * inverseCurvature[k]);
    return beta[k] - old;
  }

  private void correlate(double[] residual) {
    block.transposeTimes(residual, correlation);
    ridge.subtractTimes(ids, beta, count, 0, count, correlation);
  }

  private boolean holds() {
    for (int k = 0; k < count; k++) {
      double miss =
          beta[k] == 0
              ? job.norm().pull(correlation[k]) - penalty[k]
              : Math.abs(correlation[k] - Math.copySign(penalty[k], beta[k]));
      if (!(miss <= allowed[k])) {
        return false;
      }
    }
    return true;
  }

  /** Step 1: the step to the face's minimizer, scaled by the Hessian's diagonal. */
  private void solveFace() {
    System.arraycopy(descent, 0, remainder, 0, count);
    Arrays.fill(step, 0, count, 0);
    Arrays.fill(direction, 0, count, 0);
    double size = precondition();

    double previous = size;
    for (int steps = 1; size > 0 && steps <= MOST_STEPS && !job.effort().isSpent(); steps++) {
      job.effort().countIteration();
      passes++;
      double inertia = size / previous;
      for (int k = 0; k < count; k++) {
        direction[k] = product[k] + inertia * direction[k];
      }
      // The product becomes −H·direction.
      block.minusGramTimes(direction, image, product);
      ridge.subtractTimes(ids, direction, count, 0, count, product);
      double length = size / -kernels.dot(direction, product, count);
      if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
        return;
      }
      kernels.addScaled(length, direction, step, count);
      kernels.addScaled(length, product, remainder, count);
      previous = size;
      size = precondition();
      if (isSolved() || (steps % CHECK == 0 && overshoot() > size)) {
        return;
      }
    }
  }

  /**
   * Leaves the scaled remainder in {@link #product}, and returns its product with the remainder.
   */
  private double precondition() {
    for (int k = 0; k < count; k++) {
      product[k] = preconditioner[k] * remainder[k];
    }
    return kernels.dot(product, remainder, count);
  }

  private boolean isSolved() {
    for (int k = 0; k < count; k++) {
      if (preconditioner[k] > 0 && Math.abs(remainder[k]) > aim[k]) {
        return false;
      }
    }
    return true;
  }

  /**
   * What Step 2 would add to the remainder. Once that is more than is left, the face is the wrong
   * one to solve.
   */
  private double overshoot() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double end = beta[k] + step[k];
      if (end * beta[k] < 0) {
        sum += end * end / inverseCurvature[k];
      }
    }
    return sum;
  }

  /** Step 2: goes as far along the step, stopping each coefficient at zero, as lowers J. */
  private void takeStep(double[] residual) {
    double share = 1;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, share /= 2) {
      for (int k = 0; k < count; k++) {
        direction[k] = (beta[k] + share * step[k]) * beta[k] < 0 ? -beta[k] : share * step[k];
      }
      double fall = kernels.dot(descent, direction, count);
      if (fall > 0) {
        Arrays.fill(image, 0);
        block.subtractTimes(direction, image);
        double curvature =
            kernels.dot(image, image, image.length)
                + (ridge.lambda2() > 0 ? ridge.along(SparseVector.of(ids, direction, count)) : 0);
        if (fall > curvature / 2) {
          kernels.addScaled(1, direction, beta, count);
          kernels.addScaled(1, image, residual, image.length);
          return;
        }
      }
    }
  }

  /** What centring has taken off a column, in multiples of the constant. */
  double mean(int k) {
    return block.mean(k);
  }

  /** λ times a subgradient of the norm at β. */
  double subgradient(int k) {
    return beta[k] == 0
        ? Math.max(-penalty[k], Math.min(penalty[k], correlation[k]))
        : Math.copySign(penalty[k], beta[k]);
  }
}
