package sparsebench.reports.internal.results;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.reports.internal.results.Codec.AddedLater;
import sparsebench.reports.internal.results.Codec.JournalOnly;

/**
 * A row of results.csv, whose columns docs/results.md explains. An unknown number is NaN or null.
 * The trial's raw samples are in its {@link Measurement}.
 */
public record TrialResult(
    String experiment,
    String problem,
    String setting,
    int replicate,
    String data,
    int n,
    int p,
    @Nullable Integer s,
    double rho,
    String penalty,
    double lambda2,
    String solver,
    String label,
    boolean exact,
    double tolerance,
    double seconds,
    double cpuSeconds,
    double distance,
    double gap,
    double excess,
    TrialStatus status,
    String message,
    @JsonUnwrapped Effort effort,
    @AddedLater String loss,
    @AddedLater double lambda1Fraction,
    @AddedLater double firstCallSeconds)
    implements Result {
  public static final String FILE = "results.csv";

  /** The label of a trial whose tolerance is a number of iterations. */
  public static final String ITERATIONS = "iterations";

  /** The accuracies at which solvers are compared. */
  public static final List<Double> EXCESSES = List.of(1e-3, 1e-6, 1e-9);

  /** The message of a sweep's steps that come after one which took as long as is allowed. */
  public static final String OUT_OF_TIME = "an earlier step reached the time limit";

  public boolean countsIterations() {
    return label.equals(ITERATIONS);
  }

  /** Whether its loss is the logistic one. Runs that name no loss have the squared one. */
  public boolean logistic() {
    return loss.equals("logistic");
  }

  /** The work of one path, and its share of the machine's peak rates. Peers report none. */
  public record Effort(
      String kernel,
      @Nullable Long iterations,
      @Nullable Long dotProducts,
      @AddedLater @Nullable Long multiplyAdds,
      @Nullable Long factorUpdates,
      @Nullable Long allocatedBytes,
      @JournalOnly double bandwidthShare,
      @JournalOnly double fmaShare) {}

  /** Whether the solver gave an answer that it stands by. */
  @Override
  public boolean ok() {
    return status == TrialStatus.OK;
  }

  public boolean failed() {
    return status.isFailure();
  }

  /** Whether it was stopped, so that {@code seconds} is only a lower bound. */
  public boolean behind() {
    return status == TrialStatus.BEHIND;
  }

  /** The CPU time, or the wall time where the CPU clock was too coarse to tell. */
  public double cpuOrWall() {
    return cpuSeconds > 0 ? cpuSeconds : seconds;
  }
}
