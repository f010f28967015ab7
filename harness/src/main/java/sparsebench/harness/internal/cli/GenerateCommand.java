package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.format.DataWriter;
import sparsebench.datagen.internal.simulation.Coefficients;
import sparsebench.datagen.internal.simulation.ColumnCounts;
import sparsebench.datagen.internal.simulation.Correlation;
import sparsebench.datagen.internal.simulation.LogisticModel;
import sparsebench.datagen.internal.simulation.Sample;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.datagen.internal.simulation.SparseModel;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.UsageException;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.solvers.Loss;

/** Writes one draw of the paper's model. */
@Command(
    name = "generate",
    description = "Simulate the paper's model and write it to a file. The response is y.",
    sortOptions = false,
    sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class GenerateCommand implements Callable<Integer> {
  @Option(names = "--n", required = true, paramLabel = "N", description = "Rows.")
  private int n;

  @Option(names = "--p", required = true, paramLabel = "P", description = "Columns.")
  private int p;

  @Option(names = "--s", required = true, paramLabel = "S", description = "Non-zero coefficients.")
  private int s;

  @Option(names = "--rho", paramLabel = "R", description = "The correlation of a dense X.")
  private @Nullable Double rho;

  @Option(
      names = "--density",
      paramLabel = "D",
      description = "In place of --rho: a sparse X, with this share of cells not zero.")
  private @Nullable Double density;

  @Option(
      names = "--counts",
      paramLabel = "NAME",
      description = "The non-zeros of sparse columns: uniform (default), or heavy-tailed words.")
  private @Nullable ColumnCounts counts;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "A .csv, .tsv, .npy or .svm (LIBSVM) file; add .gz, .bz2 or .xz to compress it.")
  private Path out;

  @Option(names = "--seed", paramLabel = "N", description = "1 by default.")
  private long seed = 1;

  @Option(
      names = "--r2",
      paramLabel = "V",
      description = "The share of y's variance that is signal; 0.8 by default.")
  private double rSquared = 0.8;

  @Option(
      names = "--correlation",
      paramLabel = "NAME",
      description = "equicorrelated (default), ar1 or block.")
  private Correlation correlation = Correlation.EQUICORRELATED;

  @Option(
      names = "--coefficients",
      paramLabel = "NAME",
      description = "signed (default: 2 and -2), grouped or piecewise.")
  private Coefficients coefficients = Coefficients.SIGNED;

  @Option(
      names = "--block-size",
      paramLabel = "K",
      description = "Columns in a correlated block, a group or a run; 10 by default.")
  private int blockSize = 10;

  @Option(
      names = "--loss",
      paramLabel = "NAME",
      description = "squared (default), or logistic for a response of labels, 0 and 1.")
  private Loss loss = Loss.SQUARED;

  @Option(names = "--test-out", paramLabel = "FILE", description = "Also write a test set.")
  private @Nullable Path testOut;

  @Option(names = "--test-n", paramLabel = "N", description = "Its rows; by default as --n.")
  private @Nullable Integer testRows;

  @Option(
      names = "--beta-out",
      paramLabel = "FILE",
      description = "Also write the true coefficients.")
  private @Nullable Path betaOut;

  @Override
  public Integer call() {
    if (density == null && (rho == null || counts != null)) {
      throw new UsageException(
          "give --rho R for a dense X, or --density D for a sparse one, which --counts needs");
    }
    var simulation =
        new Simulation(
            n, p, s, rho == null ? 0 : rho, correlation, coefficients, blockSize, rSquared);
    int rows = Objects.requireNonNullElse(testRows, n);
    validate(rows);
    if (density == null) {
      Memory.requireTable("the simulated data", Math.max(n, rows), p + 1L);
      Optional<LogisticModel> labels = writeTrainingSet(simulation.draw(seed, 0));
      writeTestSet(() -> simulation.testSet(seed, 0, rows), labels);
    } else {
      var sparse =
          new SparseModel(simulation, density, counts == null ? ColumnCounts.UNIFORM : counts);
      sparse.requireMemory(Math.max(n, rows));
      Optional<LogisticModel> labels = writeTrainingSet(sparse.draw(seed, 0));
      writeTestSet(() -> sparse.testSet(seed, 0, rows), labels);
    }
    return 0;
  }

  private void validate(int rows) {
    if (rows < 1 || (testRows != null && testOut == null)) {
      throw new UsageException("--test-n must be at least 1, and needs --test-out FILE");
    }
    List<Path> files = Stream.of(out, testOut, betaOut).filter(Objects::nonNull).toList();
    Stream.of(out, testOut).filter(Objects::nonNull).forEach(DataWriter::requireWritable);
    if (betaOut != null) {
      DataWriter.requireCoefficientsWritable(betaOut);
    }
    if (files.stream().map(file -> file.toAbsolutePath().normalize()).distinct().count()
        < files.size()) {
      throw new UsageException("--out, --test-out and --beta-out must be different files");
    }
  }

  /** Returns the model of its labels, if it has any. */
  private Optional<LogisticModel> writeTrainingSet(Sample sample) {
    Optional<LogisticModel> labels =
        LossKind.of(loss).hasClasses ? Optional.of(LogisticModel.of(sample)) : Optional.empty();
    labels.ifPresent(model -> model.relabel(sample.data(), seed, "training/0"));
    double[] beta = labels.map(LogisticModel::beta).orElse(sample.beta());
    write(out, (file, stream) -> DataWriter.write(sample.data(), file, stream));
    if (betaOut != null) {
      write(
          betaOut,
          (file, stream) ->
              DataWriter.writeCoefficients(sample.data().names(), beta, file, stream));
    }
    return labels;
  }

  private void writeTestSet(Supplier<DataSet> draw, Optional<LogisticModel> labels) {
    if (testOut != null) {
      DataSet data = draw.get();
      labels.ifPresent(model -> model.relabel(data, seed, "test/0"));
      write(testOut, (file, stream) -> DataWriter.write(data, file, stream));
    }
  }

  private interface Content {
    void write(Path file, OutputStream stream) throws IOException;
  }

  private static void write(Path file, Content content) {
    try (AtomicFile whole = new AtomicFile(file)) {
      content.write(file, whole.stream());
      whole.publish();
    } catch (IOException e) {
      throw new UsageException(DataException.describe(e), e);
    }
  }
}
