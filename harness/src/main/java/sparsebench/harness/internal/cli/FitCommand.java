package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.DataWriter;
import sparsebench.datagen.internal.simulation.Folds;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.fit.Fit;
import sparsebench.harness.internal.fit.FitCsv;
import sparsebench.harness.internal.fit.FitJson;
import sparsebench.harness.internal.fit.FitProgress;
import sparsebench.harness.internal.fit.FitTable;
import sparsebench.harness.internal.fit.Fitting;
import sparsebench.reports.internal.FigureFormat;
import sparsebench.reports.internal.figure.CoefficientPlot;
import sparsebench.solvers.Model;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Regression;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.ColumnException;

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

  private record Outcome(Fit fit, Optional<String> outOfMemory) {}

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "CSV, TSV, .npy, LIBSVM, Matrix Market or .npz; plain, gzip, bzip2 or xz.")
  private Path file;

  @Mixin private DataOptions dataOptions;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description =
          "quadratic (default), proximal, coordinate, lars, proximal-full or coordinate-full.")
  private String solverName = "quadratic";

  @Option(
      names = "--lambda1",
      paramLabel = "V",
      split = ",",
      description = "The penalties; by default 100, from lambda_max to lambda_max/100.")
  private List<Double> lambda1 = new ArrayList<>();

  @Mixin private PenaltyOptions penaltyOptions;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Stop when no optimality condition is violated by over T times max|X'y|.")
  private @Nullable Double tolerance;

  @Option(
      names = "--cv",
      paramLabel = "K|loo",
      description = "Choose lambda1 by K-fold or leave-one-out cross-validation.")
  private @Nullable String folds;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the folds; 1 by default.")
  private long seed = 1;

  @Option(names = "--no-intercept", description = "Do not centre the response and the columns.")
  private boolean noIntercept;

  @Option(names = "--no-normalize", description = "Do not scale the columns to unit norm.")
  private boolean noNormalize;

  @Option(names = "--format", paramLabel = "NAME", description = "table (default), csv or json.")
  private Format format = Format.TABLE;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the coefficient paths in a .png, .svg or .pdf file.")
  private @Nullable Path plot;

  @Override
  public Integer call() throws IOException {
    validate();
    Solver solver = solver();
    PrintWriter err = spec.commandLine().getErr();
    DataSet data = dataOptions.read(file, err);
    Outcome outcome = solve(data, solver, err);
    Fit fit = outcome.fit();
    PrintWriter out = spec.commandLine().getOut();
    switch (format) {
      case TABLE -> FitTable.print(fit, out);
      case CSV -> FitCsv.print(fit, out);
      case JSON -> FitJson.print(fit, out);
    }
    if (out.checkError()) {
      throw new IOException("cannot write all of the result to standard output");
    }
    if (plot != null) {
      double[] penalties = fit.path().stream().mapToDouble(Fit.Point::lambda1).toArray();
      CoefficientPlot.write(plot, penalties, fit.coefficientsAt(fit.path()));
    }
    List<String> failures =
        Stream.of(fit.failure(), outcome.outOfMemory()).flatMap(Optional::stream).toList();
    failures.forEach(failure -> err.println("sparsebench: " + failure));
    return failures.isEmpty() ? 0 : Failures.FAILED;
  }

  private void validate() {
    if (lambda1.isEmpty() && spec.commandLine().getParseResult().hasMatchedOption("--lambda1")) {
      throw new UsageException("--lambda1 needs at least one value");
    }
    lambda1.forEach(value -> PenaltyOptions.requireNonNegative("--lambda1", value));
    penaltyOptions.validate();
    if (tolerance != null && !(tolerance > 0 && Double.isFinite(tolerance))) {
      throw new UsageException("--tolerance must be a positive number, not " + tolerance);
    }
    if (folds != null && !folds.matches("(?i)loo|[2-9]|[1-9]\\d{1,8}")) {
      throw new UsageException("--cv takes 2 or more folds, or loo, not " + Words.quote(folds));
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

  private Outcome solve(DataSet data, Solver solver, PrintWriter err) {
    Consumer<String> notes = note -> err.println("note: " + note);
    Problem problem = penaltyOptions.problem(data, dataOptions.readOptions(), notes);
    Optional<String> refusal = solver.refusal(problem);
    if (refusal.isPresent()) {
      throw new UsageException("--solver " + solver.name() + ": " + refusal.get());
    }
    Settings settings =
        tolerance == null ? Settings.defaults() : Settings.defaults().withTolerance(tolerance);
    Regression regression =
        Regression.of(problem)
            .withIntercept(!noIntercept)
            .withScaling(!noNormalize)
            .withOverwriting(storedCells(data) > MOST_CELLS_COPIED)
            .withSolver(solver, settings);
    double[] penalties = lambda1.stream().mapToDouble(Double::doubleValue).toArray();
    Fitting fitting;
    List<Model> path;
    try (FitProgress progress = FitProgress.start(err)) {
      fitting = new Fitting(regression, penalties, progress);
      if (folds != null) {
        fitting.crossValidate(deal(folds, data), solver, settings);
      }
      path = fitting.path();
    } catch (ColumnException e) {
      throw new UsageException(e.message(data.names(), data.responseName()), e);
    }
    Optional<String> outOfMemory = fitting.outOfMemory(problem, solver);
    if (path.isEmpty()) {
      throw new UsageException(outOfMemory.orElseThrow());
    } else if (lambda1.isEmpty() && path.size() == 1 && outOfMemory.isEmpty()) {
      notes.accept("every lambda1 gives the same fit here, so the path is the one point 0");
    }
    return new Outcome(
        Fit.of(data.names(), problem.lambda2(), path, fitting.scores()), outOfMemory);
  }

  private static long storedCells(DataSet data) {
    return data.sparse()
        .map(x -> (long) x.values().length)
        .orElse((long) data.rowCount() * data.columnCount());
  }

  private int[] deal(String count, DataSet data) {
    int rows = data.rowCount();
    double bytes =
        data.sparse().isPresent()
            ? Memory.ofSparse(storedCells(data), data.columnCount())
            : Memory.ofTable(rows, data.columnCount() + 1L);
    Memory.require("cross-validation, which copies the data for each fold,", 2.5 * bytes);
    return Folds.deal(rows, count.equalsIgnoreCase("loo") ? rows : Integer.parseInt(count), seed);
  }
}
