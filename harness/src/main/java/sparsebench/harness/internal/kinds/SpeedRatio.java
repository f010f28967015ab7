package sparsebench.harness.internal.kinds;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.experiment.Definition;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Optimum;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Catalogue;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.peer.JavaContender;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.PathSteps;
import sparsebench.reports.internal.results.TableRow.PathTimes;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.SpeedRatios;
import sparsebench.reports.internal.table.SpeedRatios.Situation;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.LambdaGrid;

/** Figure 6: the time to reach each (λ₁, λ₂), with all solvers under the paper's rules. */
public final class SpeedRatio implements Kind {
  private static final String AUTHORS = "quadrupen";
  private static final List<String> TUNED = List.of("proximal", "coordinate");

  @Override
  public String name() {
    return "speed-ratio";
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Keys keys = experiment.keys();
    double tau = keys.number("tau", Range.POSITIVE, 0.01);
    int authorsReplicates = keys.integer("quadrupen_replicates", 0, 0);
    List<Trial> trials = trials(experiment, tau, authorsReplicates > 0);
    Lambda1Path path = Lambda1Path.geometric(keys);
    double[] ridges = ridges(keys);
    List<DataSource> sources = DataSource.simulated(experiment, keys);
    List<Trial> authors =
        authorsReplicates == 0 ? List.of() : authorsTrials(experiment, tau, authorsReplicates);
    boolean packed =
        keys.has("path_times")
            && keys.choice("path_times", List.of("rows", "packed")).equals("packed");
    List<String> spared =
        experiment.roster().keepsToTheFigure()
            ? TUNED.stream().filter(name -> !experiment.roster().isNamed(name)).toList()
            : List.of();
    if (!spared.isEmpty()) {
      experiment.leaveOut(
          "Unless they are named, our tuned solvers run only at " + Situation.PAPER + ".");
    }
    LastDraw draws = new LastDraw();
    List<Unit> units = new ArrayList<>();
    int replicates = experiment.replicatesOf((long) sources.size() * ridges.length);
    for (int replicate = 1; replicate <= replicates; replicate++) {
      for (DataSource source : sources) {
        List<Trial> possible = new ArrayList<>(source.possible(experiment, trials));
        Shape shape = source.shape();
        if (!new Situation(shape.p(), shape.n(), shape.s()).equals(Situation.PAPER)) {
          possible.removeIf(trial -> spared.contains(trial.solver()));
        } else if (replicate <= authorsReplicates) {
          possible.addAll(authors);
        }
        for (double lambda2 : trials.isEmpty() && possible.isEmpty() ? new double[0] : ridges) {
          String setting = source.setting() + "-ridge" + DataSource.plain(lambda2);
          int number = replicate;
          Function<Optional<Optimum>, Prepared> prepare =
              known -> {
                Problem problem = draws.of(source, number).withLambda2(lambda2);
                return new Column(
                    path.task(problem, known).underPaperRules(),
                    path,
                    setting,
                    number,
                    shape,
                    packed);
              };
          var definition =
              new Definition(
                  source.identity() + path + lambda2, packed ? "packed" : "", path.fraction());
          units.add(new Unit(setting, replicate, shape, definition, possible, 0.003, prepare));
        }
      }
    }
    return units;
  }

  @Override
  public boolean areAllOfATrial(List<TableRow> rows, Experiment experiment) {
    int penalties = Lambda1Path.geometric(experiment.keys()).count();
    return rows.stream()
        .flatMap(row -> PathTimes.in(row).stream())
        .anyMatch(times -> times.seconds().length == penalties);
  }

  private static List<Trial> trials(Experiment experiment, double tau, boolean withAuthors) {
    List<Trial> trials = new ArrayList<>();
    List<String> usual = new ArrayList<>(List.of("quadratic"));
    usual.addAll(TUNED);
    usual.addAll(Catalogue.PLAIN);
    for (Contender solver : experiment.roster().solvers(usual, false)) {
      if (solver instanceof JavaContender) {
        trials.add(Trial.at(solver.name(), tau));
      } else if (!(withAuthors && solver.name().equals(AUTHORS))) {
        experiment.leaveOut(solver.name() + " cannot be timed at each penalty.");
      }
    }
    return trials;
  }

  /** The paper's own three methods, which are slow, and so run only on the maps that it draws. */
  private static List<Trial> authorsTrials(Experiment experiment, double tau, int replicates) {
    Roster roster = experiment.roster();
    if (!experiment.selected(AUTHORS)
        || SpeedRatios.AUTHORS.parallelStream()
            .map(roster.catalogue()::find)
            .anyMatch(Optional::isEmpty)) {
      return List.of();
    }
    experiment.leaveOut(
        "quadrupen runs only at "
            + Situation.PAPER
            + ", in up to "
            + Numbers.count(replicates, "replicate")
            + ".");
    return SpeedRatios.AUTHORS.stream().map(name -> Trial.at(name, tau)).toList();
  }

  /** Rounded, so that a problem's id is short and the same on every JVM. */
  private static double[] ridges(Keys keys) {
    double least = keys.number("lambda2_min", Range.POSITIVE, 0.001);
    double most = keys.number("lambda2_max", Range.POSITIVE, 10);
    if (least > most) {
      throw keys.mistake("lambda2_min", "must not be above lambda2_max = " + most);
    }
    int count = keys.integer("lambda2_count", 1, 50);
    return Arrays.stream(LambdaGrid.geometric(most, least / most, count))
        .map(value -> new BigDecimal(value, new MathContext(6)).doubleValue())
        .distinct()
        .toArray();
  }

  /** Keeps the latest data, which the next values of λ₂ will ask for again. */
  private static final class LastDraw {
    private String key = "";
    private @Nullable Problem problem;

    Problem of(DataSource source, int replicate) {
      String wanted = Unit.problem(source.setting(), replicate);
      if (problem == null || !key.equals(wanted)) {
        problem = source.draw().apply(replicate);
        key = wanted;
      }
      return problem;
    }
  }

  /** One λ₂: a column of the heat map. */
  private record Column(
      Task solved, Lambda1Path path, String setting, int replicate, Shape shape, boolean packed)
      implements Prepared {
    @Override
    public Optional<Task> task() {
      return Optional.of(solved);
    }

    @Override
    public List<TableRow> afterTrial(Trial trial, Timing timing) {
      var times =
          new PathTimes(
              Unit.problem(setting, replicate),
              setting,
              replicate,
              shape.n(),
              shape.p(),
              shape.s(),
              shape.rho(),
              solved.problem().lambda2(),
              trial.solver(),
              floats(LambdaGrid.geometric(1, path.fraction(), path.count())),
              floats(timing.pathSeconds()));
      return List.of(packed ? PathSteps.of(times) : times);
    }

    private static float[] floats(double[] values) {
      float[] floats = new float[values.length];
      IntStream.range(0, values.length).forEach(k -> floats[k] = (float) values[k]);
      return floats;
    }
  }
}
