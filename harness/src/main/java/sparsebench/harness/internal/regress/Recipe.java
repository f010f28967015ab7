package sparsebench.harness.internal.regress;

import java.util.Arrays;
import java.util.List;
import sparsebench.datagen.internal.simulation.Coefficients;
import sparsebench.datagen.internal.simulation.Correlation;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.LambdaGrid;

/** One problem of a suite, as its file describes it. */
record Recipe(
    String name,
    Simulation simulation,
    String penalty,
    double coupling,
    double lambda2,
    int points,
    double smallestFraction) {
  /** BLAS sums differ in their last bits between processors; rounding to this grid hides that. */
  private static final double GRID = 0x1p-14;

  private static final int GROUP_SIZE = 5;

  static Recipe read(Keys keys) {
    String name = keys.text("name");
    if (!name.matches("[A-Za-z0-9][\\w.-]*")) {
      throw keys.mistake("name", "may hold only letters, digits, '.', '_' and '-'");
    }
    int n = keys.integer("n", 2);
    int p = keys.integer("p", 1);
    int s = keys.integer("s", 1, Math.max(1, Math.min(n, p) / 4));
    if (s > p) {
      throw keys.mistake("s", "must be at most p = " + p + ", not " + s);
    }
    double rho = keys.number("rho", Range.CORRELATION);
    String penalty = keys.choice("penalty", List.of("elastic-net", "group-linf", "oscar", "fused"));
    Coefficients pattern =
        switch (penalty) {
          case "group-linf" -> Coefficients.GROUPED;
          case "fused" -> Coefficients.PIECEWISE;
          default -> Coefficients.SIGNED;
        };
    return new Recipe(
        name,
        new Simulation(n, p, s, rho, Correlation.EQUICORRELATED, pattern, GROUP_SIZE, 0.8),
        penalty,
        keys.number("coupling", Range.NON_NEGATIVE, penalty.equals("oscar") ? 1.0 / p : 1),
        keys.number("lambda2", Range.NON_NEGATIVE, 0),
        keys.integer("points", 1, 20),
        keys.number("smallest_fraction", Range.FRACTION, 0.05));
  }

  /** The same bytes on any machine. No solver takes part, not even to find λmax. */
  PackedTask draw(long seed) {
    Problem data = Scaled.inPlace(simulation.draw(seed, 0).data()).problem();
    double[] response = round(data.response());
    double scale = 0;
    for (double[] column : data.columns()) {
      round(column);
      double correlation = 0;
      for (int i = 0; i < column.length; i++) {
        correlation += column[i] * response[i];
      }
      scale = Math.max(scale, Math.abs(correlation));
    }
    double[] lambda1 = LambdaGrid.geometric(scale, smallestFraction, points + 1);
    // The first value is left out: there the solution is zero for the elastic net.
    lambda1 = Arrays.copyOfRange(lambda1, 1, points + 1);
    return new PackedTask(
        data.columns(),
        response,
        penalty,
        coupling,
        null,
        simulation.groups(),
        lambda2,
        null,
        lambda1,
        false);
  }

  private static double[] round(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.round(values[i] / GRID) * GRID;
    }
    return values;
  }
}
