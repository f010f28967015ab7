package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.run.Stamps.Planned;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.store.RunIdentity;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.reports.internal.results.Withdrawal;
import sparsebench.reports.internal.results.Withdrawal.Cause;

/**
 * The lines that bring a journal up to date: they withdraw each result that no longer holds, and
 * repeat an earlier one that holds again. What is then missing is timed as in any resumed run.
 */
final class Update {
  /** The lines about one trial, or about one problem's end. */
  private static final class History {
    /** The number of the last line. */
    int last;

    /** Whether the last line may stay as it is. */
    boolean settled;

    /** Whether the last line is a result that stays, and so leaves no place for an earlier one. */
    boolean taken;

    /** The number of the latest line that holds, or 0. */
    int holding;
  }

  private final StoredRun run;
  private final Stamps stamps;
  private final Manifest manifest;
  private final String machine;
  private final RunOptions options;
  private final Map<String, History> histories = new HashMap<>();
  private final List<Entry> withdrawals = new ArrayList<>();
  private final List<Entry> revived = new ArrayList<>();
  private final Set<String> outdatedSolvers = new TreeSet<>();
  private final Set<String> revivedSolvers = new TreeSet<>();
  private boolean takesOutRows;

  /** Changes nothing yet. The {@code manifest} describes the run as it is asked for now. */
  Update(StoredRun run, Stamps stamps, Manifest manifest, RunOptions options) throws IOException {
    this.run = run;
    this.stamps = stamps;
    this.manifest = manifest;
    this.machine = RunIdentity.machine(manifest);
    this.options = options;
    run.forEachLine(this::judge);
    Set<List<String>> reopened = new HashSet<>();
    run.forEachLine((entry, number) -> decide(entry, number, reopened));
  }

  private void judge(Entry entry, int number) {
    History history = histories.computeIfAbsent(entry.key(), key -> new History());
    history.last = number;
    if (entry.result() instanceof Withdrawal withdrawal) {
      history.holding = withdrawal.withdrawn() == Cause.RERUN ? 0 : history.holding;
      history.settled = true;
    } else if (holds(entry)) {
      history.holding = number;
      history.settled = true;
    } else {
      // A plain resumption keeps a shard's work from other machines, and what came from CSV files.
      history.settled =
          !options.update() && (entry.stamp().isEmpty() || !entry.machine().equals(machine));
    }
    history.taken = history.settled && !(entry.result() instanceof Withdrawal);
  }

  private boolean holds(Entry entry) {
    if (!entry.machine().equals(machine)) {
      return false;
    } else if (entry.problem().equals(Entry.MACHINE)) {
      return manifest.experiments().stream().anyMatch(one -> one.name().equals(entry.experiment()));
    }
    return stamps.holds(entry, run.folder())
        && !(options.update() && timedOutAtAnotherLimit(entry));
  }

  private boolean timedOutAtAnotherLimit(Entry entry) {
    return entry.result() instanceof TrialResult trial
        && (trial.status() == TrialStatus.TIMEOUT || trial.status() == TrialStatus.SKIPPED)
        && !timeLimits(run.manifest(), entry).equals(timeLimits(manifest, entry));
  }

  private static List<Double> timeLimits(Manifest manifest, Entry entry) {
    return manifest.experiments().stream()
        .filter(one -> one.name().equals(entry.experiment()))
        .map(one -> one.settings().path("time_limit").asDouble())
        .toList();
  }

  /**
   * A problem's end comes after its trials, so by then it is known whether it is {@code reopened}.
   */
  private void decide(Entry entry, int number, Set<List<String>> reopened) {
    History history = Objects.requireNonNull(histories.get(entry.key()));
    List<String> problem = List.of(entry.experiment(), entry.problem());
    Optional<Planned> planned = stamps.planned(entry.experiment(), entry.problem());
    Optional<String> solver = planned.flatMap(unit -> unit.trial(entry.trial())).map(Trial::solver);
    boolean rerun = solver.filter(options::reruns).isPresent();
    if (number == history.last) {
      boolean withdrawn = entry.result() instanceof Withdrawal;
      boolean outdated = !history.settled || (entry.endsProblem() && reopened.contains(problem));
      if (outdated || (rerun && (!withdrawn || history.holding > 0))) {
        withdrawals.add(entry.withdrawn(rerun ? Cause.RERUN : Cause.OUTDATED));
        takesOutRows |= entry.rows().findAny().isPresent();
        reopened.add(problem);
        solver.filter(name -> !rerun).ifPresent(outdatedSolvers::add);
      }
    } else if (number == history.holding && !history.taken && !rerun) {
      // The tables at a problem's end are quickly made again, from whichever trials count by then.
      boolean restsOnTrials =
          entry.endsProblem() && planned.filter(one -> !one.unit().trials().isEmpty()).isPresent();
      if (!restsOnTrials) {
        revived.add(entry);
        solver.map(External::family).ifPresent(revivedSolvers::add);
      }
    }
  }

  /** The lines to append. */
  List<Entry> lines() {
    return Stream.concat(withdrawals.stream(), revived.stream()).toList();
  }

  /** Whether new timings will stand beside some that were kept over a change. */
  boolean isAChange() {
    return options.update() || !withdrawals.isEmpty();
  }

  void apply(RunFolder folder, PrintWriter err) throws IOException {
    if (!outdatedSolvers.isEmpty()) {
      err.println(
          "The code, problems or machine have changed for: " + String.join(", ", outdatedSolvers));
    }
    if (takesOutRows) {
      err.println("The results so far are kept in " + folder.keepEarlierState());
    }
    if (!revivedSolvers.isEmpty()) {
      err.println(
          "note: earlier trials count again, and the machine may have drifted since; to time them anew, add --rerun "
              + String.join(",", revivedSolvers));
    }
    folder.update(withdrawals, revived);
  }
}
