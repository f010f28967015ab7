package sparsebench.harness.internal.peer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solver;

/** A built-in or plugged-in solver, which JMH times. */
public record JavaContender(Solver solver) implements Contender {
  private static final List<Double> SWEEP = List.of(1e-2, 1e-3, 1e-4, 1e-6, 1e-8);

  @Override
  public String name() {
    return solver.name();
  }

  @Override
  public boolean exact() {
    return solver.isExact();
  }

  @Override
  public OptionalDouble defaultTolerance() {
    return OptionalDouble.empty();
  }

  @Override
  public List<Double> sweep() {
    return exact() ? List.of() : SWEEP;
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    return solver.refusal(problem);
  }
}
