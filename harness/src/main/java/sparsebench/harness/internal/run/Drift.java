package sparsebench.harness.internal.run;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Roster;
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

  private static final int TRIALS_OF_A_SOLVER = 3;

  /** No further solver is started after so many seconds, nor a trial that took longer. */
  private static final double MOST_SECONDS = 1.5;

  /** A trial of about this many seconds is steady, and still quick to repeat. */
  private static final double BEST_SECONDS = 0.02;

  private static final List<Double> EXCESSES = List.of(1e-3, 1e-6, 1e-9);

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

  /** By solver, its times now over its kept ones. */
  private final Map<String, List<Double>> factors = new LinkedHashMap<>();

  /** {@code runs} are in the order of their tasks. */
  Drift(List<UnitRun> runs) {
    this.runs = runs;
  }

  /** Returns whether there was anything to check: a kept time beside a new one. */
  boolean measure(Roster roster, Clock clock) throws IOException {
    long start = System.nanoTime();
    List<Sample> samples = samples();
    // A peer is quicker to start than a fork.
    List<String> solvers =
        samples.stream()
            .map(sample -> sample.job().trial().solver())
            .distinct()
            .sorted(Comparator.comparing(solver -> !(roster.contender(solver) instanceof Peer)))
            .toList();
    for (String solver : solvers) {
      if (!factors.isEmpty() && (System.nanoTime() - start) / 1e9 > MOST_SECONDS) {
        break;
      }
      Map<Job, Double> kept = choose(samples, solver);
      List<Job> jobs = kept.keySet().stream().sorted(Comparator.comparing(Job::task)).toList();
      Stopwatch.Receiver receiver =
          (job, timing) -> {
            if (timing.status() == TrialStatus.OK) {
              factors
                  .computeIfAbsent(solver, name -> new ArrayList<>())
                  .add(timing.seconds() / Objects.requireNonNull(kept.get(job)));
            }
          };
      try (Stopwatch stopwatch = clock.start(jobs, receiver)) {
        stopwatch.time(solver, runs.size() - 1);
      }
    }
    return !samples.isEmpty();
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
        .filter(one -> one.keptSeconds() < MOST_SECONDS || one.equals(samples.get(0)))
        .toList();
  }

  private static Map<Job, Double> choose(List<Sample> samples, String solver) {
    Map<Job, Double> chosen = new HashMap<>();
    double seconds = 0;
    for (Sample sample : samples) {
      boolean room =
          chosen.size() < TRIALS_OF_A_SOLVER && seconds < MOST_SECONDS / TRIALS_OF_A_SOLVER / 2;
      if (room && sample.job().trial().solver().equals(solver)) {
        chosen.put(sample.job(), sample.keptSeconds());
        seconds += sample.keptSeconds();
      }
    }
    return chosen;
  }

  /** What was found, drift or not. */
  String finding() {
    return factors.isEmpty()
        ? "The kept trials that were run again failed"
        : factors.keySet().stream()
            .map(
                solver ->
                    "%s %s times as long (%s)"
                        .formatted(
                            solver,
                            Numbers.brief(factor(solver)),
                            Numbers.count(factors.get(solver).size(), "trial")))
            .collect(joining(", ", "Run again, kept trials took: ", ""));
  }

  private double factor(String solver) {
    return Spread.median(
        Objects.requireNonNull(factors.get(solver)).stream()
            .mapToDouble(Double::doubleValue)
            .toArray());
  }

  /** Nothing unless the drift is large, or would change which of two solvers is the quicker. */
  Optional<String> warning() {
    double factor =
        factors.keySet().stream()
            .map(this::factor)
            .max(Comparator.comparing(f -> Math.abs(Math.log(f))))
            .orElse(1.0);
    double size = Math.max(factor, 1 / factor);
    Optional<String> swap =
        size < LEAST_DRIFT
            ? Optional.empty()
            : runs.stream().flatMap(run -> swaps(run, factor)).findFirst();
    if (size < PLAIN_DRIFT && swap.isEmpty() && !factors.isEmpty()) {
      return Optional.empty();
    }
    String kept =
        runs.stream()
            .flatMap(run -> run.results(false).keySet().stream())
            .map(trial -> External.family(trial.solver()))
            .distinct()
            .collect(joining(","));
    return Optional.of(
        "The machine has drifted, so comparisons of kept timings with new ones may be wrong. %s.%s To time those again, add --rerun %s"
            .formatted(finding(), swap.orElse(""), kept));
  }

  private static Stream<String> swaps(UnitRun run, double factor) {
    List<String> swaps = new ArrayList<>();
    for (double excess : EXCESSES) {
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
