package sparsebench.solvers.internal.builtin;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathListener;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.SparseColumns;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.NoMinimumException;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;

/**
 * Solves the elastic net on one of each set of equal columns. In text, most columns are words of a
 * single document, and hundreds of them would otherwise tie at every step. Dense copies matter only
 * with a ridge, which brings them all into the support.
 *
 * <p>The Lasso may give everything to the first of m copies. With λ₂ &gt; 0 they share alike, which
 * is one column √m·x with the weight √m·w and the coefficient √m·β.
 */
final class RepeatedColumns {
  /** A smaller share of copies costs less than merging them would. */
  private static final double LEAST_SHARE = 0.1;

  /**
   * Rounded values repeat by chance in one row, but seldom in this many, which come from memory
   * together.
   */
  private static final int TOP_ROWS = 4;

  private final Problem problem;

  /** For each column, its next copy or −1. */
  private final int[] nextCopy;

  // By distinct column.
  private final int[] first;
  private final int[] sharers;

  private RepeatedColumns(Problem problem, int[] nextCopy, int[] first) {
    this.problem = problem;
    this.nextCopy = nextCopy;
    this.first = first;
    sharers = new int[first.length];
    for (int d = 0; d < first.length; d++) {
      for (int j = first[d]; j >= 0; j = problem.lambda2() > 0 ? nextCopy[j] : -1) {
        sharers[d]++;
      }
    }
  }

  /** Nothing where the problem has few that can be merged. */
  static Optional<RepeatedColumns> in(Problem problem) {
    if ((problem.sparseColumns().isEmpty() && problem.lambda2() == 0)
        || !BuiltIns.isPlainElasticNet(problem)) {
      return Optional.empty();
    }
    SparseColumns x = problem.sparseColumns().orElse(null);
    double[][] dense = x == null ? problem.columns() : new double[0][];
    if (differAtTheTop(dense)) {
      return Optional.empty();
    }
    // A dense column's product with any fixed random vector serves as its hash.
    double[] probe =
        new SplittableRandom(1).doubles(x == null ? problem.response().length : 0).toArray();
    int columns = problem.columnCount();
    double[] weights = problem.penalty().weights().orElse(null);
    for (int j : problem.unpenalized()) {
      // NaN equals nothing, so that a column with no ridge is merged with none.
      Objects.requireNonNull(weights)[j] = Double.NaN;
    }
    int[] nextCopy = new int[columns];
    int[] first = new int[columns];
    int distinct = 0;
    // Open addressing. A slot has one more than the first column of its kind, which stays in the
    // cache for all its copies.
    int[] table = new int[Integer.highestOneBit(Math.min(columns, 1 << 28)) * 4];
    for (int j = 0; j < columns; j++) {
      double product = x == null ? Kernels.best().dot(dense[j], probe, probe.length) : 0;
      if (!Double.isFinite(product)) {
        return Optional.empty();
      }
      long hash = x == null ? Double.doubleToRawLongBits(product) : hash(x, j);
      int slot = (int) (((hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L) >>> 33) & (table.length - 1);
      while (table[slot] > 0 && !areEqual(x, dense, weights, j, table[slot] - 1)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = j + 1;
        first[distinct++] = j;
        nextCopy[j] = -1;
      } else {
        nextCopy[j] = nextCopy[table[slot] - 1];
        nextCopy[table[slot] - 1] = j;
      }
    }
    // A column that must be refused keeps its own number for the message.
    return distinct > (1 - LEAST_SHARE) * columns
            || !Arrays.stream(x == null ? dense : new double[][] {x.values()})
                .allMatch(values -> Double.isFinite(Entrywise.length(values)))
        ? Optional.empty()
        : Optional.of(new RepeatedColumns(problem, nextCopy, Arrays.copyOf(first, distinct)));
  }

  /** Whether the first few rows show that few columns are copies, which saves a pass over X. */
  private static boolean differAtTheTop(double[][] dense) {
    int slots = 32 * Math.min(dense.length, 1 << 24);
    BitSet seen = new BitSet(slots);
    for (double[] column : dense) {
      int hash = 0;
      for (int i = 0; i < Math.min(column.length, TOP_ROWS); i++) {
        hash = 31 * hash + Double.hashCode(column[i]);
      }
      // The high bits of the product depend on all of the hash's.
      seen.set((int) (Integer.toUnsignedLong(hash * 0x9E3779B9) * slots >>> 32));
    }
    return seen.cardinality() > (1 - LEAST_SHARE) * dense.length;
  }

  private static long hash(SparseColumns x, int column) {
    long hash = 0;
    for (int k = x.starts()[column]; k < x.starts()[column + 1]; k++) {
      hash = 31 * hash + x.rowIndices()[k] + Double.doubleToRawLongBits(x.values()[k]);
    }
    return hash;
  }

  private static boolean areEqual(
      @Nullable SparseColumns x, double[][] dense, double @Nullable [] weights, int a, int b) {
    boolean equal = weights == null || weights[a] == weights[b];
    if (x == null) {
      return equal && Arrays.equals(dense[a], dense[b]);
    }
    int[] at = x.starts();
    equal &= at[a + 1] - at[a] == at[b + 1] - at[b];
    // Most have one entry, for which Arrays.equals takes several times as long.
    for (int k = at[a], m = at[b]; equal && k < at[a + 1]; k++, m++) {
      equal = x.rowIndices()[k] == x.rowIndices()[m] && x.values()[k] == x.values()[m];
    }
    return equal;
  }

  /** Has the merged problem solved, and tells the caller and its listener of the whole one. */
  List<PathPoint> solve(Settings settings, BiFunction<Problem, Settings, List<PathPoint>> solver) {
    var spread = new IdentityHashMap<PathPoint, PathPoint>();
    PathListener listener =
        new PathListener() {
          @Override
          public void iterated(double lambda1, Supplier<double[]> coefficients) {
            settings
                .listener()
                .iterated(
                    lambda1,
                    () ->
                        spread(PathPoint.of(lambda1, coefficients.get(), Status.STALLED))
                            .coefficients());
          }

          @Override
          public void routeChosen(double lambda1, String route) {
            settings.listener().routeChosen(lambda1, route);
          }

          @Override
          public void solved(PathPoint point) {
            settings.listener().solved(spread.computeIfAbsent(point, RepeatedColumns.this::spread));
          }
        };
    Problem merged = merged();
    try {
      return solver.apply(merged, rescaled(settings, merged).withListener(listener)).stream()
          .map(point -> spread.computeIfAbsent(point, this::spread))
          .toList();
    } catch (NoMinimumException e) {
      throw new NoMinimumException(
          String.valueOf(e.getMessage()), Arrays.stream(e.columns()).map(d -> first[d]).toArray());
    }
  }

  /** A tolerance is a share of ‖Xᵀy‖∞, which the longer merged columns would raise. */
  private Settings rescaled(Settings settings, Problem merged) {
    if (settings.tolerance().isEmpty() || problem.lambda2() == 0) {
      return settings;
    }
    double[] target = Problems.formulation(merged).job(settings, false).squares().target();
    double raised = Kernels.best().largestMagnitude(target, target.length);
    Arrays.setAll(target, d -> target[d] / Math.sqrt(sharers[d]));
    double share = Kernels.best().largestMagnitude(target, target.length) / raised;
    double tolerance = share * settings.tolerance().getAsDouble();
    return tolerance > 0 ? settings.withTolerance(tolerance) : settings;
  }

  private Problem mergedData(SparseColumns x) {
    int[] starts = new int[first.length + 1];
    for (int d = 0; d < first.length; d++) {
      starts[d + 1] = starts[d] + x.starts()[first[d] + 1] - x.starts()[first[d]];
    }
    int[] rowIndices = new int[starts[first.length]];
    double[] values = new double[rowIndices.length];
    for (int d = 0; d < first.length; d++) {
      double root = Math.sqrt(sharers[d]);
      for (int k = starts[d], from = x.starts()[first[d]]; k < starts[d + 1]; k++, from++) {
        rowIndices[k] = x.rowIndices()[from];
        values[k] = root * x.values()[from];
      }
    }
    SparseColumns distinct = SparseColumns.of(x.rows(), starts, rowIndices, values);
    return Problem.ofSparseColumns(
        x.isCentred() ? distinct.centred() : distinct, problem.response());
  }

  /** Only the columns that have copies take new memory. */
  private Problem mergedData(double[][] x) {
    double[][] distinct = new double[first.length][];
    Arrays.setAll(
        distinct,
        d ->
            sharers[d] == 1
                ? x[first[d]]
                : Entrywise.sum(new double[x[0].length], Math.sqrt(sharers[d]), x[first[d]]));
    return Problem.ofColumns(distinct, problem.response());
  }

  private Problem merged() {
    double[] weights = new double[first.length];
    Optional<double[]> given = problem.penalty().weights();
    Arrays.setAll(
        weights, d -> Math.sqrt(sharers[d]) * (given.isPresent() ? given.get()[first[d]] : 1));
    Problem merged =
        problem
            .sparseColumns()
            .map(this::mergedData)
            .orElseGet(() -> mergedData(problem.columns()))
            .withLambda2(problem.lambda2())
            .withPenalty(Penalty.elasticNet(weights))
            .withUnpenalized(
                Arrays.stream(problem.unpenalized())
                    .map(j -> Arrays.binarySearch(first, j))
                    .toArray())
            .withNonNegative(problem.isNonNegative());
    return problem
        .observationWeights()
        .map(merged::withObservationWeights)
        .orElse(merged)
        .withLoss(problem.loss());
  }

  private PathPoint spread(PathPoint point) {
    int[] support = point.support();
    double[] merged = point.nonZeros();
    int[] indices = new int[Arrays.stream(support).map(d -> sharers[d]).sum()];
    double[] values = new double[indices.length];
    for (int k = 0, at = 0; k < support.length; k++) {
      int count = sharers[support[k]];
      for (int j = first[support[k]], end = at + count; at < end; j = nextCopy[j]) {
        indices[at] = j;
        values[at++] = merged[k] / Math.sqrt(count);
      }
    }
    return PathPoint.of(
            point.lambda1(),
            nextCopy.length,
            indices,
            values,
            point.objective(),
            point.gap(),
            point.status(),
            point.work())
        .withIntercept(point.intercept());
  }
}
