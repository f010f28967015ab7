package sparsebench.harness.internal.regress;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.DataFiles;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.datagen.internal.simulation.Coefficients;
import sparsebench.datagen.internal.simulation.Correlation;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.datagen.internal.simulation.SparseModel;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.NormKind;
import sparsebench.harness.internal.experiment.Inputs;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.ProblemKeys;
import sparsebench.harness.internal.experiment.Sparsity;
import sparsebench.solvers.Loss;

/** The X and y of a suite's problem: a simulation or a file. */
sealed interface RecipeData {
  int GROUP_SIZE = 5;

  int columnCount();

  boolean isSparse();

  /** New arrays. */
  DataSet draw(long seed);

  /** Sums differ in their last bits between processors, and rounding the scaled data hides that. */
  double round(double value);

  /** The paths of files start in {@code folder}. */
  static RecipeData read(Keys keys, Path folder, NormKind penalty, Loss loss) {
    return keys.has("data") ? Stored.read(keys, folder, loss) : Simulated.read(keys, penalty);
  }

  /** Drawn from the paper's model, or from a sparse one. */
  record Simulated(Simulation simulation, Optional<SparseModel> sparse) implements RecipeData {
    private static final double GRID = 0x1p-14;

    static Simulated read(Keys keys, NormKind penalty) {
      int n = keys.integer("n", 2);
      int p = keys.integer("p", 1);
      int s =
          new ProblemKeys(keys).support(keys.integer("s", 1, Math.max(1, Math.min(n, p) / 4)), p);
      double rho = Sparsity.isAskedFor(keys) ? 0 : keys.number("rho", Keys.Range.CORRELATION);
      Coefficients pattern =
          switch (penalty) {
            case GROUP_LINF -> Coefficients.GROUPED;
            case FUSED -> Coefficients.PIECEWISE;
            case ELASTIC_NET, OSCAR -> Coefficients.SIGNED;
          };
      var simulation =
          new Simulation(n, p, s, rho, Correlation.EQUICORRELATED, pattern, GROUP_SIZE, 0.8);
      return new Simulated(simulation, Sparsity.model(keys, simulation));
    }

    @Override
    public int columnCount() {
      return simulation.p();
    }

    @Override
    public boolean isSparse() {
      return sparse.isPresent();
    }

    @Override
    public DataSet draw(long seed) {
      return sparse.map(m -> m.draw(seed, 0)).orElseGet(() -> simulation.draw(seed, 0)).data();
    }

    @Override
    public double round(double value) {
      return Math.round(value / GRID) * GRID;
    }
  }

  /** Read from a user's file. */
  record Stored(DataSet table) implements RecipeData {
    static Stored read(Keys keys, Path folder, Loss loss) {
      for (String key : List.of("n", "p", "s", "rho", Sparsity.DENSITY, Sparsity.COUNTS)) {
        if (keys.has(key)) {
          throw keys.mistake(key, "is for a simulation, so it cannot stand beside 'data'");
        }
      }
      ReadOptions options =
          new ReadOptions(
              keys.has("response") ? keys.text("response") : null,
              keys.has("response_file") ? Inputs.find(folder, keys, "response_file") : null,
              keys.texts("exclude"),
              ReadOptions.Remedy.REFUSE,
              ReadOptions.Remedy.REFUSE,
              null,
              null);
      Path file = Inputs.find(folder, keys, "data");
      return new Stored(
          DataFiles.read(
              file, LossKind.of(loss).hasClasses ? options.withLabels() : options, note -> {}));
    }

    @Override
    public int columnCount() {
      return table.columnCount();
    }

    @Override
    public boolean isSparse() {
      return table.sparse().isPresent();
    }

    @Override
    public DataSet draw(long seed) {
      return table.copy();
    }

    /** To 21 significant bits, as the file's units are unknown. */
    @Override
    public double round(double value) {
      return Double.longBitsToDouble((Double.doubleToLongBits(value) + (1L << 31)) & (-1L << 32));
    }
  }
}
