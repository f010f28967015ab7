package sparsebench.harness.internal.kinds;

import java.util.List;
import java.util.function.Supplier;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TrialResult;

/** Work that fills tables and times nothing. */
record Untimed(Supplier<List<TableRow>> work) implements Prepared {
  static Unit unit(
      String setting, int replicate, Shape shape, double seconds, Supplier<List<TableRow>> work) {
    return new Unit(setting, replicate, shape, List.of(), seconds, () -> new Untimed(work));
  }

  @Override
  public List<TableRow> finish(List<TrialResult> trials) {
    return work.get();
  }
}
