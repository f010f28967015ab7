package sparsebench.harness.internal.kinds;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Optimum;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.LambdaGrid;

/**
 * The values of λ₁ that a problem is solved for.
 *
 * @param count how many; for knots, 0 stands for the paper's min(n, p)
 * @param fraction where a geometric path ends, or a single penalty lies, as a share of λmax; NaN
 *     for knots
 */
record Lambda1Path(Spacing spacing, int count, double fraction) {
  enum Spacing {
    KNOTS,
    GEOMETRIC,
    SINGLE
  }

  private static final List<String> CHOICES = List.of("knots", "geometric", "single");

  /** Knots by default if they are {@code preferred} and the problem has any. */
  static Lambda1Path read(Keys keys, boolean preferred, Problem specimen) {
    return read(keys, preferred, specimen, () -> List.of(fraction(keys))).get(0);
  }

  /** One for each value of {@code lambda1_fraction}, which here may be a list. */
  static List<Lambda1Path> each(Keys keys, Problem specimen) {
    return read(
        keys,
        false,
        specimen,
        () ->
            keys.has("lambda1_fraction")
                ? keys.numbers("lambda1_fraction", Range.FRACTION)
                : List.of(fraction(keys)));
  }

  private static List<Lambda1Path> read(
      Keys keys, boolean preferred, Problem specimen, Supplier<List<Double>> fractions) {
    Solver lars = Solvers.named("lars");
    boolean possible = lars.understands(specimen) && lars.refusal(specimen).isEmpty();
    boolean byDefault = preferred && possible && !keys.has("lambda1_fraction");
    String usual = byDefault ? "knots" : "geometric";
    String choice = keys.has("lambda1") ? keys.choice("lambda1", CHOICES) : usual;
    if (!choice.equals("knots")) {
      return fractions.get().stream()
          .map(
              fraction ->
                  choice.equals("single") ? single(keys, fraction) : geometric(keys, fraction))
          .toList();
    }
    if (!possible) {
      throw keys.mistake("lambda1", "cannot be 'knots' for this loss or penalty; use 'geometric'");
    }
    if (keys.has("lambda1_fraction")) {
      throw keys.mistake("lambda1_fraction", "is for a geometric path, not for knots");
    }
    int count = keys.has("lambda1_count") ? keys.integer("lambda1_count", 1) : 0;
    return List.of(new Lambda1Path(Spacing.KNOTS, count, Double.NaN));
  }

  private static double fraction(Keys keys) {
    return keys.number("lambda1_fraction", Range.FRACTION, 0.01);
  }

  static Lambda1Path geometric(Keys keys) {
    return geometric(keys, fraction(keys));
  }

  private static Lambda1Path geometric(Keys keys, double fraction) {
    return new Lambda1Path(Spacing.GEOMETRIC, keys.integer("lambda1_count", 1, 100), fraction);
  }

  private static Lambda1Path single(Keys keys, double fraction) {
    if (keys.has("lambda1_count")) {
      throw keys.mistake("lambda1_count", "is for a path, not for a single penalty");
    }
    return new Lambda1Path(Spacing.SINGLE, 1, fraction);
  }

  /** The reference is LARS on its own knots, as in the paper, and otherwise Algorithm 1. */
  Task task(Problem problem, Optional<Optimum> known) {
    if (known.isPresent()) {
      return new Task(problem, known.get(), false);
    }
    double largest = problem.lambdaMax();
    if (!(largest > 0)) {
      throw new UsageException(
          "there is no path to time: the response is constant, or no column is related to it");
    }
    int steps = count > 0 ? count : Math.min(problem.response().length, problem.columnCount());
    double[] lambda1 =
        switch (spacing) {
          case KNOTS -> Solvers.knots(problem, steps);
          case GEOMETRIC -> LambdaGrid.geometric(largest, fraction, count);
          case SINGLE -> new double[] {fraction * largest};
        };
    Solver reference = spacing == Spacing.KNOTS ? Solvers.named("lars") : Solvers.quadratic();
    return Task.of(problem, lambda1, reference.solve(problem, lambda1));
  }
}
