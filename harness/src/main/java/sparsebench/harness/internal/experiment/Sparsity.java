package sparsebench.harness.internal.experiment;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.simulation.ColumnCounts;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.datagen.internal.simulation.SparseModel;
import sparsebench.harness.internal.experiment.Keys.Range;

/** The keys that make a simulated X sparse, in experiments and in suites. */
public final class Sparsity {
  public static final String DENSITY = "density";
  public static final String COUNTS = "column_counts";

  private Sparsity() {}

  public static boolean isAskedFor(Keys keys) {
    if (!keys.has(DENSITY)) {
      if (keys.has(COUNTS)) {
        throw keys.mistake(COUNTS, "is for a sparse X, so it needs a 'density'");
      }
      return false;
    }
    if (keys.has("rho") && keys.numbers("rho", Range.CORRELATION).stream().anyMatch(r -> r != 0)) {
      throw keys.mistake("rho", "must be 0 beside a 'density': sparse columns are independent");
    }
    return true;
  }

  /** This simulation on a sparse X, if the keys ask for one. */
  public static Optional<SparseModel> model(Keys keys, Simulation simulation) {
    if (!isAskedFor(keys)) {
      return Optional.empty();
    }
    String counts = keys.choice(COUNTS, List.of("uniform", "words")).toUpperCase(Locale.ROOT);
    double density = keys.number(DENSITY, Range.POSITIVE);
    try {
      return Optional.of(new SparseModel(simulation, density, ColumnCounts.valueOf(counts)));
    } catch (DataException e) {
      throw keys.mistake(DENSITY, "is refused: " + e.getMessage());
    }
  }
}
