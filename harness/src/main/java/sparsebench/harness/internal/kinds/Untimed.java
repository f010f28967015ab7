package sparsebench.harness.internal.kinds;

import java.util.List;
import java.util.function.Consumer;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Row;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Tables;
import sparsebench.harness.internal.experiment.Unit;

/** Work that fills tables and times nothing. */
record Untimed(Consumer<Tables> work) implements Prepared {
  static Unit unit(
      String setting, int replicate, Shape shape, double seconds, Consumer<Tables> work) {
    return new Unit(setting, replicate, shape, List.of(), seconds, () -> new Untimed(work));
  }

  @Override
  public void finish(List<Row> trials, Tables tables) {
    work.accept(tables);
  }
}
