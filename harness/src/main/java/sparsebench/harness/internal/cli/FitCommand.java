package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.DataFiles;
import sparsebench.datagen.internal.format.DataWriter;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.fit.Coding;
import sparsebench.harness.internal.fit.FitOutput;
import sparsebench.harness.internal.fit.FitProgress;
import sparsebench.harness.internal.fit.Fitting;
import sparsebench.harness.internal.fit.PenaltyGrid;
import sparsebench.reports.internal.FigureFormat;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Regression;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.ClassInOneFoldException;
import sparsebench.solvers.internal.regression.ColumnException;
import sparsebench.solvers.internal.regression.MeanImputation;

/** Solves a user's data along a path of penalties. */
@Command(
    name = "fit",
    description = "Solve your own data along a path of penalties.",
    abbreviateSynopsis = true,
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class FitCommand implements Callable<Integer> {

  /** Keeping the data as read lets the objective be checked on it, at the cost of a copy. */
  private static final long MOST_CELLS_COPIED = 1 << 20;

  enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "CSV, TSV, PLINK .bed, .npy, LIBSVM, Matrix Market or .npz; plain, gzip, bzip2 or xz.")
  private Path file;

  @Mixin private DataOptions dataOptions;

  @Option(
      names = "--loss",
      paramLabel = "NAME",
      description = "squared (default), or logistic for a response of two classes.")
  private Loss loss = Loss.SQUARED;

  @Option(
      names = "--observation-weights",
      paramLabel = "COLUMN",
      description = "The column of the rows' weights: 2 repeats a row, and 0 drops it.")
  private @Nullable String observationWeights;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description =
          "quadratic (default), proximal, coordinate, lars, proximal-full or coordinate-full.")
  private String solverName = "quadratic";

  @Mixin private GridOptions gridOptions;

  @Mixin private PenaltyOptions penaltyOptions;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Stop when no optimality condition is violated by over T times max|X'y|.")
  private @Nullable Double tolerance;

  @Mixin private FoldOptions foldOptions;

  @Option(names = "--no-intercept", description = "Do not centre the response and the columns.")
  private boolean noIntercept;

  @Option(names = "--no-normalize", description = "Do not scale the columns to unit norm.")
  private boolean noNormalize;

  @Option(names = "--format", paramLabel = "NAME", description = "table (default), csv or json.")
  private Format format = Format.TABLE;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the paths, and any cross-validated error, in a .png, .svg or .pdf file.")
  private @Nullable Path plot;

  @Override
  public Integer call() throws IOException {
    PenaltyGrid grid = gridOptions.grid();
    validate(grid);
    Solver solver = solver();
    PrintWriter err = spec.commandLine().getErr();
    Consumer<String> notes = note -> err.println("note: " + note);
    var roles =
        new ReadOptions.Roles(
            LossKind.of(loss).hasClasses, observationWeights, foldOptions.column());
    ReadOptions reading = dataOptions.readOptions().withRoles(roles);
    DataSet data = DataFiles.read(file, reading, notes);
    Problem penalized =
        penaltyOptions.problem(data, Collections.max(grid.lambda2()), reading, notes);
    FitOutput result = solve(data, reading, penalized, grid, solver);
    PrintWriter out = spec.commandLine().getOut();
    switch (format) {
      case TABLE -> result.printTable(out);
      case CSV -> result.printCsv(out, notes);
      case JSON -> result.printJson(out);
    }
    Failures.requireWritten(out);
    if (plot != null) {
      result.plot(plot);
    }
    result.notes().forEach(notes);
    result.failures().forEach(failure -> err.println("sparsebench: " + failure));
    return result.failures().isEmpty() ? 0 : Failures.FAILED;
  }

  private void validate(PenaltyGrid grid) {
    penaltyOptions.validate();
    foldOptions.validate();
    if (foldOptions.halfSamples().isPresent() && grid.lambda2().size() > 1) {
      throw new UsageException("--stability takes one value of --lambda2");
    }
    if (noIntercept && LossKind.of(loss).hasClasses) {
      throw new UsageException(
          "--no-intercept needs --loss squared; the logistic loss always has an intercept");
    }
    if (tolerance != null && !(tolerance > 0 && Double.isFinite(tolerance))) {
      throw new UsageException("--tolerance must be a positive number, not " + tolerance);
    }
    if (plot != null) {
      if (FigureFormat.of(plot).isEmpty()) {
        throw new UsageException("--plot " + plot + ": the name must end in .png, .svg or .pdf");
      }
      DataWriter.requirePlace(plot);
    }
  }

  private Solver solver() {
    try {
      return Solvers.named(solverName);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--solver: " + e.getMessage(), e);
    }
  }

  private FitOutput solve(
      DataSet data, ReadOptions reading, Problem penalized, PenaltyGrid grid, Solver solver) {
    Settings settings =
        tolerance == null ? Settings.defaults() : Settings.defaults().withTolerance(tolerance);
    try (FitProgress progress = FitProgress.start(spec.commandLine().getErr())) {
      Problem problem =
          data.weights().map(penalized::withObservationWeights).orElse(penalized).withLoss(loss);
      requireTaken(problem, solver);
      boolean imputing = reading.missing() == ReadOptions.Remedy.MEAN;
      Regression regression =
          Regression.of(problem)
              .withMeanImputation(imputing)
              .withIntercept(!noIntercept)
              .withScaling(!noNormalize)
              .withOverwriting(storedCells(data) > MOST_CELLS_COPIED)
              .withSolver(solver, settings);
      var fitting = new Fitting(regression, grid, data, progress);
      if (foldOptions.halfSamples().isPresent()) {
        requireRoomForCopies(data, "stability selection");
        return fitting.stability(
            foldOptions.halfSamples().getAsInt(), foldOptions.seed(), problem, solver, settings);
      }
      // Before the path, which may overwrite the data.
      Coding coding = Coding.of(data, reading, imputing ? MeanImputation.means(problem) : null);
      if (foldOptions.isWanted()) {
        requireRoomForCopies(data, "cross-validation");
        fitting.crossValidate(foldOptions.deal(data, problem), solver, settings);
      }
      return fitting.finish(coding, foldOptions.rule(), problem, solver);
    } catch (ClassInOneFoldException e) {
      Labels labels = data.labels().orElseThrow();
      throw new UsageException(
          file + ": " + e.message(Words.quote(labels.zero()), Words.quote(labels.one())), e);
    } catch (ColumnException e) {
      throw new UsageException(e.message(data.names(), data.responseName()), e);
    } catch (IllegalArgumentException e) {
      throw new UsageException(file + ": " + e.getMessage(), e);
    }
  }

  private static void requireTaken(Problem problem, Solver solver) {
    Optional<String> refusal =
        solver.understands(problem) ? solver.refusal(problem) : Optional.of(misunderstood(problem));
    if (refusal.isPresent()) {
      throw new UsageException("--solver " + solver.name() + ": " + refusal.get());
    }
  }

  private static String misunderstood(Problem problem) {
    List<String> flags = new ArrayList<>();
    if (LossKind.of(problem.loss()).hasClasses) {
      flags.add("--loss logistic");
    }
    problem.observationWeights().ifPresent(weights -> flags.add("--observation-weights"));
    if (problem.isNonNegative()) {
      flags.add("--non-negative");
    }
    return "it does not take " + String.join(" with ", flags) + "; quadratic does";
  }

  private static long storedCells(DataSet data) {
    return data.sparse()
        .map(x -> (long) x.values().length)
        .orElse((long) data.rowCount() * data.columnCount());
  }

  private static void requireRoomForCopies(DataSet data, String work) {
    double bytes =
        data.sparse().isPresent()
            ? Memory.ofSparse(storedCells(data), data.columnCount())
            : Memory.ofTable(data.rowCount(), data.columnCount() + 1L);
    Memory.require(work + ", which copies the data for each fit,", 2.5 * bytes);
  }
}
