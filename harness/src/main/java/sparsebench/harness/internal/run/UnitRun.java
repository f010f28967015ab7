package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataException;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Optimum;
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
import sparsebench.reports.internal.results.Result;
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
  /** A lower bound that is this close to the cutoff is not worth the time to raise it. */
  private static final double BOUND_SLACK = 1.25;

  /** An optimum that is found sooner is not worth a file. */
  private static final Duration WORTH_KEEPING = Duration.ofMillis(20);

  private final Experiment experiment;
  private final Unit unit;
  private final RunFolder folder;
  private final Stamps stamps;
  private final Map<Trial, TrialResult> results;

  /** Kept trials that were stopped or left out because of others, which may have changed since. */
  private final List<Trial> provisional;

  private final Set<Trial> timedNow = new HashSet<>();
  private @Nullable Prepared prepared;
  private @Nullable Scorer scorer;
  private String failure = "";

  /** {@code earlier} has the trials that are stored already. */
  UnitRun(
      Experiment experiment,
      Unit unit,
      RunFolder folder,
      Stamps stamps,
      Map<Trial, TrialResult> earlier) {
    this.experiment = experiment;
    this.unit = unit;
    this.folder = folder;
    this.stamps = stamps;
    this.results = new LinkedHashMap<>(earlier);
    this.provisional =
        earlier.entrySet().stream()
            .filter(kept -> kept.getValue().status().restsOnOthers())
            .map(Map.Entry::getKey)
            .toList();
  }

  /** Those to time, and those whose stored outcome is to be reconsidered, in the plan's order. */
  List<Trial> trials() {
    Unit whole = stamps.planned(experiment.name(), unit.problem()).orElseThrow().unit();
    return whole.trials().stream()
        .filter(trial -> unit.trials().contains(trial) || provisional.contains(trial))
        .toList();
  }

  /** The results of trials that this process has run, or else of those that it has kept. */
  Map<Trial, TrialResult> results(boolean fresh) {
    Map<Trial, TrialResult> some = new LinkedHashMap<>(results);
    some.keySet().removeIf(trial -> timedNow.contains(trial) != fresh);
    return some;
  }

  Unit unit() {
    return unit;
  }

  /** The task to time, if there is any. When it cannot be made, each trial gets a row saying so. */
  Optional<Task> prepare() throws IOException {
    KeptOptimum kept = new KeptOptimum(folder, stamps.ofProblem(experiment, unit));
    Optional<Optimum> known = kept.read();
    long start = System.nanoTime();
    failure =
        attempt(
            () -> {
              Prepared ready = unit.prepare().apply(known);
              scorer = trials().isEmpty() ? null : new Scorer(ready.task().orElseThrow());
              prepared = ready;
            });
    if (scorer != null && known.isEmpty() && System.nanoTime() - start > WORTH_KEEPING.toNanos()) {
      kept.write(scorer.task().optimum());
    }
    if (prepared != null) {
      return Optional.ofNullable(scorer).map(Scorer::task);
    }
    Timing none = Timing.failed(TrialStatus.NO_REFERENCE, failure);
    for (Trial trial : unit.trials()) {
      store(trial, none, Grade.failed(none.status(), failure), Optional.empty(), List.of());
    }
    return Optional.empty();
  }

  /** A provisional trial is settled as it is stored, unless it now deserves more time. */
  Cutoff cutoff(Trial trial) {
    Map<Trial, TrialResult> others = new LinkedHashMap<>(results);
    TrialResult kept = others.remove(trial);
    Cutoff cutoff = Objects.requireNonNull(prepared).cutoff(trial, List.copyOf(others.values()));
    if (kept == null || (!kept.behind() && cutoff.settled().isPresent())) {
      return cutoff;
    }
    double deserved =
        Math.min(cutoff.seconds(), Cutoff.leastSeconds(experiment.timeLimit().toNanos() / 1e9));
    boolean stands = cutoff.settled().isPresent() || deserved <= BOUND_SLACK * kept.seconds();
    return stands
        ? Cutoff.settled(Timing.withoutPath(kept.status(), kept.message(), kept.seconds()))
        : cutoff;
  }

  void record(Trial trial, Timing timing, Optional<Peak> peak) throws IOException {
    TrialResult kept = results.get(trial);
    if (kept != null
        && kept.status() == timing.status()
        && kept.message().equals(timing.message())
        && Double.compare(kept.seconds(), timing.seconds()) == 0) {
      return;
    }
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
      failure = attempt(() -> tables.addAll(ready.finish(List.copyOf(results.values()))));
    }
    boolean allOk = results.values().stream().noneMatch(TrialResult::failed);
    Ending ending = !failure.isEmpty() ? Ending.FAILED : allOk ? Ending.OK : Ending.INCOMPLETE;
    UnitResult result = new UnitResult(ending, oneLine(failure));
    append("", result, Measurement.NONE, tables);
  }

  private void append(String trial, Result result, Measurement measured, List<TableRow> tables)
      throws IOException {
    Entry entry = new Entry(experiment.name(), unit.problem(), trial, result, measured, tables);
    folder.append(stamps.stamp(entry, folder));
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
            problem.map(posed -> LossKind.of(posed.loss()).word()).orElse(""),
            unit.definition().lambda1Fraction(),
            timing.firstCallSeconds());
    append(trial.id(), result, timing.measurement(), tables);
    results.put(trial, result);
    timedNow.add(trial);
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
