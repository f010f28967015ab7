package sparsebench.harness.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.Words;
import sparsebench.harness.internal.UsageException;
import sparsebench.solvers.CrossValidation;
import sparsebench.solvers.Model;
import sparsebench.solvers.PathListener;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Regression;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.FoldWithoutMinimum;
import sparsebench.solvers.internal.regression.ForHarness;

/**
 * Solves a regression with its progress shown, and keeps what is solved if memory runs out or a
 * penalty has no minimum.
 */
public final class Fitting {
  /** What a fold's score at one penalty takes. */
  private static final int BYTES_PER_SCORE = 56;

  /** So many models may fill the heap by themselves. */
  private static final int MANY_POINTS = 10_000;

  private final PenaltyGrid grid;
  private final DataSet data;
  private final FitProgress progress;

  private Regression regression;
  private long points;
  private @Nullable CrossValidation scores;

  /** The values of λ₁ that the scores are for. */
  private List<Double> scored = List.of();

  private @Nullable String outOfMemory;
  private final List<String> noMinimum = new ArrayList<>();

  /** The regression is of this data, which has the names. */
  public Fitting(Regression regression, PenaltyGrid grid, DataSet data, FitProgress progress) {
    this.regression = grid.applyTo(regression);
    this.grid = grid;
    this.data = data;
    this.progress = progress;
    this.points = grid.size();
  }

  private Regression counted(Solver solver, Settings settings) {
    return regression.withSolver(
        solver,
        settings.withListener(
            new PathListener() {
              @Override
              public void solved(PathPoint point) {
                progress.advance();
              }
            }));
  }

  /** Stability selection, which needs neither {@link #crossValidate} nor {@link #finish}. */
  public FitOutput stability(
      int halfSamples, long seed, Problem problem, Solver solver, Settings settings) {
    progress.begin("fitting " + halfSamples + " half-samples", 0);
    try {
      return new StabilityOutput(
          counted(solver, settings).stability(halfSamples, seed),
          halfSamples,
          data.names(),
          problem);
    } catch (IllegalArgumentException e) {
      throw new UsageException("on half of the rows, " + whyNoMinimum(e), e);
    }
  }

  /** Call it before {@link #finish}, which may overwrite the data. It may extend a default grid. */
  public void crossValidate(int[] foldOfRow, Solver solver, Settings settings) {
    long folds = Arrays.stream(foldOfRow).distinct().count();
    Memory.require(
        "scoring %s folds at %s penalties".formatted(folds, points),
        (double) BYTES_PER_SCORE * folds * points);
    progress.begin("cross-validating", folds * points);
    String place = "in cross-validation, so no penalty is chosen";
    try {
      Regression tuned = counted(solver, settings).tune(foldOfRow);
      keep(tuned.crossValidate(foldOfRow), tuned.lambda1());
    } catch (OutOfMemoryError e) {
      outOfMemory = place;
    } catch (FoldWithoutMinimum e) {
      keep(e.scores(), regression.lambda1());
      long lacking =
          IntStream.range(0, scored.size() * grid.lambda2().size())
              .filter(k -> Double.isNaN(e.scores().error(k)))
              .count();
      String fold =
          folds == data.foldNames().size()
              ? Words.quote(data.foldNames().get(e.fold()))
              : String.valueOf(e.fold() + 1);
      noMinimum.add(
          "%s of %s penalties have no cross-validated error: without fold %s, %s"
              .formatted(
                  lacking, scored.size() * grid.lambda2().size(), fold, whyNoMinimum(e.failure())));
    } catch (IllegalArgumentException e) {
      noMinimum.add("stopped " + place + ": " + whyNoMinimum(e));
    }
  }

  private void keep(CrossValidation found, double[] lambda1) {
    scores = found;
    scored = Arrays.stream(lambda1).boxed().toList();
    regression = regression.withLambda1(lambda1);
    points = grid.lambda2().size() * scored.stream().distinct().count();
  }

  /** Fits all rows. {@code problem} and {@code solver} are for the advice if memory runs out. */
  public FitOutput finish(Coding coding, Fit.Rule rule, Problem problem, Solver solver) {
    List<Model> path = path();
    List<String> stops = stops(problem, solver);
    if (path.isEmpty()) {
      throw new UsageException(stops.get(stops.size() - 1));
    }
    boolean whole = path.size() == scored.size() * grid.lambda2().size();
    List<Integer> indices =
        IntStream.range(0, path.size())
            .mapToObj(
                k ->
                    whole
                        ? k
                        : grid.lambda2().indexOf(path.get(k).lambda2()) * scored.size()
                            + scored.indexOf(path.get(k).point().lambda1()))
            .toList();
    return new PathOutput(Fit.of(data.names(), coding, path, scores, indices, rule), grid, stops);
  }

  /** A model for each penalty, or for each that was solved before it had to stop. */
  List<Model> path() {
    progress.begin("fitting", points);
    List<Model> solved = new ArrayList<>();
    try {
      return regression.fit(
          model -> {
            solved.add(model);
            progress.advance();
          });
    } catch (OutOfMemoryError e) {
      outOfMemory = after(solved);
      scores = null;
    } catch (IllegalArgumentException e) {
      // Then no fold has a minimum there either, which need not be said too.
      noMinimum.clear();
      noMinimum.add((solved.isEmpty() ? "" : "stopped " + after(solved) + ": ") + whyNoMinimum(e));
    }
    // A stable sort, so a path from lambda_max stays as it was solved.
    solved.sort(
        Comparator.<Model>comparingInt(model -> grid.lambda2().indexOf(model.lambda2()))
            .thenComparingInt(model -> grid.lambda1().indexOf(model.point().lambda1())));
    return solved;
  }

  private String after(List<Model> solved) {
    return "after %s of %s penalties%s"
        .formatted(solved.size(), points, solved.isEmpty() ? "" : ", which are written");
  }

  /** Where and why it stopped early, if it did, and the ways out for this problem and solver. */
  List<String> stops(Problem problem, Solver solver) {
    if (outOfMemory == null) {
      return noMinimum;
    }
    Solver plain = Solvers.named("coordinate-full");
    String frugal = plain.refusal(problem).isEmpty() ? plain.name() : "proximal-full";
    String otherSolver =
        solver.name().endsWith("-full") || points > MANY_POINTS
            ? ""
            : ", or use --solver " + frugal + ", which needs no matrix of the support";
    return List.of(
        "out of memory %s: %s, or give %s%s"
            .formatted(
                outOfMemory,
                Memory.advice(2.0 * Runtime.getRuntime().maxMemory()),
                points > MANY_POINTS
                    ? "fewer than " + points + " penalties"
                    : "larger penalties with --lambda1",
                otherSolver));
  }

  /** Throws any other refusal on. */
  private String whyNoMinimum(IllegalArgumentException refusal) {
    if (!ForHarness.isNoMinimum(refusal)) {
      throw refusal;
    }
    List<String> growing =
        IntStream.of(ForHarness.growingColumns(refusal)).mapToObj(data.names()::get).toList();
    return String.valueOf(refusal.getMessage())
        .replace("columns separate", "columns (" + Words.some(growing) + ") separate");
  }
}
