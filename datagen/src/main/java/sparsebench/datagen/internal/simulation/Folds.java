package sparsebench.datagen.internal.simulation;

import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import sparsebench.datagen.internal.DataException;

/** Deals rows into the folds of a cross-validation. */
public final class Folds {
  private Folds() {}

  /** Each row's fold, the same on every machine; the folds' sizes differ by at most one. */
  public static int[] deal(int rows, int folds, long seed) {
    if (folds < 2 || folds > rows) {
      throw new DataException(
          "cross-validation needs at least 2 folds and a row for each, not %s for %s rows"
              .formatted(folds, rows));
    }
    int[] foldOfRow = IntStream.range(0, rows).map(i -> i % folds).toArray();
    return ArraySampler.shuffle(Seeds.stream(seed, "folds"), foldOfRow);
  }
}
