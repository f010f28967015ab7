package sparsebench.harness.internal.cli;

import static sparsebench.harness.internal.cli.PenaltyOptions.require;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.simulation.Folds;
import sparsebench.harness.internal.fit.Fit.Rule;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.RandomFolds;

/** The flags of {@code fit} that say how to cross-validate. */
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

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the folds; 1 by default.")
  private long seed = 1;

  void validate() {
    if (count != null) {
      require(
          count.matches("(?i)loo|[2-9]|[1-9]\\d{1,8}"),
          "--cv takes 2 or more folds, or loo, not " + Words.quote(count));
    }
    if (choose != null) {
      require(
          choose.matches("(?i)least|1se"),
          "--choose takes least or 1se, not " + Words.quote(choose));
      require(isWanted(), "--choose needs --cv or --folds");
    }
  }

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
    return data.folds().map(this::dealGroups).orElseGet(() -> dealRows(data, problem));
  }

  private int[] dealRows(DataSet data, Problem problem) {
    int rows = data.rowCount();
    int folds = count(rows);
    return data.labels().isPresent() && folds <= rows
        ? RandomFolds.deal(problem, folds, seed)
        : Folds.deal(rows, folds, seed);
  }

  private int[] dealGroups(int[] groupOfRow) {
    int groups = Arrays.stream(groupOfRow).max().orElseThrow() + 1;
    int folds = count(groups);
    require(
        folds <= groups,
        "--cv %s needs as many values in the column of --folds, but it has %s"
            .formatted(folds, groups));
    if (folds == groups) {
      return groupOfRow;
    }
    int[] foldOfGroup = Folds.deal(groups, folds, seed);
    return Arrays.stream(groupOfRow).map(group -> foldOfGroup[group]).toArray();
  }

  private int count(int units) {
    return count == null || count.equalsIgnoreCase("loo") ? units : Integer.parseInt(count);
  }
}
