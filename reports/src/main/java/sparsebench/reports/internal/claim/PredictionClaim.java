package sparsebench.reports.internal.claim;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.distribution.TDistribution;
import sparsebench.reports.internal.results.TableRow.PathErrors;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** Figure 8's upper half: that a more precise solution predicts better, whatever the penalty. */
final class PredictionClaim {
  static final Claim PREDICTION =
      new Claim(
          "Precision improves prediction at every penalty",
          "support",
          "The more accurate the solution, the lower the test error, at any penalty (Figure 8)",
          "At each n/p and penalty, take the test error at low, medium or high precision as a share of the exact solver's."
              + " Does not hold if somewhere it is over 1% lower, by an interval that is widened for the number of comparisons."
              + " Holds if every interval is above that.",
          PredictionClaim::judge);

  /** A smaller gain would be of no use, and at high precision it is only rounding. */
  private static final double LEAST_SHARE = 0.99;

  /**
   * The logarithms of a rough solver's test error over the exact one's, a value for each replicate.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Comparison(PathErrors rough, double fraction, double[] logs) {
    Spread share() {
      return Spread.mean(logs).map(Math::exp);
    }

    /** Bonferroni's: so many such intervals all hold, 95 times in 100. */
    Spread shareAmong(int comparisons) {
      if (logs.length < 2) {
        return share();
      }
      double mean = Arrays.stream(logs).average().orElseThrow();
      double half =
          TDistribution.of(logs.length - 1.0).inverseSurvivalProbability(0.025 / comparisons)
              * StandardDeviation.of(logs).getAsDouble()
              / Math.sqrt(logs.length);
      return new Spread(mean, mean - half, mean + half, logs.length).map(Math::exp);
    }

    String place() {
      return "%s precision, n/p = %s and lambda1 = %s lambda_max"
          .formatted(
              rough.label(),
              Numbers.brief((double) rough.n() / rough.p()),
              Numbers.brief(fraction));
    }
  }

  private PredictionClaim() {}

  private static Evidence judge(ExperimentResults experiment) {
    Table<PathErrors> errors = experiment.table(PathErrors.class);
    List<Comparison> all =
        errors.split(PathErrors::p, PathErrors::n).stream()
            .flatMap(PredictionClaim::comparisons)
            .toList();
    if (all.isEmpty()) {
      return Evidence.none("No replicate has both an exact and a rough path.");
    }
    Comparator<Comparison> byShare = Comparator.comparingDouble(one -> one.share().centre());
    Comparison least = Collections.min(all, byShare);
    Comparison most = Collections.max(all, byShare);
    List<ClaimVerdict> verdicts =
        all.stream()
            .map(
                one ->
                    ClaimVerdict.above(one.shareAmong(all.size()), LEAST_SHARE)
                            == ClaimVerdict.DOES_NOT_HOLD
                        ? ClaimVerdict.DOES_NOT_HOLD
                        : ClaimVerdict.above(one.share(), LEAST_SHARE) == ClaimVerdict.HOLDS
                            ? ClaimVerdict.HOLDS
                            : ClaimVerdict.NOT_SETTLED)
            .toList();
    Table<PathErrors> exact = errors.where(PathErrors::label, "exact");
    return Evidence.of(
            "a rough answer's test error is as little as "
                + least.share().brief()
                + " times the exact one's, at "
                + least.place(),
            ClaimVerdict.all(verdicts))
        .note(
            "It is clearly the lower in %d of %d comparisons."
                .formatted(Collections.frequency(verdicts, ClaimVerdict.DOES_NOT_HOLD), all.size()))
        .note("At the most it is " + most.share().brief() + " times, at " + most.place() + ".")
        .from(all.stream().mapToInt(one -> one.logs.length).min().orElse(0), "replicate")
        .against(least.rough.solver())
        .needing(
            exact.split(PathErrors::p, PathErrors::n, PathErrors::replicate).size(),
            experiment.plan().plannedProblems(),
            "problem");
  }

  private static Stream<Comparison> comparisons(Table<PathErrors> size) {
    Map<Integer, Table<PathErrors>> exact =
        size.where(PathErrors::label, "exact").groups(PathErrors::replicate);
    return size
        .where(path -> !path.label().equals("exact") && exact.containsKey(path.replicate()))
        .split(PathErrors::label)
        .stream()
        .flatMap(
            level ->
                IntStream.range(0, level.first().testMse().length)
                    .mapToObj(
                        k ->
                            new Comparison(
                                level.first(),
                                level.first().lambda1Fraction()[k],
                                level.numbers(
                                    path ->
                                        Math.log(
                                            testError(path, k)
                                                / testError(
                                                    Objects.requireNonNull(
                                                            exact.get(path.replicate()))
                                                        .first(),
                                                    k))))))
        .filter(one -> Arrays.stream(one.logs).allMatch(Double::isFinite));
  }

  private static double testError(PathErrors path, int at) {
    return at < path.testMse().length ? path.testMse()[at] : Double.NaN;
  }
}
