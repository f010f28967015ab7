package sparsebench.harness.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.ForHarness;
import sparsebench.solvers.internal.regression.LambdaGrid;

/** Holds coordinate-full to the real glmnet, and prints how far they differ. */
@EnabledIfSystemProperty(named = "peers", matches = ".*glmnet.*")
class StandInTest {
  private static final int REPLICATES = 5;
  private static final int PENALTIES = 50;
  private static final double[] THRESHES = {1e-1, 1e-4, 1e-7, 1e-9};
  private static final Peer GLMNET =
      (Peer)
          new Catalogue(
                  List.of(),
                  List.of(),
                  new InstalledPeers(TestPeers.ADAPTERS, TestPeers.environment()))
              .named("glmnet");

  /** Means over the paths at one threshold. */
  private static final class Means {
    double exactSize;
    double theirSize;
    double ourSize;
    double inOneOnly;
    double theirDistance;
    double ourDistance;
  }

  @ParameterizedTest
  @CsvSource({"50, 100, 30, 0.001", "200, 100, 30, 0.001", "200, 1000, 50, 0.01"})
  void supportsAndDistancesTrackGlmnetsAtEachThreshold(int n, int p, int s, double fraction) {
    List<Means> rows = Stream.generate(Means::new).limit(THRESHES.length).toList();
    for (int replicate = 1; replicate <= REPLICATES; replicate++) {
      Problem problem =
          Scaled.inPlace(Simulation.of(n, p, s, 0.8).draw(1, replicate).data()).problem();
      // At λmax itself rounding decides whether glmnet admits a column, which reorders its sweeps.
      double first = (1 + 1e-9) * problem.lambdaMax();
      add(problem, LambdaGrid.geometric(first, fraction, PENALTIES), rows);
    }
    for (int k = 0; k < THRESHES.length; k++) {
      Means row = rows.get(k);
      String line =
          String.format(
              Locale.ROOT,
              "| %d × %d | %.0e | %.1f | %.1f | %.1f | %.1f | %.3g | %.3g |",
              n,
              p,
              THRESHES[k],
              row.exactSize,
              row.theirSize,
              row.ourSize,
              row.inOneOnly,
              row.theirDistance,
              row.ourDistance);
      System.out.println(line);
      assertThat(row.inOneOnly)
          .as(line)
          .isLessThan((THRESHES[k] > 1e-7 ? 0.1 : 0.02) * row.theirSize);
      assertThat(row.ourDistance / row.theirDistance).as(line).isBetween(1 / 1.5, 1.5);
    }
  }

  private static void add(Problem problem, double[] lambda1, List<Means> rows) {
    List<PathPoint> exact = Solvers.quadratic().solve(problem, lambda1);
    double[] optimum = Referee.objectives(Referee.score(problem, lambda1, exact));
    ToDoubleFunction<List<PathPoint>> distance =
        path ->
            Referee.distance(optimum, Referee.objectives(Referee.score(problem, lambda1, path)));
    try (PeerSession session = GLMNET.open(problem, lambda1).repeatable()) {
      for (int k = 0; k < THRESHES.length; k++) {
        PeerResult result =
            session.solveOnce(OptionalDouble.of(THRESHES[k]), Duration.ofMinutes(2));
        assertThat(result.ok()).as(result.message()).isTrue();
        List<PathPoint> theirs = result.path();
        Settings same = Settings.defaults().withTolerance(ForHarness.toleranceFor(THRESHES[k]));
        List<PathPoint> ours = Solvers.named("coordinate-full").solve(problem, lambda1, same);
        Means row = rows.get(k);
        row.exactSize += meanSize(exact) / REPLICATES;
        row.theirSize += meanSize(theirs) / REPLICATES;
        row.ourSize += meanSize(ours) / REPLICATES;
        row.inOneOnly += meanInOneOnly(theirs, ours) / REPLICATES;
        row.theirDistance += distance.applyAsDouble(theirs) / REPLICATES;
        row.ourDistance += distance.applyAsDouble(ours) / REPLICATES;
      }
    }
  }

  private static double meanSize(List<PathPoint> path) {
    return path.stream().mapToInt(point -> point.support().length).average().orElseThrow();
  }

  private static double meanInOneOnly(List<PathPoint> one, List<PathPoint> other) {
    double count = 0;
    for (int i = 0; i < PENALTIES; i++) {
      double[] a = one.get(i).coefficients();
      double[] b = other.get(i).coefficients();
      count += IntStream.range(0, a.length).filter(j -> (a[j] == 0) != (b[j] == 0)).count();
    }
    return count / PENALTIES;
  }
}
