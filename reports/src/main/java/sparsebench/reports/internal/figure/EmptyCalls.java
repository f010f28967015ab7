package sparsebench.reports.internal.figure;

import java.util.Arrays;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;

/** The table that tells a peer's solver from its interpreter. */
final class EmptyCalls {
  private EmptyCalls() {}

  static void add(Section section, ExperimentResults experiment) {
    Grid grid =
        new Grid("Peer", "Build", "Empty call (ms)", "Quickest trial (ms)", "Empty / quickest (%)");
    for (PeerStatus peer : experiment.peers()) {
      double[] seconds =
          experiment.trialsOf(peer.name()).where(TrialResult::ok).numbers(TrialResult::seconds);
      if (peer.emptyCallSeconds() != null && seconds.length > 0) {
        double empty = peer.emptyCallMilliseconds();
        double quickest = 1e3 * Arrays.stream(seconds).min().orElseThrow();
        grid.add(peer.name(), peer.build(), empty, quickest, 100 * empty / quickest);
      }
    }
    if (!grid.rows().isEmpty()) {
      section.summary(
          "empty-calls",
          "What a peer's call costs with nothing to solve",
          "The same call on a tiny problem, at one penalty whose answer is zero. It is part of"
              + " each of the peer's times, and is not taken off them. A peer that loops over"
              + " penalties in its interpreter pays some of it again for each.",
          grid);
    }
  }
}
