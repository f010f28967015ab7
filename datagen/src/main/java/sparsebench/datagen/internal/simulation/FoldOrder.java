package sparsebench.datagen.internal.simulation;

import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/** The order in which a command's seed deals rows into folds. Users' saved choices depend on it. */
public final class FoldOrder {
  private FoldOrder() {}

  /** The numbers from 0 to below {@code count}, shuffled alike on every machine. */
  public static int[] of(int count, long seed) {
    return ArraySampler.shuffle(Seeds.stream(seed, "folds"), IntStream.range(0, count).toArray());
  }
}
