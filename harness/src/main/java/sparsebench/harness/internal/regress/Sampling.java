package sparsebench.harness.internal.regress;

import java.util.List;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.timing.ForkPlan;

/**
 * How a suite is timed.
 *
 * @param blocks the total number of blocks, of two pairs of forks each, at each look; ascending
 * @param warmUpSeconds the least that a fork solves before it is timed
 * @param problemSeconds how long a fork times each benchmark
 * @param totalSeconds the time for a comparison, builds aside; may be infinite
 */
record Sampling(
    List<Integer> blocks, double warmUpSeconds, double problemSeconds, double totalSeconds) {

  static Sampling read(Keys keys) {
    return new Sampling(
        keys.has("blocks")
            ? keys.integers("blocks", 1).stream().sorted().toList()
            : List.of(2, 3, 5),
        keys.number("warmup_seconds", Keys.Range.POSITIVE, ForkPlan.WARM_UP_SECONDS),
        keys.number("problem_seconds", Keys.Range.POSITIVE, 0.1),
        keys.number("total_seconds", Keys.Range.POSITIVE, Double.POSITIVE_INFINITY));
  }

  int mostPairs() {
    return pairsAtLook(blocks.size() - 1);
  }

  /** The number of pairs after which a look, counted from 0, is due. */
  int pairsAtLook(int look) {
    return 2 * blocks.get(look);
  }
}
