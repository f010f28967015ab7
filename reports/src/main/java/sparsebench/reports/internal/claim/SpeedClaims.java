package sparsebench.reports.internal.claim;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** The claims about time. As machines differ, a ratio is held to half the paper's or twice it. */
final class SpeedClaims {
  static final Claim PRECISION_FOR_FREE =
      new Claim(
          "Machine precision in the time of a rough answer",
          "accuracy-cpu",
          "D near 1e-14 in about the time of glmnet's rough answers (Figure 7, Table 1)",
          "Divide quadratic's CPU time by that of glmnet, or else of coordinate-full, at glmnet's"
              + " default threshold. Holds if the interval is below 2 at every size, and"
              + " every D is under 1e-10 (on a user's data, every relative gap). Does not hold if"
              + " the interval is above 2 at some size, or quadratic once misses that precision.",
          SpeedClaims::precisionForFree);

  static final Claim CORRELATION =
      new Claim(
          "Little sensitivity to correlation",
          "accuracy-cpu",
          "The exact solver's time does not depend on rho, unlike glmnet's (Figure 7)",
          "Divide quadratic's CPU time at the highest rho by that at the lowest, for each size and"
              + " replicate. Holds if the interval is between 1/2 and 2, and does not if it is"
              + " wholly outside.",
          SpeedClaims::correlation);

  static final Claim FACTOR_OF_TEN =
      new Claim(
          "High precision costs a first-order solver ten times more",
          "support",
          "glmnet at high precision is about ten times slower: 64 ms against 8 ms (Table 1)",
          "Divide the time at high precision by quadratic's on the same problem. Holds if the"
              + " interval is above 5, half the paper's figure, and does not if it is below 5.",
          SpeedClaims::factorOfTen);

  private static final double MACHINE_PRECISION = 1e-10;

  /** The paper's authors' own package. */
  private static final String AUTHORS = "quadrupen";

  private SpeedClaims() {}

  /** glmnet's trials at its default threshold, or else the nearest thing that the run has. */
  private static Table<TrialResult> rough(Table<TrialResult> trials) {
    Table<TrialResult> glmnet = trials.where(TrialResult::solver, "glmnet");
    return Stream.of(
            glmnet.where(TrialResult::label, "default"),
            loosest(glmnet),
            trials.where(TrialResult::label, "rough"),
            loosest(trials.where(TrialResult::solver, "coordinate")))
        .filter(candidate -> !candidate.isEmpty())
        .findFirst()
        .orElse(Table.empty());
  }

  private static Table<TrialResult> loosest(Table<TrialResult> solver) {
    var sweep = solver.where(row -> row.tolerance() > 0).along(TrialResult::tolerance);
    return sweep.isEmpty() ? Table.empty() : sweep.getOrDefault(sweep.lastKey(), Table.empty());
  }

  private static Evidence precisionForFree(ExperimentResults experiment) {
    Table<TrialResult> quadratic = experiment.trialsOf("quadratic");
    Table<TrialResult> rough = rough(experiment.trials());
    RivalTimes times = RivalTimes.of(experiment, TrialResult::cpuOrWall);
    Map<String, Spread> shares = shares(quadratic, rough, times);
    if (brief(shares).isEmpty()) {
      return Evidence.none("No problem has times for both quadratic and glmnet or its stand-in.");
    }
    String rival = rough.first().solver();
    // D has the units of the objective, which are arbitrary for a user's data.
    boolean simulated = quadratic.first().data().isEmpty();
    ToDoubleFunction<TrialResult> measure = simulated ? TrialResult::distance : TrialResult::gap;
    String error = simulated ? "D" : "gap";
    // Of every answer that it gave, whether or not it called that one converged.
    double worst =
        Arrays.stream(quadratic.numbers(measure)).filter(v -> v >= 0).max().orElse(Double.NaN);
    String authors = brief(shares(experiment.trialsOf(AUTHORS), rough, times));
    Evidence finding =
        Evidence.of(
                "%s at most %s; time over %s's: %s%s"
                    .formatted(
                        error,
                        Numbers.brief(worst),
                        rival,
                        brief(shares),
                        authors.isEmpty() ? "" : ". That of " + AUTHORS + ": " + authors),
                ClaimVerdict.all(
                    shares.values().stream().map(r -> ClaimVerdict.within(r, 0, 2)).toList()))
            .note(
                "The rough answers have a median %s of %s."
                    .formatted(error, Numbers.brief(rough.median(measure))))
            .from(shares.values().stream().mapToInt(Spread::count).min().orElse(0), "problem");
    finding =
        withAuthorsFailures(times.qualify(finding, rough, quadratic), experiment).against(rival);
    if (worst >= MACHINE_PRECISION) {
      return finding.overruled(ClaimVerdict.DOES_NOT_HOLD, "quadratic missed that precision.");
    }
    return Double.isNaN(worst) ? finding.unsettled("Its precision was not recorded.") : finding;
  }

  /** At each size, the exact solver's time as a share of the rough one's. */
  private static Map<String, Spread> shares(
      Table<TrialResult> exact, Table<TrialResult> rough, RivalTimes times) {
    Map<String, Spread> shares = new LinkedHashMap<>();
    exact
        .groups(Numbers::size)
        .forEach(
            (size, trials) -> {
              Spread r = times.ratio(rough, trials);
              shares.put(size, new Spread(1 / r.centre(), 1 / r.high(), 1 / r.low(), r.count()));
            });
    return shares;
  }

  private static String brief(Map<String, Spread> bySize) {
    return bySize.entrySet().stream()
        .filter(size -> size.getValue().count() > 0)
        .map(size -> size.getValue().brief() + " at " + size.getKey())
        .collect(joining("; "));
  }

  private static Evidence withAuthorsFailures(Evidence finding, ExperimentResults experiment) {
    int failed = experiment.trialsOf(AUTHORS).where(TrialResult::failed).size();
    return failed == 0
        ? finding
        : finding.note(
            "The ratio of %s leaves out %s that it failed."
                .formatted(AUTHORS, Numbers.count(failed, "trial")));
  }

  private static Evidence correlation(ExperimentResults experiment) {
    Table<TrialResult> simulated = experiment.trials().where(row -> row.rho() >= 0);
    Table<TrialResult> quadratic = simulated.where(TrialResult::solver, "quadratic");
    var levels = quadratic.along(TrialResult::rho);
    if (levels.size() < 2) {
      return Evidence.none("It needs quadratic on simulated data at two correlations or more.");
    }
    double low = levels.firstKey();
    double high = levels.lastKey();
    Spread ratio = slowdown(quadratic, low, high);
    if (ratio.count() == 0) {
      return Evidence.none("No replicate has times at both the lowest and the highest rho.");
    }
    String span = " times as long at rho = " + Numbers.brief(high) + " as at " + Numbers.brief(low);
    Evidence finding = Evidence.of(ratio.brief() + span, ClaimVerdict.within(ratio, 0.5, 2));
    Table<TrialResult> rough = rough(simulated);
    Spread rivals = slowdown(rough, low, high);
    if (rivals.count() > 0 && rough.where(TrialResult::failed).isEmpty()) {
      finding =
          finding.note(
              "For a rough answer, %s takes %s times as long."
                  .formatted(rough.first().solver(), rivals.brief()));
    }
    return finding.from(ratio.count(), "pair").needing(quadratic);
  }

  /** One ratio for each size and replicate. */
  private static Spread slowdown(Table<TrialResult> solver, double low, double high) {
    return Spread.geometricMean(
        solver
            .where(TrialResult::ok)
            .grouped(
                t -> Arrays.asList(t.penalty(), t.p(), t.n(), t.s(), t.lambda2(), t.replicate()))
            .numbers(pair -> time(pair, high) / time(pair, low)));
  }

  private static double time(Table<TrialResult> rows, double rho) {
    return rows.where(row -> row.rho() == rho).median(TrialResult::cpuOrWall);
  }

  private static Evidence factorOfTen(ExperimentResults experiment) {
    Table<TrialResult> quadratic = experiment.trialsOf("quadratic");
    Table<TrialResult> high = experiment.trials().where(TrialResult::label, "high");
    RivalTimes times = RivalTimes.of(experiment, TrialResult::seconds);
    Spread ratio = times.ratio(high, quadratic);
    if (ratio.count() == 0) {
      return Evidence.none("No problem has times for both quadratic and high precision.");
    }
    String rival = high.first().solver();
    Spread authors = times.ratio(high, experiment.trialsOf(AUTHORS));
    Evidence finding =
        Evidence.of(
                rival
                    + " takes "
                    + ratio.brief()
                    + " times as long"
                    + (authors.count() == 0
                        ? ""
                        : ", and " + authors.brief() + " times as long as " + AUTHORS),
                ClaimVerdict.above(ratio, 5))
            .from(ratio.count(), "problem");
    double distance = high.median(TrialResult::distance);
    if (distance >= 0) {
      finding =
          finding.note("Its median D is " + Numbers.brief(distance) + "; the paper has 0.0147.");
    }
    return withAuthorsFailures(times.qualify(finding, high, quadratic), experiment).against(rival);
  }
}
