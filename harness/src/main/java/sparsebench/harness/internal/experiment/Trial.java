package sparsebench.harness.internal.experiment;

import java.util.OptionalDouble;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.reports.internal.results.TrialResult;

/**
 * One solver at one tolerance: a row of results.csv. A unit lists a solver's trials from loose to
 * tight, as a time-out ends the sweep.
 *
 * @param solver the name of a Java or an external solver
 * @param tolerance in the solver's own terms, or nothing for its default
 */
public record Trial(String solver, String label, OptionalDouble tolerance) {
  /** The label of a solver's default settings. */
  public static final String DEFAULT = "default";

  /** The solver at its default settings. */
  public static Trial atDefaults(String solver) {
    return new Trial(solver, DEFAULT, OptionalDouble.empty());
  }

  public static Trial at(String solver, double tolerance) {
    return new Trial(solver, "", OptionalDouble.of(tolerance));
  }

  /** A step of this solver's sweep. */
  public static Trial step(Contender solver, double tolerance) {
    String usual = solver.defaultTolerance().orElse(0) == tolerance ? DEFAULT : "";
    return at(solver.name(), tolerance)
        .labelled(solver.countsIterations() ? TrialResult.ITERATIONS : usual);
  }

  /** Whether it asks more of its solver than this other tolerance does; never for NaN. */
  public boolean isTighterThan(double other) {
    double own = tolerance.orElse(Double.NaN);
    return label.equals(TrialResult.ITERATIONS) ? own > other : own < other;
  }

  public Trial labelled(String text) {
    return new Trial(solver, text, tolerance);
  }

  /** Tells this trial from the others of its unit. */
  public String id() {
    return solver + "/" + label + "/" + (tolerance.isPresent() ? tolerance.getAsDouble() : "");
  }
}
