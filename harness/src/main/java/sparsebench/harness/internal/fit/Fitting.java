package sparsebench.harness.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Memory;
import sparsebench.solvers.CrossValidation;
import sparsebench.solvers.Model;
import sparsebench.solvers.PathListener;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Regression;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.ForHarness;

/**
 * Solves a regression with its progress shown, and keeps what is solved if memory runs out or a
 * penalty has no minimum.
 */
public final class Fitting {
  private final PenaltyGrid grid;
  private final FitProgress progress;
  private Regression regression;
  private long points;
  private @Nullable CrossValidation scores;
  private @Nullable String outOfMemory;
  private @Nullable String noMinimum;

  public Fitting(Regression regression, PenaltyGrid grid, FitProgress progress) {
    this.regression = grid.applyTo(regression);
    this.grid = grid;
    this.progress = progress;
    this.points = grid.size();
  }

  /** Call it before {@link #path}, which may overwrite the data. It may extend a default grid. */
  public void crossValidate(int[] foldOfRow, Solver solver, Settings settings) {
    progress.begin("cross-validating", Arrays.stream(foldOfRow).distinct().count() * points);
    PathListener counter =
        new PathListener() {
          @Override
          public void solved(PathPoint point) {
            progress.advance();
          }
        };
    String place = "in cross-validation, so no penalty is chosen";
    try {
      Regression tuned =
          regression.withSolver(solver, settings.withListener(counter)).tune(foldOfRow);
      scores = tuned.crossValidate(foldOfRow);
      regression = regression.withLambda1(tuned.lambda1());
      points = grid.lambda2().size() * Arrays.stream(tuned.lambda1()).distinct().count();
    } catch (OutOfMemoryError e) {
      outOfMemory = place;
    } catch (IllegalArgumentException e) {
      noMinimum = "stopped " + place + ": " + whyNoMinimum(e);
    }
  }

  /** A model for each penalty, or for each that was solved before it had to stop. */
  public List<Model> path() {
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
    } catch (IllegalArgumentException e) {
      noMinimum = (solved.isEmpty() ? "" : "stopped " + after(solved) + ": ") + whyNoMinimum(e);
    }
    scores = null;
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

  /** The scores of the whole {@link #path}, if there are any. */
  public @Nullable CrossValidation scores() {
    return scores;
  }

  /** Where and why it stopped early, if it did, and the ways out for this problem and solver. */
  public Optional<String> failure(Problem problem, Solver solver) {
    if (outOfMemory == null) {
      return Optional.ofNullable(noMinimum);
    }
    Solver plain = Solvers.named("coordinate-full");
    String frugal = plain.refusal(problem).isEmpty() ? plain.name() : "proximal-full";
    String otherSolver =
        solver.name().endsWith("-full")
            ? ""
            : ", or use --solver " + frugal + ", which needs no matrix of the support";
    return Optional.of(
        "out of memory %s: %s, or give larger penalties with --lambda1%s"
            .formatted(
                outOfMemory, Memory.advice(2.0 * Runtime.getRuntime().maxMemory()), otherSolver));
  }

  /** Throws any other refusal on. */
  private static String whyNoMinimum(IllegalArgumentException refusal) {
    if (!ForHarness.isNoMinimum(refusal)) {
      throw refusal;
    }
    return String.valueOf(refusal.getMessage());
  }
}
