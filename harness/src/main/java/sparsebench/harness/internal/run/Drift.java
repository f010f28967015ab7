package sparsebench.harness.internal.run;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.timing.Stopwatch;
import sparsebench.harness.internal.timing.Stopwatch.Job;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;

/**
 * Times a few kept trials again, to see whether they can still be compared with new ones. Their
 * stored times stay as they are.
 */
final class Drift {
  /** Times on a quiet machine repeat to well within this factor. */
  private static final double PLAIN_DRIFT = 1.25;

  /** A smaller drift than this cannot be told from noise, whatever it would change. */
  private static final double LEAST_DRIFT = 1.1;

  private static final int TRIALS = 3;
  private static final String ADVICE = " To time those again, add --rerun ";

  /** A trial that took longer is repeated only if all did. */
  private static final double SLOW_SECONDS = 0.25;

  /** A trial of about this many seconds is steady, and still quick to repeat. */
  private static final double BEST_SECONDS = 0.02;

  /** Starts a stopwatch on the batch's tasks. */
  interface Clock {
    Stopwatch start(List<Job> jobs, Stopwatch.Receiver receiver);
  }

  private record Sample(Job job, double keptSeconds) {
    double awkwardness() {
      return Math.abs(Math.log(keptSeconds / BEST_SECONDS));
    }
  }

  private final List<UnitRun> runs;

  /** The times now over the kept ones, of one solver: starting another would take seconds. */
  private final List<Double> factors = new ArrayList<>();

  private String solver = "";

  /** {@code runs} are in the order of their tasks. */
  Drift(List<UnitRun> runs) {
    this.runs = runs;
  }

  /** Returns whether there was anything to check: a kept time beside a new one. */
  boolean measure(Roster roster, Clock clock) throws IOException {
    List<Sample> samples = samples();
    if (samples.isEmpty()) {
      return false;
    }
    // The catalogue's first peers are the quickest to start, and any is quicker than a fork.
    List<String> order = roster.catalogue().names();
    solver =
        Collections.min(
            samples.stream().map(sample -> sample.job().trial().solver()).toList(),
            Comparator.comparing((String name) -> !(roster.contender(name) instanceof Peer))
                .thenComparing(order::indexOf));
    Contender checked = roster.contender(solver);
    Map<Job, Double> kept = choose(samples, checked instanceof Peer);
    boolean pauses = checked instanceof Peer peer && peer.handsOverIterates();
    List<Job> jobs =
        samples.stream()
            .map(Sample::job)
            .filter(job -> kept.containsKey(job) || (pauses && leadsUpTo(job, kept.keySet())))
            .sorted(
                Comparator.comparing(Job::task)
                    .thenComparing(job -> job.trial().tolerance().orElse(0)))
            .toList();
    Stopwatch.Receiver receiver =
        (job, timing) -> {
          Double then = kept.get(job);
          if (then != null && timing.status() == TrialStatus.OK) {
            factors.add(timing.seconds() / then);
          }
        };
    try (Stopwatch stopwatch = clock.start(jobs, receiver)) {
      stopwatch.time(solver, runs.size() - 1);
    }
    return true;
  }

  /** The time of an iterate includes each restart after a pause, so those are made again too. */
  private static boolean leadsUpTo(Job job, Set<Job> chosen) {
    return chosen.stream()
        .anyMatch(
            later ->
                later.task() == job.task()
                    && later.trial().solver().equals(job.trial().solver())
                    && later.trial().isTighterThan(job.trial().tolerance().orElse(Double.NaN)));
  }

  /** A fork gets one problem only, as it compiles for a second or so more with each other one. */
  private Map<Job, Double> choose(List<Sample> samples, boolean ofPeer) {
    List<Sample> own =
        samples.stream().filter(one -> one.job().trial().solver().equals(solver)).toList();
    return own.stream()
        .filter(one -> ofPeer || one.job().task() == own.get(0).job().task())
        .limit(TRIALS)
        .collect(toMap(Sample::job, Sample::keptSeconds));
  }

  /** The kept trials of problems that have new ones too, the handiest first. */
  private List<Sample> samples() {
    List<Sample> samples = new ArrayList<>();
    for (int k = 0; k < runs.size(); k++) {
      int task = k;
      if (runs.get(task).results(true).values().stream().anyMatch(TrialResult::ok)) {
        runs.get(task)
            .results(false)
            .forEach(
                (trial, result) -> {
                  if (result.ok()) {
                    samples.add(new Sample(new Job(task, trial), result.seconds()));
                  }
                });
      }
    }
    samples.sort(Comparator.comparing(Sample::awkwardness));
    // Even where every trial is slow, one is checked.
    return samples.stream()
        .filter(one -> one.keptSeconds() < SLOW_SECONDS || one.equals(samples.get(0)))
        .toList();
  }

  /** What was found, drift or not. */
  String finding() {
    return factors.isEmpty()
        ? "The kept trials of " + solver + " failed when they were run again"
        : String.format(
            Locale.ROOT,
            "Run again, %s of %s took %.2f times as long",
            Numbers.count(factors.size(), "trial"),
            solver,
            factor());
  }

  private double factor() {
    return Spread.median(factors.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Nothing unless the drift is large, or would change which of two solvers is the quicker. */
  Optional<String> warning() {
    double factor = factors.isEmpty() ? 1 : factor();
    double size = Math.max(factor, 1 / factor);
    Optional<String> swap =
        size < LEAST_DRIFT
            ? Optional.empty()
            : runs.stream().flatMap(run -> swaps(run, factor)).findFirst();
    if (size < PLAIN_DRIFT && swap.isEmpty() && !factors.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "The machine has drifted, so comparisons of kept timings with new ones may be wrong. "
            + finding()
            + "."
            + swap.orElse("")
            + ADVICE
            + String.join(",", keptSolvers()));
  }

  /** An earlier warning holds while timings are kept from both before and after it. */
  boolean settles(String earlierWarning) {
    List<String> older = List.of(earlierWarning.replaceFirst(".*" + ADVICE, "").split(",", -1));
    return keptSolvers().stream().map(older::contains).distinct().count() <= 1;
  }

  private List<String> keptSolvers() {
    return runs.stream()
        .flatMap(run -> run.results(false).entrySet().stream())
        .filter(kept -> !Double.isNaN(kept.getValue().seconds()))
        .map(kept -> External.family(kept.getKey().solver()))
        .distinct()
        .toList();
  }

  private static Stream<String> swaps(UnitRun run, double factor) {
    List<String> swaps = new ArrayList<>();
    for (double excess : TrialResult.EXCESSES) {
      Map<String, Double> kept = quickest(run.results(false).values(), excess);
      quickest(run.results(true).values(), excess)
          .forEach(
              (fresh, now) ->
                  kept.forEach(
                      (old, then) -> {
                        if (!old.equals(fresh) && (now < then) != (now < factor * then)) {
                          swaps.add(
                              " That would swap %s and %s on %s."
                                  .formatted(fresh, old, run.unit().problem()));
                        }
                      }));
    }
    return swaps.stream();
  }

  /** Each solver's time to that excess. */
  private static Map<String, Double> quickest(Collection<TrialResult> trials, double excess) {
    Map<String, Double> times = new TreeMap<>();
    trials.stream()
        .filter(trial -> trial.ok() && trial.excess() <= excess)
        .forEach(trial -> times.merge(trial.solver(), trial.seconds(), Math::min));
    return times;
  }
}
