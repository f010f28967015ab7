package sparsebench.harness.internal.cli;

import static sparsebench.harness.internal.cli.PenaltyOptions.require;

import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.simulation.FoldOrder;
import sparsebench.harness.internal.fit.Fit.Rule;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.RandomFolds;
import sparsebench.solvers.internal.regression.Refits;

/**
 * The flags of {@code fit} that say how to resample the rows: to cross-validate, or for stability.
 */
final class FoldOptions {
  @Option(
      names = "--cv",
      paramLabel = "K|loo",
      description = "Choose the penalty by K-fold or leave-one-out cross-validation.")
  private @Nullable String count;

  @Option(
      names = "--folds",
      paramLabel = "COLUMN",
      description =
          "Cross-validate with the rows that agree in this column held out together: each value is a fold, or with --cv K is dealt into one.")
  private @Nullable String column;

  @Option(
      names = "--choose",
      paramLabel = "least|1se",
      description =
          "The least error (default), or the largest penalty within a standard error of it.")
  private @Nullable String choose;

  @Option(
      names = "--stability",
      paramLabel = "B",
      description = "Give each column's frequency of selection over B random halves of the rows.")
  private @Nullable Integer halfSamples;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the folds or the halves; 1 by default.")
  private long seed = 1;

  void validate() {
    if (halfSamples != null) {
      require(
          halfSamples >= 2 && halfSamples <= Refits.MOST,
          "--stability takes from 2 to " + Refits.MOST + " half-samples, not " + halfSamples);
      require(!isWanted(), "--stability chooses no penalty, so it takes neither --cv nor --folds");
    }
    if (count != null) {
      require(
          count.matches("(?i)loo|[2-9]|[1-9]\\d{1,8}"),
          "--cv takes 2 or more folds, up to "
              + Refits.MOST
              + ", or loo, not "
              + Words.quote(count));
    }
    if (choose != null) {
      require(
          choose.matches("(?i)least|1se"),
          "--choose takes least or 1se, not " + Words.quote(choose));
      require(isWanted(), "--choose needs --cv or --folds");
    }
  }

  OptionalInt halfSamples() {
    return halfSamples == null ? OptionalInt.empty() : OptionalInt.of(halfSamples);
  }

  long seed() {
    return seed;
  }

  /** Whether to cross-validate. */
  boolean isWanted() {
    return count != null || column != null;
  }

  @Nullable String column() {
    return column;
  }

  Rule rule() {
    return "1se".equalsIgnoreCase(choose) ? Rule.ONE_STANDARD_ERROR : Rule.LEAST;
  }

  /** Each row's fold. */
  int[] deal(DataSet data, Problem problem) {
    var dealer = new RandomFolds(problem, units -> FoldOrder.of(units, seed));
    return data.folds()
        .map(groupOfRow -> dealGroups(dealer, groupOfRow))
        .orElseGet(() -> dealer.dealRows(count(data.rowCount())));
  }

  private int[] dealGroups(RandomFolds dealer, int[] groupOfRow) {
    int groups = Arrays.stream(groupOfRow).max().orElseThrow() + 1;
    int folds = count(groups);
    require(
        folds <= groups,
        "--cv %s needs as many values in the column of --folds, but it has %s"
            .formatted(folds, groups));
    return folds == groups ? groupOfRow : dealer.dealGroups(groupOfRow, folds);
  }

  private int count(int units) {
    return count == null || count.equalsIgnoreCase("loo") ? units : Integer.parseInt(count);
  }
}
