package sparsebench.harness.internal.kinds;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.peer.JavaContender;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.peer.PeerResult;
import sparsebench.harness.internal.peer.PeerSession;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.internal.regression.ForHarness;

/**
 * The inexact solver that the paper compares with: glmnet when it is installed, else {@code
 * coordinate-full}.
 */
record Rough(Contender solver, Duration limit) {
  /** The default of glmnet's {@code thresh}. */
  static final double DEFAULT_THRESH = 1e-7;

  static final String STAND_IN = "coordinate-full";

  /** {@code coordinate} only if the others are left out by name, and nothing if it is too. */
  static Optional<Rough> choose(Experiment experiment) {
    Optional<Rough> rough =
        Stream.of("glmnet", STAND_IN, "coordinate")
            .filter(experiment::selected)
            .filter(name -> !experiment.roster().catalogue().own().contains(name))
            .flatMap(name -> experiment.catalogue().find(name).stream())
            .findFirst()
            .map(solver -> new Rough(solver, experiment.timeLimit()));
    // Part of the run's identity, so that installing glmnet midway cannot mix two solvers' rows.
    experiment.keys().resolved().put("rough_solver", rough.map(Rough::name).orElse(""));
    return rough;
  }

  String name() {
    return solver.name();
  }

  /** Changes with the version of an installed glmnet. */
  String identity() {
    return solver instanceof Peer peer ? peer.identity() : name();
  }

  Trial trial(String label, double thresh) {
    return Trial.at(name(), tolerance(thresh)).labelled(label);
  }

  /**
   * glmnet stops when no coordinate's step, squared, exceeds thresh·‖y‖². On a unit column that
   * step is the violation that {@code coordinate} tests, so the square root is a like rule.
   */
  private double tolerance(double thresh) {
    if (solver instanceof Peer) {
      return thresh;
    }
    return name().equals(STAND_IN) ? ForHarness.toleranceFor(thresh) : Math.sqrt(thresh);
  }

  List<PathPoint> solve(Problem problem, double[] lambda1, double thresh) {
    return solveEach(problem, lambda1, List.of(thresh)).get(0);
  }

  /** An untimed path for each value of glmnet's {@code thresh}. Threads may share this. */
  List<List<PathPoint>> solveEach(Problem problem, double[] lambda1, List<Double> threshes) {
    if (solver instanceof JavaContender java) {
      return threshes.stream()
          .map(thresh -> Settings.defaults().withTolerance(tolerance(thresh)))
          .map(settings -> java.solver().solve(problem, lambda1, settings))
          .map(path -> Exact.requireOptimal(name(), path))
          .toList();
    }
    List<List<PathPoint>> paths = new ArrayList<>();
    // A peer is one process.
    synchronized (solver) {
      try (PeerSession session = ((Peer) solver).open(problem, lambda1).repeatable()) {
        for (double thresh : threshes) {
          PeerResult result = session.solveOnce(OptionalDouble.of(thresh), limit);
          if (!result.ok()) {
            throw new IllegalStateException(
                "%s: %s: %s%n%s"
                    .formatted(name(), result.status(), result.message(), result.errorOutput()));
          }
          paths.add(result.path());
        }
      }
    }
    return paths;
  }
}
