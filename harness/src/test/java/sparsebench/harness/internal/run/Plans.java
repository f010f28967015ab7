package sparsebench.harness.internal.run;

import java.util.List;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.harness.internal.experiment.Overrides;

public final class Plans {
  private Plans() {}

  public static Overrides overrides(String scale, String... solvers) {
    return new Overrides(
        scale, null, null, null, List.of(solvers), null, ReadOptions.of(null), n -> {});
  }
}
