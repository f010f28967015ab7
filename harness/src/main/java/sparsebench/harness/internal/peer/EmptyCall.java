package sparsebench.harness.internal.peer;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

/** Times a call that has nothing to solve: what is left is the interpreter and the wrapper. */
public final class EmptyCall {
  private static final int ROWS = 8;
  private static final int COLUMNS = 4;
  private static final Duration BUDGET = Duration.ofMillis(200);
  private static final Duration LIMIT = Duration.ofSeconds(10);

  private EmptyCall() {}

  /** Seconds, on the first penalty and loss that the peer takes; nothing if the peer fails. */
  public static Optional<Double> seconds(Peer peer) {
    return Stream.of(
            Penalty.elasticNet(),
            Penalty.oscar(1),
            Penalty.fused(1),
            Penalty.groupLinf(IntStream.range(0, COLUMNS).map(j -> j / 2).toArray()))
        .flatMap(penalty -> tinyProblems().map(problem -> problem.withPenalty(penalty)))
        .filter(problem -> peer.refusal(problem).isEmpty())
        .findFirst()
        .flatMap(problem -> seconds(peer, problem));
  }

  private static Optional<Double> seconds(Peer peer, Problem problem) {
    // A little above lambda max, so that rounding lets no column in.
    try (PeerSession session = peer.open(problem, new double[] {1.01 * problem.lambdaMax()})) {
      OptionalDouble least =
          peer.countsIterations() ? OptionalDouble.of(1) : OptionalDouble.empty();
      PeerResult result = session.solve(least, BUDGET, LIMIT);
      return result.ok() ? Optional.of(result.seconds()) : Optional.empty();
    }
  }

  private static Stream<Problem> tinyProblems() {
    double[][] columns = new double[COLUMNS][];
    Arrays.setAll(columns, j -> wave(j + 1));
    double[] labels = IntStream.range(0, ROWS).mapToDouble(i -> i % 2).toArray();
    return Stream.of(
        Problem.ofColumns(columns, wave(0.5)),
        Problem.ofColumns(columns, labels).withLoss(Loss.LOGISTIC));
  }

  private static double[] wave(double frequency) {
    return IntStream.rangeClosed(1, ROWS).mapToDouble(i -> Math.sin(frequency * i)).toArray();
  }
}
