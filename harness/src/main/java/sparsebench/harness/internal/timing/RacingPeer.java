package sparsebench.harness.internal.timing;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.peer.PeerResult;
import sparsebench.harness.internal.peer.PeerSession;
import sparsebench.reports.internal.results.TrialStatus;

/** A peer's trials on one task, each stopped once its solve, and nothing else, is far behind. */
record RacingPeer(Peer peer, Task task, Duration budget, Duration limit) {
  /** Under this n·p·support, even a slow homotopy is done in a few seconds. */
  private static final double LARGE_TASK = 1e9;

  private static final double FIRST_SUPPORT = 40;
  private static final double LONGEST_START = 0.8;
  private static final double LEAST_GROWTH = 1.5;

  PeerResult solve(PeerSession session, OptionalDouble threshold, Cutoff cutoff) {
    if (peer.handsOverIterates() && threshold.isPresent() && task.lambda1().length == 1) {
      return advance(session, threshold, cutoff);
    } else if (task.paperRules()) {
      // This is quadrupen, whose compiled code reads the clock itself, and the paper averages
      // single calls.
      return session.solveOnce(threshold, limit);
    } else if (cutoff.isNone()) {
      return session.solve(threshold, budget, limit);
    }
    if (!session.isLoaded()) {
      warmUp();
      Optional<PeerResult> early = peer.exact() ? behindEarly(cutoff) : Optional.empty();
      if (early.isPresent()) {
        return early.get();
      }
    }
    PeerResult first = session.solveOnce(threshold, limit, cutoff.firstCallSeconds());
    boolean repeat =
        first.ok() && cutoff.repeats().wanted(Cutoff.leastSeconds(first.seconds()), first.path());
    return repeat ? session.solve(threshold, budget, limit) : first;
  }

  /** The one run is timed once, so a first iteration beforehand pays for what is cold. */
  private PeerResult advance(PeerSession session, OptionalDouble count, Cutoff cutoff) {
    if (!session.isLoaded()) {
      warmUp();
      PeerResult first = session.solveOnce(OptionalDouble.of(1), limit, cutoff.firstCallSeconds());
      if (!first.ok()) {
        return first;
      }
    }
    return session.advance(count, limit, cutoff.firstCallSeconds());
  }

  /**
   * A peer may compile at its first call. If a miniature makes it fail, that is not held against
   * it.
   */
  private void warmUp() {
    PackedTask small = PackedTask.of(task).miniature(20, 30);
    peer.open(small.problem(), small.lambda1()).solveOnce(OptionalDouble.empty(), limit);
  }

  /**
   * An exact peer's adapter may walk the whole path to size its buffers, which can take minutes and
   * proves nothing. So it first solves ever longer starts of the path: to be behind on one of those
   * is to be behind on the whole.
   */
  private Optional<PeerResult> behindEarly(Cutoff cutoff) {
    int largest = task.largestSupport();
    double cells = (double) task.problem().columnCount() * task.problem().response().length;
    double allowed = cutoff.firstCallSeconds();
    double support = FIRST_SUPPORT;
    while (cells * largest > LARGE_TASK && support < LONGEST_START * largest) {
      PeerResult start =
          peer.open(task.problem(), start(support))
              .solveOnce(OptionalDouble.empty(), limit, allowed);
      if (!start.ok()) {
        return Optional.of(start).filter(result -> result.status() == TrialStatus.BEHIND);
      }
      // Aims at about twice the cutoff, taking time to grow with the square of the support.
      support *= LEAST_GROWTH * Math.sqrt(allowed / start.seconds());
    }
    return Optional.empty();
  }

  /** The penalties until about so many coefficients are non-zero. */
  private double[] start(double support) {
    double[] lambda1 = task.lambda1();
    int[] supports = task.optimum().supports();
    if (lambda1.length == 1) {
      double largest = task.problem().lambdaMax();
      return new double[] {largest * Math.pow(lambda1[0] / largest, support / supports[0])};
    }
    long before = Arrays.stream(supports).takeWhile(count -> count < support).count();
    return Arrays.copyOf(lambda1, (int) before + 1);
  }
}
