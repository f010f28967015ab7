package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataException;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Row;
import sparsebench.harness.internal.experiment.Tables;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.timing.Forks.Peak;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Work;

/** A unit on its way through a run: prepared, its trials scored and stored, and then closed. */
final class UnitRun {
  private final Experiment experiment;
  private final Unit unit;
  private final RunFolder folder;
  private final List<Row> rows;
  private @Nullable Prepared prepared;
  private @Nullable Scorer scorer;
  private String failure = "";

  /** {@code earlier} has the rows of the trials that are stored already. */
  UnitRun(Experiment experiment, Unit unit, RunFolder folder, List<Row> earlier) {
    this.experiment = experiment;
    this.unit = unit;
    this.folder = folder;
    this.rows = new ArrayList<>(earlier);
  }

  Unit unit() {
    return unit;
  }

  /** The task to time, if there is any. When it cannot be made, each trial gets a row saying so. */
  Optional<Task> prepare() throws IOException {
    guarded(
        tables -> {
          Prepared ready = unit.prepare().get();
          scorer = unit.trials().isEmpty() ? null : new Scorer(ready.task().orElseThrow());
          prepared = ready;
        });
    if (prepared != null) {
      return unit.trials().isEmpty() ? Optional.empty() : prepared.task();
    }
    for (Trial trial : unit.trials()) {
      store(
          trial,
          describe(trial).with(Scorer.verdict("no-reference", failure)),
          Row.empty(),
          List.of());
    }
    return Optional.empty();
  }

  void record(Trial trial, Timing timing, Optional<Peak> peak) throws IOException {
    Prepared ready = Objects.requireNonNull(prepared);
    Task task = ready.task().orElseThrow();
    Row row =
        describe(trial)
            .with("penalty", Task.penaltyName(task.problem()))
            .with("lambda2", task.problem().lambda2())
            .with(Objects.requireNonNull(scorer).judge(timing))
            .with(effort(timing));
    if (peak.isPresent()) {
      row = row.with(shares(row, peak.get()));
    }
    List<Entry.TableRow> tables = List.of();
    if (row.text("status").equals("ok")) {
      String before = failure;
      failure = "";
      tables = guarded(sink -> ready.afterTrial(trial, timing, sink));
      row = failure.isEmpty() ? row : row.with(Scorer.verdict("crashed", failure));
      failure = before;
    }
    store(trial, row, cells(timing.measurement()), tables);
  }

  /** Stores the unit's own rows. Unless all went well, the next sitting takes it up again. */
  void finish() throws IOException {
    Prepared ready = prepared;
    List<Entry.TableRow> tables =
        ready == null ? List.of() : guarded(sink -> ready.finish(List.copyOf(rows), sink));
    boolean allOk = rows.stream().allMatch(row -> row.text("status").equals("ok"));
    String status = !failure.isEmpty() ? "failed" : allOk ? "ok" : "incomplete";
    Row result = Scorer.verdict(status, failure);
    folder.append(new Entry(experiment.name(), unit.problem(), "", result, Row.empty(), tables));
  }

  private void store(Trial trial, Row row, Row measured, List<Entry.TableRow> tables)
      throws IOException {
    folder.append(new Entry(experiment.name(), unit.problem(), trial.id(), row, measured, tables));
    rows.add(row);
  }

  private Row describe(Trial trial) {
    Contender solver = experiment.roster().contender(trial.solver());
    return Row.of("experiment", experiment.name())
        .with("problem", unit.problem())
        .with("setting", unit.setting())
        .with("replicate", unit.replicate())
        .with("data", unit.shape().data())
        .with(unit.shape().row())
        .with("solver", trial.solver())
        .with("label", trial.label())
        .with("exact", solver.exact())
        .with("tolerance", trial.tolerance().orElse(solver.defaultTolerance().orElse(Double.NaN)));
  }

  private static Row cells(Measurement measured) {
    if (measured.first() == null || measured.allocatedBytes() == null) {
      return measured.log().isEmpty() ? Row.empty() : Row.of("log", measured.log());
    }
    return Row.of("jmh", measured.jmh())
        .with("first", measured.first())
        .with("solves", measured.solves())
        .with("allocated_bytes", measured.allocatedBytes())
        .with("kernel", measured.kernel());
  }

  /** What a JMH fork tells of one path besides its time. */
  private static Row effort(Timing timing) {
    Row measured = cells(timing.measurement());
    if (measured.text("kernel").isEmpty()) {
      return Row.empty();
    }
    List<Work> work = timing.path().stream().map(PathPoint::work).toList();
    return Row.of("kernel", measured.text("kernel"))
        .with("iterations", work.stream().mapToLong(Work::iterations).sum())
        .with("dot_products", work.stream().mapToLong(Work::dotProducts).sum())
        .with("multiply_adds", work.stream().mapToLong(Work::multiplyAdds).sum())
        .with("factor_updates", work.stream().mapToLong(Work::factorUpdates).sum())
        .with("allocated_bytes", (long) measured.number("allocated_bytes"));
  }

  /** Counts the one reading of X that no solver can avoid, and the multiply-adds of products. */
  private Row shares(Row trial, Peak peak) {
    double nanos = 1e9 * trial.number("seconds");
    double flops = 2 * trial.number("multiply_adds");
    return Row.of("bandwidth_share", unit.shape().bytes() / nanos / peak.bandwidth())
        .with("fma_share", flops / nanos / peak.fma());
  }

  /** The rows that a step of the kind adds. Only bad input and the disk may stop the whole run. */
  private List<Entry.TableRow> guarded(Consumer<Tables> step) {
    List<Entry.TableRow> added = new ArrayList<>();
    try {
      step.accept((table, row) -> added.add(new Entry.TableRow(table, row)));
      return added;
    } catch (UsageException | DataException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      failure = e.getMessage() == null ? e.toString() : e.getMessage();
      return List.of();
    }
  }
}
