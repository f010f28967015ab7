package sparsebench.harness.internal.experiment;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TrialResult;

/**
 * One problem with all its solvers: what a shard keeps together.
 *
 * @param setting names the problem within its experiment, but for the replicate
 * @param replicate counts from 1
 * @param trials what to time; none, if the unit only fills tables
 * @param untimedSeconds a guess at the time spent outside the trials
 * @param prepare draws the data, and may skip finding the optimum if it is given it; called only
 *     when something is left to do
 */
public record Unit(
    String setting,
    int replicate,
    Shape shape,
    Definition definition,
    List<Trial> trials,
    double untimedSeconds,
    Function<Optional<Optimum>, Prepared> prepare) {

  /** Work that fills tables and times nothing; {@code facts} are all that decides them. */
  public static Unit untimed(
      String setting,
      int replicate,
      Shape shape,
      String facts,
      double seconds,
      Supplier<List<TableRow>> work) {
    Definition definition = new Definition("", facts, Double.NaN);
    return new Unit(
        setting, replicate, shape, definition, List.of(), seconds, known -> new Untimed(work));
  }

  private record Untimed(Supplier<List<TableRow>> work) implements Prepared {
    @Override
    public List<TableRow> finish(List<TrialResult> trials) {
      return work.get();
    }
  }

  /** The problem's id in results. */
  public String problem() {
    return problem(setting, replicate);
  }

  public static String problem(String setting, int replicate) {
    return setting + "-r" + replicate;
  }

  public Unit withTrials(List<Trial> others) {
    return new Unit(setting, replicate, shape, definition, others, untimedSeconds, prepare);
  }
}
