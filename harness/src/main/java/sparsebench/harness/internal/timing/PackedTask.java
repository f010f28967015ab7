package sparsebench.harness.internal.timing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.NormKind;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solver;

/**
 * A task as plain arrays, for the trip to a fork. Tasks that share X still do on arrival.
 *
 * @param columns empty when X is sparse
 * @param loss its word. A {@link LossKind} could not be read back beside the first release, which
 *     lacks a class that it names
 */
@SuppressWarnings("ArrayRecordComponent")
public record PackedTask(
    double[][] columns,
    @Nullable PackedSparse sparse,
    double[] response,
    String loss,
    double @Nullable [] rowWeights,
    boolean nonNegative,
    NormKind penalty,
    double coupling,
    double @Nullable [] weights,
    int @Nullable [] groups,
    double lambda2,
    double @Nullable [][] structure,
    double[] lambda1,
    boolean paperRules)
    implements Serializable {

  static PackedTask of(Task task) {
    Problem problem = task.problem();
    Penalty penalty = problem.penalty();
    boolean isSparse = problem.sparseColumns().isPresent();
    return new PackedTask(
        isSparse ? new double[0][] : problem.columns(),
        isSparse ? PackedSparse.of(problem) : null,
        problem.response(),
        LossKind.of(problem.loss()).word(),
        problem.observationWeights().orElse(null),
        problem.isNonNegative(),
        NormKind.of(penalty),
        penalty.coupling(),
        penalty.weights().orElse(null),
        penalty.groups().orElse(null),
        problem.lambda2(),
        problem.structure().orElse(null),
        task.lambda1(),
        task.paperRules());
  }

  private boolean isSquared() {
    return loss.equals(LossKind.SQUARED.word());
  }

  private boolean hasClasses() {
    return LossKind.named(loss).hasClasses;
  }

  public int columnCount() {
    return sparse == null ? columns.length : sparse.columnCount();
  }

  public Problem problem() {
    return penalized(lasso());
  }

  /** With X expanded here, and not in a timed call, if the solver takes only a dense one. */
  public Problem problemFor(Solver solver) {
    Problem lasso = lasso();
    boolean expand = sparse != null && !solver.takesSparse();
    return penalized(expand ? Problem.ofColumns(lasso.columns(), response) : lasso);
  }

  /** The data with the squared loss, and none of the penalty's settings. */
  Problem lasso() {
    return sparse == null ? Problem.ofColumns(columns, response) : sparse.lasso(response);
  }

  private Problem penalized(Problem lasso) {
    Problem problem =
        withLaterOptions(withLoss(lasso))
            .withPenalty(penalty.penalty(coupling, weights, groups))
            .withLambda2(lambda2);
    return structure == null ? problem : problem.withStructure(structure);
  }

  /** The first release has no {@code Loss}, so only a task with another loss may touch it. */
  private Problem withLoss(Problem lasso) {
    try {
      return isSquared() ? lasso : lasso.withLoss(LossKind.named(loss).loss());
    } catch (NoClassDefFoundError old) {
      throw new UnsupportedOperationException("this build takes no " + loss + " loss", old);
    }
  }

  private Problem withLaterOptions(Problem lasso) {
    try {
      Problem weighted = rowWeights == null ? lasso : lasso.withObservationWeights(rowWeights);
      return nonNegative ? weighted.withNonNegative(true) : weighted;
    } catch (NoSuchMethodError old) {
      throw new UnsupportedOperationException(
          "this build takes no observation weights or sign constraint", old);
    }
  }

  /** Whether a solver of the first release, which cannot be asked, understands it. */
  public boolean isPlainLeastSquares() {
    return isSquared() && rowWeights == null && !nonNegative;
  }

  /** The same task on new arrays, which a solver that writes to its input cannot spoil. */
  public PackedTask copy() {
    return withData(
        sparse == null ? null : sparse.copy(), response.clone(), columnCount(), lambda1.clone());
  }

  /** A few rows and columns, with a path of their own: the same code, but quick to solve. */
  PackedTask miniature(int rows, int width) {
    int n = Math.min(rows, response.length);
    int p = Math.min(width, columnCount());
    // Files are often sorted by their label, so that the first rows have a constant y.
    int stride = sparse == null && !hasClasses() ? 1 : response.length / n;
    int[] kept = IntStream.range(0, n).map(i -> i * stride).toArray();
    double[] y = IntStream.of(kept).mapToDouble(i -> response[i]).toArray();
    if (hasClasses() && Arrays.stream(y).allMatch(label -> label == y[0])) {
      y[0] = 1 - y[0];
    }
    double[] path = new double[30];
    PackedTask small = withData(sparse == null ? null : sparse.sample(kept, p), y, p, path);
    if (hasClasses() && small.weights != null) {
      // Unpenalized columns could separate so few rows, which would leave no minimum.
      Arrays.fill(small.weights, 1);
    }
    double lambdaMax = small.problem().lambdaMax();
    Arrays.setAll(path, k -> lambdaMax * Math.pow(0.88, k));
    return small;
  }

  /** All else is copied for the first p columns, and a dense X for as many rows as y has. */
  private PackedTask withData(@Nullable PackedSparse x, double[] y, int p, double[] path) {
    return new PackedTask(
        x == null ? crop(columns, p, y.length) : columns,
        x,
        y,
        loss,
        rowWeights == null ? null : Arrays.copyOf(rowWeights, y.length),
        nonNegative,
        penalty,
        coupling,
        weights == null ? null : Arrays.copyOf(weights, p),
        groups == null ? null : Arrays.copyOf(groups, p),
        lambda2,
        structure == null ? null : crop(structure, p, p),
        path,
        paperRules);
  }

  private static double[][] crop(double[][] arrays, int count, int length) {
    return IntStream.range(0, count)
        .mapToObj(j -> Arrays.copyOf(arrays[j], length))
        .toArray(double[][]::new);
  }
}
