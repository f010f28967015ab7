package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataException;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Losses;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.run.Scorer.Grade;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.timing.Forks.Peak;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialResult.Effort;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.reports.internal.results.UnitResult;
import sparsebench.reports.internal.results.UnitResult.Ending;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Work;

/** A unit on its way through a run: prepared, its trials scored and stored, and then closed. */
final class UnitRun {
  private final Experiment experiment;
  private final Unit unit;
  private final RunFolder folder;
  private final List<TrialResult> results;
  private @Nullable Prepared prepared;
  private @Nullable Scorer scorer;
  private String failure = "";

  /** {@code earlier} has the trials that are stored already. */
  UnitRun(Experiment experiment, Unit unit, RunFolder folder, List<TrialResult> earlier) {
    this.experiment = experiment;
    this.unit = unit;
    this.folder = folder;
    this.results = new ArrayList<>(earlier);
  }

  Unit unit() {
    return unit;
  }

  /** The task to time, if there is any. When it cannot be made, each trial gets a row saying so. */
  Optional<Task> prepare() throws IOException {
    failure =
        attempt(
            () -> {
              Prepared ready = unit.prepare().get();
              scorer = unit.trials().isEmpty() ? null : new Scorer(ready.task().orElseThrow());
              prepared = ready;
            });
    if (prepared != null) {
      return unit.trials().isEmpty() ? Optional.empty() : prepared.task();
    }
    Timing none = Timing.failed(TrialStatus.NO_REFERENCE, failure);
    for (Trial trial : unit.trials()) {
      store(trial, none, Grade.failed(none.status(), failure), Optional.empty(), List.of());
    }
    return Optional.empty();
  }

  Cutoff cutoff(Trial trial) {
    return Objects.requireNonNull(prepared).cutoff(trial, List.copyOf(results));
  }

  void record(Trial trial, Timing timing, Optional<Peak> peak) throws IOException {
    Prepared ready = Objects.requireNonNull(prepared);
    Grade grade = Objects.requireNonNull(scorer).grade(timing);
    List<TableRow> tables = new ArrayList<>();
    String fault =
        grade.status() == TrialStatus.OK
            ? attempt(() -> tables.addAll(ready.afterTrial(trial, timing)))
            : "";
    if (!fault.isEmpty()) {
      grade = new Grade(TrialStatus.CRASHED, fault, grade.distance(), grade.gap(), grade.excess());
    }
    store(trial, timing, grade, peak, tables);
  }

  /** Stores how the unit ended, with its rows. Unless all went well, resuming takes it up again. */
  void finish() throws IOException {
    Prepared ready = prepared;
    List<TableRow> tables = new ArrayList<>();
    if (ready != null) {
      failure = attempt(() -> tables.addAll(ready.finish(List.copyOf(results))));
    }
    boolean allOk = results.stream().noneMatch(TrialResult::failed);
    Ending ending = !failure.isEmpty() ? Ending.FAILED : allOk ? Ending.OK : Ending.INCOMPLETE;
    UnitResult result = new UnitResult(ending, oneLine(failure));
    folder.append(
        new Entry(experiment.name(), unit.problem(), "", result, Measurement.NONE, tables));
  }

  private void store(
      Trial trial, Timing timing, Grade grade, Optional<Peak> peak, List<TableRow> tables)
      throws IOException {
    Contender solver = experiment.roster().contender(trial.solver());
    Shape shape = unit.shape();
    Optional<Problem> problem = Optional.ofNullable(scorer).map(Scorer::problem);
    TrialResult result =
        new TrialResult(
            experiment.name(),
            unit.problem(),
            unit.setting(),
            unit.replicate(),
            shape.data(),
            shape.n(),
            shape.p(),
            shape.s() < 0 ? null : shape.s(),
            shape.rho(),
            problem.map(Task::penaltyName).orElse(""),
            problem.map(Problem::lambda2).orElse(Double.NaN),
            trial.solver(),
            trial.label(),
            solver.exact(),
            trial.tolerance().orElse(solver.defaultTolerance().orElse(Double.NaN)),
            timing.seconds(),
            timing.cpuSeconds(),
            grade.distance(),
            grade.gap(),
            grade.excess(),
            grade.status(),
            oneLine(grade.message()),
            effort(timing, peak),
            problem.map(posed -> Losses.word(posed.loss())).orElse(""));
    folder.append(
        new Entry(
            experiment.name(), unit.problem(), trial.id(), result, timing.measurement(), tables));
    results.add(result);
  }

  /** The shares count the one reading of X that no solver can avoid, and the multiply-adds. */
  private Effort effort(Timing timing, Optional<Peak> peak) {
    double nanos = 1e9 * timing.seconds();
    double bandwidthShare =
        unit.shape().bytes() / nanos / peak.map(Peak::bandwidth).orElse(Double.NaN);
    Measurement measured = timing.measurement();
    if (measured.kernel().isEmpty()) {
      return new Effort("", null, null, null, null, null, bandwidthShare, Double.NaN);
    }
    long multiplyAdds = total(timing, Work::multiplyAdds);
    return new Effort(
        measured.kernel(),
        total(timing, Work::iterations),
        total(timing, Work::dotProducts),
        multiplyAdds,
        total(timing, Work::factorUpdates),
        measured.allocatedBytes(),
        bandwidthShare,
        2.0 * multiplyAdds / nanos / peak.map(Peak::fma).orElse(Double.NaN));
  }

  private static long total(Timing timing, ToLongFunction<Work> count) {
    return timing.path().stream().map(PathPoint::work).mapToLong(count).sum();
  }

  private static String oneLine(String message) {
    return message.replaceAll("\\s+", " ");
  }

  /** Why a step of the kind failed, or empty. Only bad input and the disk stop the whole run. */
  private static String attempt(Runnable step) {
    try {
      step.run();
      return "";
    } catch (UsageException | DataException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      return e.getMessage() == null || e.getMessage().isEmpty() ? e.toString() : e.getMessage();
    }
  }
}
