package sparsebench.harness.internal.regress;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.NormKind;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.ProblemKeys;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.timing.PackedSparse;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.LambdaGrid;

/**
 * One problem of a suite, as its file describes it.
 *
 * @param nearCopy if positive, the last column is the first plus this multiple of itself
 * @param rowWeights repeated down the rows; empty for none
 * @param path gives the descending λ₁ from ‖Xᵀy‖∞
 * @param solvers those that it is for; empty for all
 * @param timed false if only its answers and counts are judged
 */
record Recipe(
    String name,
    RecipeData data,
    double nearCopy,
    Loss loss,
    List<Integer> rowWeights,
    boolean nonNegative,
    NormKind penalty,
    double coupling,
    double lambda2,
    DoubleFunction<double[]> path,
    List<String> solvers,
    boolean timed) {

  /** The paths of files start in {@code folder}. */
  static Recipe read(Keys keys, Path folder) {
    String name = keys.text("name");
    if (!name.matches("[A-Za-z0-9][\\w.-]*")) {
      throw keys.mistake("name", "may hold only letters, digits, '.', '_' and '-'");
    }
    ProblemKeys described = new ProblemKeys(keys);
    NormKind penalty = described.norm();
    Loss loss = described.loss(Loss.SQUARED);
    RecipeData data = RecipeData.read(keys, folder, penalty, loss);
    for (String key : List.of("near_copy", "row_weights", "sign")) {
      if (keys.has(key) && data.isSparse()) {
        throw keys.mistake(key, "needs a dense X");
      }
    }
    boolean nonNegative = !keys.choice("sign", List.of("any", "non-negative")).equals("any");
    if (nonNegative && penalty != NormKind.ELASTIC_NET) {
      throw keys.mistake("sign", "needs the elastic net");
    }
    double usualCoupling = penalty == NormKind.OSCAR ? 1.0 / data.columnCount() : 1;
    return new Recipe(
        name,
        data,
        keys.number("near_copy", Keys.Range.POSITIVE, 0),
        loss,
        keys.has("row_weights") ? keys.integers("row_weights", 1) : List.of(),
        nonNegative,
        penalty,
        keys.has("coupling") ? described.coupling(data.columnCount()) : usualCoupling,
        described.lambda2(),
        path(keys),
        keys.texts("solvers"),
        keys.choice("judge", List.of("time", "counts")).equals("time"));
  }

  private static DoubleFunction<double[]> path(Keys keys) {
    if (keys.has("lambda1")) {
      if (keys.has("points") || keys.has("smallest_fraction")) {
        throw keys.mistake("lambda1", "replaces 'points' and 'smallest_fraction': choose one way");
      }
      List<Double> given = keys.numbers("lambda1", Keys.Range.NON_NEGATIVE);
      return unused ->
          given.stream().sorted(Comparator.reverseOrder()).mapToDouble(v -> v).toArray();
    }
    int points = keys.integer("points", 1, 20);
    double fraction = keys.number("smallest_fraction", Keys.Range.FRACTION, 0.05);
    // The first value is left out: there the solution is zero for the elastic net.
    return scale ->
        Arrays.copyOfRange(LambdaGrid.geometric(scale, fraction, points + 1), 1, points + 1);
  }

  boolean isFor(String solver) {
    return solvers.isEmpty() || solvers.contains(solver);
  }

  /** The same bytes on any machine. No solver takes part, not even to find λmax. */
  PackedTask draw(long seed) {
    Problem scaled = Scaled.inPlace(data.draw(seed)).problem();
    double[] response = round(scaled.response());
    if (LossKind.of(loss).hasClasses) {
      // The label is the sign of the centred y. Centring it in turn gives the pull at β = 0.
      double share = Arrays.stream(response).filter(y -> y > 0).count() / (double) response.length;
      Arrays.setAll(response, i -> (response[i] > 0 ? 1 : 0) - share);
    }
    PackedSparse x = scaled.sparseColumns().isPresent() ? PackedSparse.of(scaled) : null;
    double[][] columns = x == null ? scaled.columns() : new double[0][];
    double scale =
        x == null ? roundAndCorrelate(columns, response) : roundAndCorrelate(x, response);
    if (nearCopy > 0) {
      double[] last = columns[columns.length - 1];
      Arrays.setAll(last, i -> columns[0][i] + nearCopy * last[i]);
    }
    if (LossKind.of(loss).hasClasses) {
      Arrays.setAll(response, i -> response[i] > 0 ? 1 : 0);
    }
    int[] groups = new int[data.columnCount()];
    Arrays.setAll(groups, j -> j / RecipeData.GROUP_SIZE);
    return new PackedTask(
        columns,
        x,
        response,
        LossKind.of(loss).word(),
        rowWeights.isEmpty()
            ? null
            : IntStream.range(0, response.length)
                .mapToDouble(i -> rowWeights.get(i % rowWeights.size()))
                .toArray(),
        nonNegative,
        penalty,
        coupling,
        null,
        groups,
        lambda2,
        null,
        path.apply(scale),
        false);
  }

  /** Returns the largest correlation. */
  private double roundAndCorrelate(double[][] columns, double[] response) {
    double largest = 0;
    for (double[] column : columns) {
      largest = Math.max(largest, Math.abs(dot(round(column), response)));
    }
    return largest;
  }

  /** In one order on any processor. */
  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The response is centred, so the columns' offsets hardly count. */
  private double roundAndCorrelate(PackedSparse x, double[] response) {
    round(x.values());
    double largest = 0;
    for (int j = 0; j + 1 < x.starts().length; j++) {
      double correlation = 0;
      for (int k = x.starts()[j]; k < x.starts()[j + 1]; k++) {
        correlation += x.values()[k] * response[x.rowIndices()[k]];
      }
      largest = Math.max(largest, Math.abs(correlation));
    }
    return largest;
  }

  private double[] round(double[] values) {
    Arrays.setAll(values, i -> data.round(values[i]));
    return values;
  }
}
