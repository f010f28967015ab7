package sparsebench.solvers.internal.path;

import java.util.function.DoublePredicate;
import java.util.function.Function;
import sparsebench.solvers.internal.method.ActiveSetLoop;

/**
 * One way to follow a path. A solver has a list of them, and each takes over where the one before
 * has stopped.
 *
 * @param start makes the method and its screen for these penalties, waypoints included
 * @param gradual whether a long fall in λ passes through waypoints
 * @param takes which penalties it is for; it stops before any other
 */
public record Route(
    String name,
    Function<double[], ActiveSetLoop> start,
    boolean gradual,
    Doubt onDoubt,
    DoublePredicate takes) {

  /** What becomes of a point that the certificate leaves in doubt. */
  enum Doubt {
    /** It is reported as it is. */
    KEEP,

    /** It is solved again by {@link Routes#precise}, and the route goes on. */
    RETRY,

    /** The next route takes over there. */
    HAND_OVER
  }

  Route(String name, Doubt onDoubt, Function<double[], ActiveSetLoop> start) {
    this(name, start, false, onDoubt, lambda -> true);
  }

  Route withWaypoints(boolean value) {
    return new Route(name, start, value, onDoubt, takes);
  }

  Route keepingDoubts() {
    return new Route(name, start, gradual, Doubt.KEEP, takes);
  }

  Route aboveZero() {
    return new Route(name, start, gradual, onDoubt, lambda -> lambda > 0);
  }

  /** This route, but for a check that runs before it starts. */
  Route after(Runnable check) {
    Function<double[], ActiveSetLoop> checked =
        lambdas -> {
          check.run();
          return start.apply(lambdas);
        };
    return new Route(name, checked, gradual, onDoubt, takes);
  }
}
