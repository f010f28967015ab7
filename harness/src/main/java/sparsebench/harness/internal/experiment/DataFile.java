package sparsebench.harness.internal.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.DataFiles;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.harness.internal.Digest;
import sparsebench.harness.internal.LossKind;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.MeanImputation;

/** A user's data file. */
public final class DataFile {
  private record Preparation(Centring centring, Loss loss) {}

  private final String name;
  private final DataSet table;
  private final String digest;
  private final Map<Preparation, Problem> scaled = new HashMap<>();

  private DataFile(String name, DataSet table) {
    this.name = name;
    this.table = table;
    this.digest = Digest.ofData(table);
  }

  /** With a response of numbers or of two labels, whichever one of the losses can use. */
  static DataFile read(Path path, ReadOptions options, Set<Loss> losses, Consumer<String> notes) {
    DataSet table =
        losses.size() > 1 && options.hints().positive() == null
            ? numbersOrLabels(path, options, notes)
            : DataFiles.read(
                path,
                losses.stream().anyMatch(loss -> LossKind.of(loss).hasClasses)
                    ? options.withLabels()
                    : options,
                notes);
    if (options.missing() == ReadOptions.Remedy.MEAN) {
      // Every solver must get the same X, so the means are those of all rows.
      MeanImputation.fill(Unscaled.problem(table));
    }
    return new DataFile(path.getFileName().toString(), table);
  }

  private static DataSet numbersOrLabels(Path path, ReadOptions options, Consumer<String> notes) {
    List<String> held = new ArrayList<>();
    try {
      DataSet table = DataFiles.read(path, options, held::add);
      held.forEach(notes);
      return table;
    } catch (DataException asNumbers) {
      try {
        return DataFiles.read(path, options.withLabels(), notes);
      } catch (DataException asLabels) {
        String first = String.valueOf(asNumbers.getMessage());
        String second = String.valueOf(asLabels.getMessage());
        throw first.equals(second)
            ? asLabels
            : new DataException(first + ". Read as labels: " + second);
      }
    }
  }

  public String name() {
    return name;
  }

  public String digest() {
    return digest;
  }

  /** As read: neither centred nor scaled. */
  public DataSet table() {
    return table;
  }

  /** Whether the response is numbers, or two classes, as this loss needs. */
  public boolean suits(Loss loss) {
    return switch (loss) {
      case SQUARED -> table.labels().isEmpty();
      // Adding zero makes −0 the same label as 0.
      case LOGISTIC -> Arrays.stream(table.response()).map(y -> y + 0.0).distinct().count() == 2;
    };
  }

  /** The Lasso on one scaled copy, which all the experiment's problems of that loss share. */
  public Problem scaled(Centring centring, Loss loss) {
    return scaled.computeIfAbsent(
        new Preparation(centring, loss), key -> Scaled.inPlace(table.copy(), centring, loss));
  }

  public Shape shape() {
    Shape shape = Shape.ofFile(name, table.rowCount(), table.columnCount());
    return table.sparse().map(x -> shape.withNonZeros(x.values().length)).orElse(shape);
  }
}
