package sparsebench.harness.internal.peer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.ForHarness;

/** A built-in or plugged-in solver, which JMH times. */
public record JavaContender(Solver solver) implements Contender {
  private static final List<Double> SWEEP = List.of(1e-2, 1e-3, 1e-4, 1e-6, 1e-8);

  /** glmnet's values of {@code thresh}, so that the two solvers' points can be compared. */
  private static final List<Double> GLMNETS_SWEEP =
      Stream.of(1e-4, 1e-7, 1e-9, 1e-11).map(ForHarness::toleranceFor).toList();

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
    return exact()
        ? List.of()
        : solver.equals(Solvers.named("coordinate-full")) ? GLMNETS_SWEEP : SWEEP;
  }

  @Override
  public boolean takesSparse() {
    return solver.takesSparse();
  }

  @Override
  public boolean understands(Problem problem) {
    return solver.understands(problem);
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    return solver.refusal(problem);
  }
}
