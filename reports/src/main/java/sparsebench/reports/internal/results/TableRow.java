package sparsebench.reports.internal.results;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.reports.internal.results.Codec.AddedLater;

/**
 * A row of a file in a run's {@code tables/}: a record for each file. A record's arrays have one
 * length, and take that many lines of the file, in which its other cells repeat.
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public sealed interface TableRow {
  static List<Class<? extends TableRow>> types() {
    return Stream.of(TableRow.class.getPermittedSubclasses())
        .<Class<? extends TableRow>>map(type -> type.asSubclass(TableRow.class))
        .toList();
  }

  static String name(Class<? extends TableRow> type) {
    return type.getAnnotation(JsonTypeName.class).value();
  }

  static Optional<Class<? extends TableRow>> named(String name) {
    return types().stream().filter(type -> name(type).equals(name)).findFirst();
  }

  static String file(Class<? extends TableRow> type) {
    return "tables/" + name(type) + ".csv";
  }

  /** Empty in a table without this column. */
  default String problem() {
    return "";
  }

  /** Likewise. */
  default String solver() {
    return "";
  }

  /** With {@link #n}, it tells the problems of an untimed experiment apart. */
  default int replicate() {
    return 1;
  }

  default int n() {
    return 0;
  }

  /** A {@code shape} of Figures 1 to 3: a sublevel set, a ball or a ball's centre. */
  @JsonTypeName("geometry")
  record Outline(String figure, String panel, String shape, int index, double[] x, double[] y)
      implements TableRow {}

  /** The optimality gap and four bounds on it, at one iteration of Algorithm 1. */
  @JsonTypeName("convergence")
  record IterationGaps(
      int replicate,
      int lambdaIndex,
      double lambda1,
      int iteration,
      double trueGap,
      double proposition1,
      double proposition2,
      double vanishing,
      double fenchel)
      implements TableRow {}

  /** The cross-validated error at one penalty. */
  @JsonTypeName("qtl-cv")
  record HeldOutError(
      String data,
      boolean simulated,
      int replicate,
      int folds,
      String solver,
      double lambda1,
      double mse,
      double standardError,
      boolean chosen)
      implements TableRow {}

  /**
   * A marker selected by the solver whose {@code role} is exact, or rough.
   *
   * @param copy whether its scaled column, up to sign, is that of one selected before it
   */
  @JsonTypeName("qtl-markers")
  record SelectedMarker(
      String data,
      boolean simulated,
      int replicate,
      String solver,
      String role,
      String marker,
      double coefficient,
      double derivative,
      @AddedLater @Nullable Boolean copy)
      implements TableRow {
    public boolean isDistinct() {
      return copy == null || !copy;
    }
  }

  /** The errors along a path whose precision, the {@code label}, is exact, low, medium or high. */
  @JsonTypeName("support")
  record PathErrors(
      int replicate,
      int n,
      int p,
      String solver,
      String label,
      double[] lambda1Fraction,
      double[] testMse,
      double[] supportError)
      implements TableRow {}

  /** The time until each penalty was solved. */
  @JsonTypeName("path-times")
  record PathTimes(
      String problem,
      String setting,
      int replicate,
      int n,
      int p,
      int s,
      double rho,
      double lambda2,
      String solver,
      float[] lambda1Fraction,
      float[] seconds)
      implements TableRow {
    /** The times that a row has, in either of their forms. */
    public static Optional<PathTimes> in(TableRow row) {
      return row instanceof PathSteps steps
          ? Optional.of(steps.times())
          : Optional.of(row).filter(PathTimes.class::isInstance).map(PathTimes.class::cast);
    }
  }

  /**
   * The same on one line, for runs in which a line for each penalty would fill gigabytes.
   *
   * @param lambda1Fraction where the geometric path ends
   * @param microseconds what each penalty took, to three digits and with spaces between
   */
  @JsonTypeName("path-steps")
  record PathSteps(
      String problem,
      int replicate,
      int n,
      int p,
      int s,
      double rho,
      double lambda2,
      String solver,
      float lambda1Fraction,
      String microseconds)
      implements TableRow {
    public static PathSteps of(PathTimes times) {
      float[] seconds = times.seconds;
      String steps =
          IntStream.range(0, seconds.length)
              .mapToObj(
                  k ->
                      new BigDecimal(
                              1e6 * Math.max(0, seconds[k] - (k == 0 ? 0 : seconds[k - 1])),
                              new MathContext(3))
                          .stripTrailingZeros()
                          .toPlainString())
              .collect(Collectors.joining(" "));
      return new PathSteps(
          times.problem,
          times.replicate,
          times.n,
          times.p,
          times.s,
          times.rho,
          times.lambda2,
          times.solver,
          times.lambda1Fraction[times.lambda1Fraction.length - 1],
          steps);
    }

    PathTimes times() {
      String[] steps = microseconds.isEmpty() ? new String[0] : microseconds.split(" ");
      float[] fractions = new float[steps.length];
      float[] seconds = new float[steps.length];
      double sum = 0;
      for (int k = 0; k < steps.length; k++) {
        try {
          sum += 1e-6 * Double.parseDouble(steps[k]);
        } catch (NumberFormatException e) {
          throw new UncheckedIOException(
              new IOException(problem + " has '" + steps[k] + "' among its microseconds", e));
        }
        seconds[k] = (float) sum;
        fractions[k] =
            (float) Math.pow(lambda1Fraction, steps.length == 1 ? 1 : k / (steps.length - 1.0));
      }
      return new PathTimes(
          problem, "", replicate, n, p, s, rho, lambda2, solver, fractions, seconds);
    }
  }

  /**
   * How {@code quadratic} did on one problem, and the fastest peer's time over its own. A ratio
   * without a peer is a lower bound.
   *
   * @param stopped the solvers that were far behind, in words
   */
  @JsonTypeName("race")
  record RaceResult(
      String problem,
      String setting,
      String fastestPeer,
      double ratio,
      double bandwidthShare,
      double fmaShare,
      double seconds,
      double distance,
      double gap,
      @AddedLater String stopped)
      implements TableRow {}

  /**
   * The same against the peers' defaults, and against those that reach a relative gap of 1e-8.
   *
   * @param fault why {@code quadratic}'s time does not count, which leaves no ratios
   * @param notes the peers that the ratios leave out, in words
   */
  @JsonTypeName("field")
  record FieldResult(
      String problem,
      String setting,
      int replicate,
      String title,
      int n,
      int p,
      int support,
      double seconds,
      double gap,
      double fmaShare,
      String fault,
      String defaultPeer,
      double defaultRatio,
      double defaultGap,
      String accuratePeer,
      double accurateRatio,
      String notes)
      implements TableRow {}

  /**
   * The quickest peer's time over {@code quadratic}'s on one problem of {@code field}. A ratio
   * without a peer is a lower bound.
   *
   * @param excess what the peer had to reach, as in 1e-6; empty for the peers at their defaults
   * @param threshold with which it got there
   * @param peerExcess what it did reach
   */
  @JsonTypeName("leads")
  record FieldLead(
      String problem,
      String row,
      int replicate,
      String excess,
      String peer,
      double ratio,
      double threshold,
      double peerExcess)
      implements TableRow {}

  /** What one core can do: GB/s from memory, and GFLOP/s. */
  @JsonTypeName("machine")
  record MachineRates(String[] quantity, double[] value) implements TableRow {
    private static final List<String> QUANTITIES = List.of("bandwidth_gb_s", "fma_gflop_s");

    public static MachineRates of(double bandwidth, double fma) {
      return new MachineRates(QUANTITIES.toArray(String[]::new), new double[] {bandwidth, fma});
    }

    public double bandwidth() {
      return rate(QUANTITIES.get(0));
    }

    public double fma() {
      return rate(QUANTITIES.get(1));
    }

    private double rate(String name) {
      int index = List.of(quantity).indexOf(name);
      return index < 0 ? Double.NaN : value[index];
    }
  }
}
