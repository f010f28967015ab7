package sparsebench.harness.internal.cli;

import static sparsebench.harness.internal.cli.PenaltyOptions.require;
import static sparsebench.harness.internal.cli.PenaltyOptions.requireNonNegative;
import static sparsebench.solvers.internal.regression.LambdaGrid.MOST_PENALTIES;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparsebench.harness.internal.fit.PenaltyGrid;

/** The flags of {@code fit} that say at which penalties to solve. */
final class GridOptions {

  @Option(
      names = "--lambda1",
      paramLabel = "V",
      split = ",",
      description = "The penalties; by default a path down from lambda_max.")
  private @Nullable List<Double> lambda1;

  @Option(
      names = "--lambda1-count",
      paramLabel = "N",
      description = "The length of that path; 100 by default.")
  private @Nullable Integer count;

  @Option(
      names = "--lambda1-fraction",
      paramLabel = "F",
      description = "It ends at F times lambda_max; by default 0.01, or lower if --cv gains by it.")
  private @Nullable Double fraction;

  @Option(
      names = "--lambda2",
      paramLabel = "V",
      split = ",",
      description = "The ridge weight, or several for --cv to choose from; 0 by default.")
  private @Nullable List<Double> lambda2;

  /** The flags as given, if they go together. */
  PenaltyGrid grid() {
    require(
        lambda1 == null || (count == null && fraction == null),
        "give either --lambda1, or --lambda1-count and --lambda1-fraction");
    require(
        count == null || (count >= 1 && count <= MOST_PENALTIES),
        "--lambda1-count must be from 1 to " + MOST_PENALTIES + ", not " + count);
    require(
        fraction == null || (fraction > 0 && fraction < 1),
        "--lambda1-fraction must be between 0 and 1, not " + fraction);
    var grid =
        new PenaltyGrid(
            lambda1 == null ? List.of() : checked("--lambda1", lambda1),
            count,
            fraction,
            lambda2 == null
                ? List.of(0.0)
                : checked("--lambda2", lambda2).stream().distinct().toList());
    require(
        grid.size() <= 10L * MOST_PENALTIES,
        "the penalties make %s points, but the most is %s"
            .formatted(grid.size(), 10L * MOST_PENALTIES));
    return grid;
  }

  private static List<Double> checked(String flag, List<Double> values) {
    require(!values.isEmpty(), flag + " needs at least one value");
    values.forEach(value -> requireNonNegative(flag, value));
    return values;
  }
}
