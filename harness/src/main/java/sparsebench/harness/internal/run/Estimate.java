package sparsebench.harness.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.store.Shard;

/** Guesses how long work will take, from sizes alone. Progress corrects it as the run goes. */
public final class Estimate {
  /** Starting a fork and warming it up. */
  static final double FORK_SECONDS = 5;

  static final double MACHINE_SECONDS = 6;

  /** A race stops a peer at 50 times {@code quadratic}'s time, which is well under the guess. */
  private static final double RACE_SLOWDOWN = 20;

  private static final double FIELD_TRIAL_SECONDS = 4;

  private static final double USUAL_LAST_COUNT = 3000;
  private static final double USUAL_LAST_TOLERANCE = 1e-12;

  /** The machine's speed drifts, so all solvers of a problem are timed within about this long. */
  private static final double TURN_SECONDS = 120;

  // A long plan keeps its forks for several turns, as each takes seconds to compile. It still has
  // several forks of a solver, since one may happen to compile badly.
  private static final double MOST_BATCH_SECONDS = 600;
  private static final int LEAST_BATCHES = 8;

  private static final double BATCH_BYTES = Math.min(128e6, Runtime.getRuntime().maxMemory() / 8.0);

  private Estimate() {}

  static double of(Plan plan) {
    Experiment experiment = plan.experiment();
    boolean machine = Kinds.named(experiment.kind()).measuresMachine() && plan.trials() > 0;
    double seconds = machine ? MACHINE_SECONDS : 0;
    for (List<Unit> batch : batches(plan)) {
      seconds += batch.stream().mapToDouble(unit -> of(experiment, unit)).sum();
      seconds += FORK_SECONDS * solvers(batch).size();
    }
    return seconds;
  }

  /** Groups units to share forks, while their data fits in memory and they end reasonably soon. */
  static List<List<Unit>> batches(Plan plan) {
    List<List<Unit>> batches = new ArrayList<>();
    double whole = plan.units().stream().mapToDouble(unit -> of(plan.experiment(), unit)).sum();
    double longest = Math.max(TURN_SECONDS, Math.min(whole / LEAST_BATCHES, MOST_BATCH_SECONDS));
    double seconds = 0;
    double bytes = 0;
    Unit last = null;
    for (Unit unit : plan.units()) {
      double cost = of(plan.experiment(), unit);
      seconds += cost;
      bytes += last != null && shareData(plan, last, unit) ? 0 : unit.shape().bytes();
      last = unit;
      if (batches.isEmpty()
          || unit.trials().isEmpty()
          || seconds > longest
          || bytes > BATCH_BYTES) {
        batches.add(new ArrayList<>());
        seconds = cost;
        bytes = unit.shape().bytes();
      }
      batches.get(batches.size() - 1).add(unit);
    }
    return batches;
  }

  /** Figure 6 solves each draw at all its values of λ₂ in a row. */
  private static boolean shareData(Plan plan, Unit one, Unit next) {
    return plan.experiment().kind().equals("speed-ratio")
        && one.replicate() == next.replicate()
        && one.shape().equals(next.shape());
  }

  /** How many of these units a solver is timed on, before the next solver's turn. */
  static int turn(Experiment experiment, List<Unit> batch) {
    double seconds = batch.stream().mapToDouble(unit -> of(experiment, unit)).sum();
    return (int) Math.ceil(batch.size() / Math.max(1, Math.ceil(seconds / TURN_SECONDS)));
  }

  static List<String> solvers(List<Unit> units) {
    return units.stream().flatMap(u -> u.trials().stream()).map(Trial::solver).distinct().toList();
  }

  static double of(Experiment experiment, Unit unit) {
    return unit.untimedSeconds()
        + unit.trials().stream().mapToDouble(trial -> of(experiment, unit.shape(), trial)).sum();
  }

  static double of(Experiment experiment, Shape shape, Trial trial) {
    double exactPath = 1e-4 + 1e-10 * shape.pathWork();
    Contender solver = experiment.roster().contender(trial.solver());
    double solve = exactPath * slowdown(solver, trial);
    if (experiment.kind().equals("race")) {
      solve = Math.min(solve, RACE_SLOWDOWN * exactPath);
    } else if (experiment.kind().equals("field")) {
      // Most thresholds of a sweep turn out not to be needed, and most peers are stopped early.
      return trial.tolerance().isPresent()
          ? 0.08
          : 1.5 + Math.min(10 * exactPath, FIELD_TRIAL_SECONDS);
    } else if (experiment.kind().equals("study")) {
      return ofStudy(experiment, solver, trial, exactPath);
    } else if (experiment.kind().equals("accuracy-cpu")
        && trial.isTighterThan(solver.sweep().stream().findFirst().orElse(Double.NaN))
        && solve > 3 * edge(experiment, exactPath)) {
      // A sweep that is cut has one step past its edge, and a step seldom takes three times the
      // last.
      return 0;
    }
    double budget = experiment.timeBudget().toNanos() / 1e9;
    double least = solver instanceof Peer ? Math.max(0.2, 1.3 * budget) : 1.3 * budget;
    double referee = 0.005 + exactPath;
    return referee + Math.min(least + solve, least + experiment.timeLimit().toSeconds());
  }

  /** The time after which a sweep is cut; infinite if none is. */
  private static double edge(Experiment experiment, double exactPath) {
    JsonNode keys = experiment.keys().resolved();
    return Math.min(
        keys.path("stop_seconds").asDouble(Double.POSITIVE_INFINITY),
        exactPath * keys.path("stop_ratio").asDouble(Double.POSITIVE_INFINITY));
  }

  /** A sweep seldom needs its tightest steps, and one run gives all of a solver's iterates. */
  private static double ofStudy(
      Experiment experiment, Contender solver, Trial trial, double exactPath) {
    if (trial.isTighterThan(solver.countsIterations() ? USUAL_LAST_COUNT : USUAL_LAST_TOLERANCE)) {
      return 0;
    }
    boolean once = solver instanceof Peer peer && peer.handsOverIterates();
    return Math.min(exactPath, 1) + (once ? 0.01 : 1.3 * experiment.timeBudget().toNanos() / 1e9);
  }

  /** Time as a multiple of {@code quadratic}'s. */
  private static double slowdown(Contender solver, Trial trial) {
    if (solver.exact() && trial.tolerance().isEmpty()) {
      return switch (solver.name()) {
        case "quadratic" -> 1;
        case "r-lars" -> 70;
        case "quadrupen" -> 12;
        default -> 6;
      };
    }
    double tolerance = trial.tolerance().orElse(solver.defaultTolerance().orElse(1e-6));
    double digits = Math.max(1, -Math.log10(tolerance));
    return switch (solver.name()) {
      case "quadratic" -> 1;
      case "glmnet" -> 3 + Math.min(Math.pow(2.5, digits - 7), 60 * digits);
      case "coordinate-full" -> 3 + Math.pow(2.5, 2 * digits - 5);
      case "proximal-plain", "coordinate-plain" -> 5 * digits * digits;
      case "proximal-full" -> 10 * digits * digits;
      case "spams-fista" -> 50 * digits;
      case "quadrupen[coordinate]", "quadrupen[proximal]" -> 1000;
      default -> digits * digits;
    };
  }

  /** The trials, the problems and the time, in words. */
  public static String workload(List<Plan> plans) {
    return "%s trials on %s problems, about %s"
        .formatted(
            plans.stream().mapToInt(Plan::trials).sum(),
            plans.stream().mapToInt(plan -> plan.units().size()).sum(),
            inWords(plans.stream().mapToDouble(Estimate::of).sum()));
  }

  public static String timeInJobs(List<Plan> plans, int jobs) {
    return "about "
        + inWords(Plan.shard(plans, new Shard(1, jobs)).stream().mapToDouble(Estimate::of).sum());
  }

  /** A time in words, no more precise than a guess deserves. */
  static String inWords(double seconds) {
    if (seconds < 100) {
      return Math.max(1, Math.round(seconds)) + " s";
    } else if (seconds < 6000) {
      return Math.round(seconds / 60) + " min";
    }
    boolean days = seconds > 48 * 3600;
    return String.format(
        Locale.ROOT, days ? "%.1f days" : "%.1f h", seconds / (days ? 86400 : 3600));
  }
}
