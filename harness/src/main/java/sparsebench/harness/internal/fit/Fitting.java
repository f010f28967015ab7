package sparsebench.harness.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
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

/** Solves a regression with its progress shown, and keeps what is solved if memory runs out. */
public final class Fitting {
  private static final int DEFAULT_PENALTIES = 100;

  private final Regression regression;
  private final double[] lambda1;
  private final FitProgress progress;
  private @Nullable CrossValidation scores;
  private @Nullable String outOfMemory;

  /** With no {@code lambda1}, it solves the default path. */
  public Fitting(Regression regression, double[] lambda1, FitProgress progress) {
    this.regression = lambda1.length == 0 ? regression : regression.withLambda1(lambda1);
    this.lambda1 = lambda1;
    this.progress = progress;
  }

  /** Call it before {@link #path}, which may overwrite the data. */
  public void crossValidate(int[] foldOfRow, Solver solver, Settings settings) {
    progress.begin("cross-validating", Arrays.stream(foldOfRow).distinct().count() * penalties());
    PathListener counter =
        new PathListener() {
          @Override
          public void solved(PathPoint point) {
            progress.advance();
          }
        };
    try {
      scores =
          regression.withSolver(solver, settings.withListener(counter)).crossValidate(foldOfRow);
    } catch (OutOfMemoryError e) {
      outOfMemory = "in cross-validation, so no penalty is chosen";
    }
  }

  /** A model for each penalty, or for each that was solved before memory ran out. */
  public List<Model> path() {
    progress.begin("fitting", penalties());
    Map<Double, Model> solved = new TreeMap<>(Comparator.reverseOrder());
    try {
      return regression.fit(
          model -> {
            solved.put(model.point().lambda1(), model);
            progress.advance();
          });
    } catch (OutOfMemoryError e) {
      scores = null;
      outOfMemory =
          "after %s of %s penalties%s"
              .formatted(solved.size(), penalties(), solved.isEmpty() ? "" : ", which are written");
      return lambda1.length == 0
          ? List.copyOf(solved.values())
          : Arrays.stream(lambda1).mapToObj(solved::get).filter(Objects::nonNull).toList();
    }
  }

  private long penalties() {
    return lambda1.length == 0 ? DEFAULT_PENALTIES : Arrays.stream(lambda1).distinct().count();
  }

  /** The scores of the whole {@link #path}, if there are any. */
  public @Nullable CrossValidation scores() {
    return scores;
  }

  /** Where memory ran out, if it did, and the ways out for this problem and solver. */
  public Optional<String> outOfMemory(Problem problem, Solver solver) {
    if (outOfMemory == null) {
      return Optional.empty();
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
}
