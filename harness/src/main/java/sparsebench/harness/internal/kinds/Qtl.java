package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.simulation.FoldOrder;
import sparsebench.datagen.internal.simulation.SnpPanel;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.DataFile;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.referee.SmoothPart;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.HeldOutError;
import sparsebench.reports.internal.results.TableRow.SelectedMarker;
import sparsebench.solvers.CrossValidation;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Regression;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.internal.regression.LambdaGrid;
import sparsebench.solvers.internal.regression.RandomFolds;

/** Figure 5: the markers that an exact and a rough solver select, at a leave-one-out penalty. */
public final class Qtl implements Kind {
  private static final int GLMNET_PENALTIES = 100;
  private static final int FEWEST_LINES = 3;

  /** The paper has one panel. Further ones only give its claim an interval, and must be cheap. */
  private static final int FOLDS_OF_LATER_PANELS = 5;

  @Override
  public String name() {
    return "qtl";
  }

  @Override
  public List<String> unusedKeys() {
    return List.of("plugins", "external", "parameters", "time_budget");
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Keys keys = experiment.keys();
    int n = lines(keys);
    int p = keys.integer("p", 1, SnpPanel.PAPER_MARKERS);
    boolean roughChooses = keys.choice("choose_with", List.of("exact", "rough")).equals("rough");
    Optional<Rough> rough = Rough.choose(experiment);
    Design design =
        new Design(
            experiment.seed(),
            keys.integer("lambda1_count", 2),
            keys.number("lambda1_fraction", Range.FRACTION),
            rough,
            rough.filter(any -> roughChooses));
    if (design.penalties() < GLMNET_PENALTIES) {
      experiment.leaveOut(
          "Leave-one-out tries " + design.penalties() + " penalties, where glmnet tries 100.");
    }
    if (design.chooser().isEmpty()) {
      experiment.leaveOut("The exact solver chooses the penalty; in the paper the rough one does.");
    }
    Optional<DataFile> file = experiment.data();
    if (file.isPresent()) {
      DataSet table = file.get().table();
      if (table.sparse().isPresent()
          && !Memory.holdsTable(table.rowCount(), 3L * table.columnCount())) {
        experiment.leaveOut("qtl takes only a dense X, and three copies do not fit in memory.");
        return List.of();
      }
      requireSignal(file.get().name(), table);
      Shape shape = file.get().shape();
      return List.of(design.unit(shape.data(), 1, shape, experiment.settings(), () -> table));
    }
    Shape shape = Shape.simulated(n, p, -1, Double.NaN);
    String setting = "simulated-p" + p + "-n" + n;
    return IntStream.rangeClosed(1, experiment.replicatesOf(1))
        .mapToObj(
            k ->
                design.unit(
                    setting,
                    k,
                    shape,
                    experiment.settings(),
                    () -> SnpPanel.draw(n, p, experiment.seed(), k).data()))
        .toList();
  }

  private static int lines(Keys keys) {
    if (keys.has(Size.S_OVER_P)) {
      throw keys.mistake(Size.S_OVER_P, "is not for qtl, whose panel has its own causal markers");
    }
    if (!keys.has(Size.P_OVER_N)) {
      return keys.integer("n", FEWEST_LINES, SnpPanel.PAPER_LINES);
    }
    int n = Size.rowCount(keys);
    if (n < FEWEST_LINES) {
      throw keys.mistake(Size.P_OVER_N, "makes n less than " + FEWEST_LINES);
    }
    return n;
  }

  private static void requireSignal(String name, DataSet table) {
    if (table.rowCount() < FEWEST_LINES) {
      throw new UsageException(name + ": leave-one-out in qtl needs at least 3 rows");
    }
    if (!varies(table.response()) || Arrays.stream(table.columns()).noneMatch(Qtl::varies)) {
      throw new UsageException(name + ": qtl needs a response and a column that are not constant");
    }
  }

  private static boolean varies(double[] values) {
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }

  /** {@code chooser} does the cross-validation, or the exact solver does if there is none. */
  private record Design(
      long seed,
      int penalties,
      double smallestFraction,
      Optional<Rough> rough,
      Optional<Rough> chooser) {

    Unit unit(String setting, int replicate, Shape shape, String facts, Supplier<DataSet> data) {
      Memory.requireTable("qtl, with three copies of its panel,", shape.n(), 3L * shape.p());
      int folds = replicate == 1 ? shape.n() : Math.min(shape.n(), FOLDS_OF_LATER_PANELS);
      double seconds = (folds + 3) * shape.bytes() * (chooser.isPresent() ? 2.5e-8 : 2e-9);
      return Unit.untimed(
          setting,
          replicate,
          shape,
          facts + rough.map(Rough::identity).orElse(""),
          seconds,
          () -> tabulate(new Panel(shape.data(), replicate, data.get()), folds));
    }

    private List<TableRow> tabulate(Panel panel, int folds) {
      List<TableRow> rows = new ArrayList<>();
      Problem problem = Scaled.inPlace(panel.data().copy()).problem();
      double[] grid = LambdaGrid.geometric(problem.lambdaMax(), smallestFraction, penalties);
      int chosen = crossValidate(panel, folds, grid, rows);
      // A rough solver is more accurate after warm starts, so both follow the grid down.
      double[] lambda1 = Arrays.copyOf(grid, chosen + 1);
      rows.addAll(
          panel.markers(Exact.NAME, "exact", problem, Exact.solve(problem, lambda1).get(chosen)));
      if (rough.isPresent()) {
        PathPoint point = rough.get().solve(problem, lambda1, Rough.DEFAULT_THRESH).get(chosen);
        rows.addAll(panel.markers(rough.get().name(), "rough", problem, point));
      }
      return rows;
    }

    private int[] deal(Problem problem, int folds) {
      try {
        return new RandomFolds(problem, rows -> FoldOrder.of(rows, seed)).dealRows(folds);
      } catch (IllegalArgumentException e) {
        throw new UsageException(String.valueOf(e.getMessage()), e);
      }
    }

    private int crossValidate(Panel panel, int folds, double[] grid, List<TableRow> rows) {
      DataSet data = panel.data();
      Problem problem = Problem.ofColumns(data.columns(), data.response());
      CrossValidation scores =
          Regression.of(problem)
              .withSolver(new FoldSolver(chooser), Settings.defaults())
              .withLambda1(grid)
              .crossValidate(deal(problem, folds));
      int chosen = scores.best();
      for (int k = 0; k < grid.length; k++) {
        rows.add(
            new HeldOutError(
                panel.file(),
                panel.file().isEmpty(),
                panel.replicate(),
                folds,
                new FoldSolver(chooser).name(),
                grid[k],
                scores.error(k),
                scores.standardError(k),
                k == chosen));
      }
      return chosen;
    }
  }

  /** The rough solver at its default threshold, or else the exact one. */
  private record FoldSolver(Optional<Rough> rough) implements Solver {
    @Override
    public String name() {
      return rough.map(Rough::name).orElse(Exact.NAME);
    }

    @Override
    public List<PathPoint> solve(Problem fold, double[] lambda1, Settings unused) {
      return rough
          .map(solver -> solver.solve(fold, lambda1, Rough.DEFAULT_THRESH))
          .orElseGet(() -> Exact.solve(fold, lambda1));
    }
  }

  /** Which of the selected markers repeat one before them. */
  static boolean[] copies(Problem scaled, int[] selected) {
    double[][] x = scaled.columns();
    boolean[] copies = new boolean[selected.length];
    for (int k = 0; k < selected.length; k++) {
      double[] column = x[selected[k]];
      copies[k] = Arrays.stream(selected, 0, k).anyMatch(j -> areCopies(column, x[j]));
    }
    return copies;
  }

  /** Of two unit columns. Swapping a marker's alleles changes only its sign, and its rounding. */
  private static boolean areCopies(double[] a, double[] b) {
    double correlation = 0;
    for (int i = 0; i < a.length; i++) {
      correlation += a[i] * b[i];
    }
    return Math.abs(correlation) > 1 - 1e-10;
  }

  /** {@code file} is empty for a simulated panel. */
  private record Panel(String file, int replicate, DataSet data) {
    List<TableRow> markers(String solver, String role, Problem problem, PathPoint point) {
      SmoothPart fit = SmoothPart.of(problem, new double[][] {point.coefficients()}).get(0);
      List<TableRow> rows = new ArrayList<>();
      boolean[] copies = copies(problem, point.support());
      for (int j : point.support()) {
        boolean copy = copies[rows.size()];
        double derivative = Math.abs(Math.abs(fit.correlation()[j]) - point.lambda1());
        String name = data.names().get(j);
        rows.add(
            new SelectedMarker(
                file,
                file.isEmpty(),
                replicate,
                solver,
                role,
                name,
                fit.beta()[j],
                derivative,
                copy));
      }
      return rows;
    }
  }
}
