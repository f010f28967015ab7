package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.simulation.Sample;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.harness.internal.experiment.Definition;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.PathErrors;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.LambdaGrid;
import sparsebench.solvers.internal.regression.Standardization;

/** Figure 8 and Table 1: what a solver's precision does to prediction, selection and time. */
public final class Support implements Kind {
  private static final List<String> PRECISIONS = List.of("low", "medium", "high");
  private static final int TEST_ROWS_PER_TRAINING_ROW = 10;

  /** The paper's authors' own package, which Table 1 times. */
  private static final String AUTHORS = "quadrupen";

  /** {@code threshes} holds glmnet's {@code thresh} for each precision. */
  private record Design(
      long seed,
      int penalties,
      double smallestFraction,
      Optional<Rough> rough,
      List<Double> threshes,
      boolean withAuthors) {

    Definition definition(Simulation model) {
      String problem = List.of(model, seed, penalties, smallestFraction).toString();
      return new Definition(
          problem, rough.map(Rough::identity).orElse("") + threshes, smallestFraction);
    }

    List<Trial> trials() {
      List<Trial> trials = new ArrayList<>(List.of(Trial.atDefaults(Exact.NAME)));
      if (withAuthors) {
        trials.add(Trial.atDefaults(AUTHORS));
      }
      for (int k = 0; k < PRECISIONS.size() && rough.isPresent(); k++) {
        trials.add(rough.get().trial(PRECISIONS.get(k), threshes.get(k)));
      }
      return trials;
    }
  }

  @Override
  public String name() {
    return "support";
  }

  @Override
  public List<String> unusedKeys() {
    return List.of("plugins", "external", "parameters");
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Keys keys = experiment.keys();
    List<Simulation> models = Size.rowCounts(keys).stream().map(n -> Models.read(keys, n)).toList();
    int timed = keys.integer("timed_replicates", 0, experiment.replicates());
    Design design =
        new Design(
            experiment.seed(),
            keys.integer("lambda1_count", 2),
            keys.number("lambda1_fraction", Range.FRACTION),
            Rough.choose(experiment),
            readThreshes(keys),
            experiment.selected(AUTHORS) && experiment.catalogue().find(AUTHORS).isPresent());
    List<Unit> units = new ArrayList<>();
    int replicates = experiment.replicatesOf(models.size());
    for (int k = 1; k <= replicates; k++) {
      int replicate = k;
      for (Simulation model : models) {
        units.add(
            new Unit(
                Models.setting(model),
                replicate,
                Models.shape(model),
                design.definition(model),
                replicate <= timed ? design.trials() : List.of(),
                1e-5 * model.n() * model.p(),
                known -> new Replicate(design, model, replicate)));
      }
    }
    return units;
  }

  private static List<Double> readThreshes(Keys keys) {
    List<Double> values = keys.numbers("thresh", Range.FRACTION);
    if (values.size() != 3 || values.get(0) < values.get(1) || values.get(1) < values.get(2)) {
      throw keys.mistake("thresh", "needs three falling values: low, medium and high precision");
    }
    return values;
  }

  /** The share of the coefficients that are zero in just one of the two. */
  static double supportError(double[] beta, double[] truth) {
    return IntStream.range(0, beta.length).filter(j -> (beta[j] == 0) != (truth[j] == 0)).count()
        / (double) beta.length;
  }

  private static final class Replicate implements Prepared {
    private final Design design;
    private final Simulation model;
    private final int replicate;
    private final double[] truth;
    private final DataSet test;
    private final Standardization scaling;
    private final Problem problem;
    private final double[] fractions;
    private final double[] lambda1;

    Replicate(Design design, Simulation model, int replicate) {
      this.design = design;
      this.model = model;
      this.replicate = replicate;
      Sample sample = model.draw(design.seed(), replicate);
      truth = sample.beta();
      test = model.testSet(design.seed(), replicate, TEST_ROWS_PER_TRAINING_ROW * model.n());
      scaling = Scaled.inPlace(sample.data());
      problem = scaling.problem();
      fractions = LambdaGrid.geometric(1, design.smallestFraction(), design.penalties());
      double lambdaMax = problem.lambdaMax();
      lambda1 = Arrays.stream(fractions).map(fraction -> fraction * lambdaMax).toArray();
    }

    @Override
    public Optional<Task> task() {
      List<PathPoint> reference = Solvers.named("lars").solve(problem, lambda1);
      return Optional.of(Task.of(problem, lambda1, Exact.requireOptimal("lars", reference)));
    }

    /**
     * Curves come from solves of their own, so that they can use more replicates than are timed.
     */
    @Override
    public List<TableRow> finish(List<TrialResult> trials) {
      List<TableRow> rows = new ArrayList<>();
      rows.add(errors(Exact.NAME, "exact", Exact.solve(problem, lambda1)));
      if (design.rough().isPresent()) {
        Rough rough = design.rough().get();
        List<List<PathPoint>> paths = rough.solveEach(problem, lambda1, design.threshes());
        for (int k = 0; k < paths.size(); k++) {
          rows.add(errors(rough.name(), PRECISIONS.get(k), paths.get(k)));
        }
      }
      return rows;
    }

    private double meanSquaredError(PathPoint point, Problem heldOut) {
      double[] y = heldOut.response();
      double[] fitted = scaling.back().of(point).centredPredictions(heldOut);
      return IntStream.range(0, y.length)
              .mapToDouble(i -> Math.pow(y[i] - scaling.back().responseMean() - fitted[i], 2))
              .sum()
          / y.length;
    }

    private PathErrors errors(String solver, String label, List<PathPoint> path) {
      Problem heldOut = Problem.ofColumns(test.columns(), test.response());
      double[] testErrors =
          path.stream().mapToDouble(point -> meanSquaredError(point, heldOut)).toArray();
      double[] supportErrors =
          path.stream().mapToDouble(point -> supportError(point.coefficients(), truth)).toArray();
      return new PathErrors(
          replicate, model.n(), model.p(), solver, label, fractions, testErrors, supportErrors);
    }
  }
}
