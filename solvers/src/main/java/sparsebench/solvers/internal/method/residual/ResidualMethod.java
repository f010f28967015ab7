package sparsebench.solvers.internal.method.residual;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.method.Method;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.ResidualSet;
import sparsebench.solvers.internal.workset.Trend;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Steps 1 and 2 for the elastic net once its support has outgrown n, in memory of n² and not of the
 * support's square. {@link ResidualNewton} watches only the columns near their penalty, and one
 * pass over the working set then gives β.
 *
 * <p>It keeps x_jᵀr as the set's correlation, without the ridge's part. On the candidates that is
 * the same.
 */
public final class ResidualMethod implements Method {
  /**
   * A column is watched within this multiple of the fall in λ from its penalty. Trends are seldom
   * off by more, and a miss costs one more pass.
   */
  private static final double WATCHED = 0.8;

  /** Entries of X that stay in the cache between their two uses in a pass. */
  private static final int BLOCK_ENTRIES = 1 << 16;

  /** Each gains about four digits. */
  private static final int MOST_CORRECTIONS = 3;

  /**
   * The difference between r and y − Xβ that is let pass, as a share of the least penalty; it keeps
   * the gap under 1e-10.
   */
  private static final double ACCURACY = 2e-11;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final ResidualSet set;
  private final ResidualNewton newton;
  private final Piece piece;
  private final SparseVector block;
  private final Trend trend = new Trend();
  private final BitSet watched = new BitSet();
  private double[] earlierResidual;

  public ResidualMethod(Job job, ResidualSet set) {
    this.job = job;
    this.set = set;
    set.correlatedByMethod = true;
    newton = new ResidualNewton(job);
    piece = newton.piece;
    earlierResidual = newton.residual.clone();
    int size = Math.min(job.columns(), Kernels.padded(BLOCK_ENTRIES / job.rows() + 1));
    block = new SparseVector(new int[size], new double[size]);
  }

  @Override
  public WorkingSet set() {
    return set;
  }

  @Override
  public int mostEntering() {
    return set.size;
  }

  /** Follows the trend to a guess at the residual and its piece, which saves one step. */
  @Override
  public void turnTo(double lambda) {
    double fall = trend.fall(lambda);
    double stretch =
        fall > 0 && trend.stretch(lambda) < Double.POSITIVE_INFINITY ? trend.stretch(lambda) : 0;
    double[] forecast = new double[set.size];
    Trend.extend(set.correlation, set.earlier, stretch, 0, set.size, forecast);
    System.arraycopy(set.correlation, 0, set.earlier, 0, set.size);
    double[] last = newton.residual.clone();
    Trend.extend(last, earlierResidual, stretch, 0, last.length, newton.residual);
    earlierResidual = last;
    trend.moveTo(lambda);
    watched.clear();
    for (int i = 0; i < set.size; i++) {
      // What is not known is NaN, and so is watched.
      if (!(-piece.miss(set.id[i], forecast[i], lambda) > WATCHED * fall * set.weight[i])) {
        watched.set(set.id[i]);
      }
    }
    if (stretch > 0) {
      int[] columns =
          watched.stream().filter(j -> !Double.isNaN(forecast[set.position(j)])).toArray();
      piece.move(
          columns,
          k -> Math.signum(piece.shrink(columns[k], forecast[set.position(columns[k])], lambda)));
    }
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    double lambda = goal.lambda();
    int before = watched.cardinality();
    entering.forEach(atom -> watched.set(atom.columns[0]));
    if (!entering.isEmpty() && watched.cardinality() == before) {
      return Reached.NO_FURTHER;
    }
    // Step 1: update the residual, and β from it.
    if (!newton.solve(lambda, watched.stream().toArray())) {
      return job.effort().isSpent() ? Reached.END : Reached.BREAKDOWN;
    }
    double perRidge = 1 / job.ridge().lambda2();
    pass(
        newton.residual,
        lambda,
        (i, c) -> {
          set.correlation[i] = c;
          return perRidge * piece.excess(set.id[i], c, lambda);
        });
    // Step 2: verify that the columns that were not watched have kept their signs.
    double noise = newton.noise(newton.residual);
    before = watched.cardinality();
    for (int i = 0; i < set.size; i++) {
      int j = set.id[i];
      if (piece.sign[j] != 0 && piece.miss(j, set.correlation[i], lambda) > noise * set.length[i]) {
        watched.set(j);
      }
    }
    return watched.cardinality() > before ? Reached.PART_WAY : Reached.MINIMUM;
  }

  /**
   * Dividing by λ₂ magnifies the rounding in r. It shows as a difference e between y − Xβ and r,
   * which adding X_Aᵀ(λ₂I + X_A·X_Aᵀ)⁻¹e to β takes back.
   */
  @Override
  public void finish(HaltingRule goal) {
    double rounding = Math.ulp(job.squares().responseNorm() + set.termLengths());
    double harmless = ACCURACY * goal.lambda() / job.free().under(set.rule(goal)).dualPerLength();
    double allowed = Math.max(4 * rounding, harmless < 64 * rounding ? harmless : 64 * rounding);
    for (int round = 0; round < MOST_CORRECTIONS && !job.effort().isSpent(); round++) {
      double[] error = Entrywise.sum(set.residual, -1, newton.residual);
      if (Entrywise.length(error) <= allowed) {
        break;
      }
      double[] correction = new double[error.length];
      piece.system.solve(error, correction, 1e-4);
      kernels.addScaled(job.ridge().lambda2(), correction, newton.residual, error.length);
      pass(correction, goal.lambda(), (i, c) -> set.beta[i] + Math.abs(piece.sign[set.id[i]]) * c);
    }
    matchPiece();
  }

  @Override
  public void restore(Draft draft) {
    set.restore(draft);
    kernels.addScaled(job.ridge().lambda2(), set.beta, set.correlation, set.active);
    System.arraycopy(set.residual, 0, newton.residual, 0, job.rows());
    matchPiece();
    trend.forget();
  }

  /**
   * A screen may evict any column whose coefficient is zero, so none of those may stay in the
   * piece.
   */
  private void matchPiece() {
    IntStream.Builder differing = IntStream.builder();
    for (int i = 0; i < set.size; i++) {
      if (piece.sign[set.id[i]] != Math.signum(set.beta[i])) {
        differing.add(set.id[i]);
      }
    }
    int[] changed = differing.build().toArray();
    piece.move(changed, k -> Math.signum(set.beta[set.position(changed[k])]));
  }

  /** The new β_j at a position, given x_jᵀv. */
  private interface Coefficient {
    double of(int position, double product);
  }

  /** Sets each β_j from x_jᵀv and writes y − Xβ, for one read of the set's columns. */
  private void pass(double[] v, double lambda, Coefficient coefficient) {
    System.arraycopy(job.squares().response(), 0, set.residual, 0, job.rows());
    for (int first = 0; first < set.size; first += block.size()) {
      int count = Math.min(block.size(), set.size - first);
      System.arraycopy(set.id, first, block.ids, 0, count);
      job.x().transposeTimes(block.ids, count, v, block.values);
      for (int m = 0; m < count; m++) {
        int j = block.ids[m];
        double value = coefficient.of(first + m, block.values[m]);
        boolean wrongSide = piece.sign[j] * value < 0 && piece.needsItsSign(j, lambda);
        block.values[m] = wrongSide ? 0 : value;
      }
      System.arraycopy(block.values, 0, set.beta, first, count);
      job.x().subtractTimes(SparseVector.of(block.ids, block.values, count), set.residual);
    }
    set.upgradeNonZeros();
  }
}
