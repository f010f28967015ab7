package sparsebench.harness.internal.peer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sparsebench.solvers.Problem;

/** A solver that an experiment can name, whether it runs in a JVM or in a process of its own. */
public sealed interface Contender permits JavaContender, Peer {
  String name();

  /** Whether it ends at machine precision, and so has no tolerance to sweep. */
  boolean exact();

  /** Its own default threshold, where that is one number. */
  OptionalDouble defaultTolerance();

  /** Whether its thresholds are numbers of iterations, so that a larger one is the tighter. */
  default boolean countsIterations() {
    return false;
  }

  /** Thresholds from loose to tight, in the solver's own units; empty for an exact solver. */
  List<Double> sweep();

  /** Whether it gets a sparse X as it is. Otherwise X is expanded for it. */
  boolean takesSparse();

  /** Whether it has said that it takes this problem's loss, with some penalty. */
  boolean understands(Problem problem);

  /** Why it cannot take a problem that it {@link #understands}, or nothing if it can. */
  Optional<String> refusal(Problem problem);
}
