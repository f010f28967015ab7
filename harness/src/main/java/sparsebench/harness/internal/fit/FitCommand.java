package sparsebench.harness.internal.fit;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.DataWriter;
import sparsebench.datagen.internal.Words;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.fit.CrossValidation.Score;
import sparsebench.reports.internal.CoefficientPlot;
import sparsebench.reports.internal.FigureFormat;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.Status;

/** Solves a user's data along a path of penalties. */
@Command(
    name = "fit",
    description = "Solve your own data along a path of penalties.",
    abbreviateSynopsis = true,
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class FitCommand implements Callable<Integer> {
  private static final int DEFAULT_PENALTIES = 100;
  private static final double SMALLEST_FRACTION = 0.01;

  enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "CSV, TSV, .npy or LIBSVM, gzipped or not.")
  private Path file;

  @Mixin private DataOptions dataOptions;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "quadratic (default), proximal, coordinate, lars or proximal-full.")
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
    Fit fit = solve(data, solver, note -> err.println("note: " + note));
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
    return exitStatus(fit, err);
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

  private Fit solve(DataSet data, Solver solver, Consumer<String> notes) {
    UnaryOperator<Problem> model = penaltyOptions.model(data, dataOptions.readOptions(), notes);
    Settings settings =
        tolerance == null ? Settings.defaults() : Settings.defaults().withTolerance(tolerance);
    double[] penalties = lambda1.stream().mapToDouble(Double::doubleValue).toArray();
    List<Score> scores = List.of();
    if (folds != null) {
      // The folds need the data as read, so this comes before it is scaled in place.
      CrossValidation.requireMemory(data);
      double[] grid =
          penalties(model.apply(scale(data.copy()).problem()), solver, penalties, notes);
      int count = folds.equalsIgnoreCase("loo") ? data.rowCount() : Integer.parseInt(folds);
      scores =
          new CrossValidation(count, seed, !noIntercept, !noNormalize)
              .run(data, fold -> solver.solve(model.apply(fold), grid, settings));
      penalties = grid;
    }
    Standardization scaling = scale(data);
    Problem problem = model.apply(scaling.problem());
    penalties = penalties(problem, solver, penalties, notes);
    return Fit.of(
        data.names(),
        scaling,
        problem.lambda2(),
        solver.solve(problem, penalties, settings),
        scores);
  }

  private Standardization scale(DataSet data) {
    return Standardization.inPlace(data, !noIntercept, !noNormalize);
  }

  /** The penalties to solve for, once the solver has accepted the problem. */
  private static double[] penalties(
      Problem problem, Solver solver, double[] given, Consumer<String> notes) {
    Optional<String> refusal = solver.refusal(problem);
    if (refusal.isPresent()) {
      throw new UsageException("--solver " + solver.name() + ": " + refusal.get());
    }
    if (given.length > 0) {
      return given;
    }
    double largest = problem.lambdaMax();
    if (largest == 0) {
      notes.accept("every lambda1 gives the same fit here, so the path is the one point 0");
      return new double[] {0};
    }
    return LambdaGrid.geometric(largest, SMALLEST_FRACTION, DEFAULT_PENALTIES);
  }

  static int exitStatus(Fit fit, PrintWriter err) {
    List<Fit.Point> failed = fit.path().stream().filter(Fit.Point::failed).toList();
    if (failed.isEmpty()) {
      return 0;
    }
    Fit.Point first = failed.get(0);
    err.println(
        "sparsebench: "
            + failed.size()
            + " of "
            + fit.path().size()
            + " penalties were not solved to the tolerance, first lambda1 = "
            + first.lambda1()
            + (first.status() == Status.OPTIMAL
                ? " (in a cross-validation fold)"
                : " (" + first.statusName() + ")"));
    return 1;
  }
}
