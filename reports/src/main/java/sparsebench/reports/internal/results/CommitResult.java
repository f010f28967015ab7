package sparsebench.reports.internal.results;

import java.util.List;

/** One commit of a history, by its short id, and how it compares with the reference build. */
public record CommitResult(String id, String date, String subject, Comparison comparison) {
  /** The verdict of a commit that has the reference's solvers. */
  public static final String REFERENCE = "reference";

  /** The verdict of one that does not build. */
  public static final String SKIPPED = "skipped";

  /** The verdict of one that a bisection did without. */
  public static final String UNMEASURED = "not measured";

  /**
   * A build against the reference.
   *
   * @param verdict the worst of its solvers'
   * @param detail what regressed or is inconclusive, or why it was skipped
   */
  public record Comparison(
      String verdict, boolean regressed, String detail, List<SolverChange> solvers) {

    /** One that has no numbers. */
    public static Comparison none(String verdict, String detail) {
      return new Comparison(verdict, false, detail, List.of());
    }
  }

  /**
   * Ratios to the reference, as geometric means over a solver's problems; NaN where unknown.
   *
   * @param low with {@code high}, the 95% interval of {@code time}
   */
  public record SolverChange(
      String solver,
      String verdict,
      double time,
      double low,
      double high,
      double multiplyAdds,
      double allocatedBytes) {}

  /** The solver's ratios: all 1 at the reference, and NaN where it was not measured. */
  public SolverChange change(String solver) {
    double usual = comparison.verdict().equals(REFERENCE) ? 1 : Double.NaN;
    return comparison.solvers().stream()
        .filter(change -> change.solver().equals(solver))
        .findFirst()
        .orElse(new SolverChange(solver, "", usual, usual, usual, usual, usual));
  }

  /** The solvers that any of the commits has numbers for. */
  public static List<String> solvers(List<CommitResult> commits) {
    return commits.stream()
        .flatMap(commit -> commit.comparison().solvers().stream())
        .map(SolverChange::solver)
        .distinct()
        .toList();
  }
}
