package sparsebench.reports.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import sparsebench.reports.internal.results.TableRow.FieldLead;
import sparsebench.reports.internal.results.TableRow.FieldResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;

/** A row of the {@code field} experiment over its replicates, for the terminal and the page. */
public record FieldRow(
    Table<FieldResult> replicates, Table<FieldLead> leads, Table<TrialResult> trials) {
  /** The excess that summaries put first. */
  public static final double HEADLINE = 1e-6;

  public static final String MEANING =
      "A ratio is the fastest peer's time over quadratic's, so under 1 is a loss."
          + " It is a median, with its range over the draws. The excess is the objective's relative height above the optimum."
          + " After > it is a bound: the peers were stopped there.";

  /** A problem that could not even be prepared has only trials, and must not vanish. */
  public static List<FieldRow> all(
      Table<FieldResult> results, Table<FieldLead> leads, Table<TrialResult> trials) {
    List<String> judged = results.distinct(FieldResult::problem);
    List<FieldResult> unprepared =
        trials
            .where(t -> t.status() == TrialStatus.NO_REFERENCE && !judged.contains(t.problem()))
            .split(TrialResult::problem)
            .stream()
            .map(problem -> unprepared(problem.first()))
            .toList();
    return results.and(new Table<>(unprepared)).split(FieldResult::setting).stream()
        .map(
            row ->
                new FieldRow(
                    row,
                    leads.where(FieldLead::row, row.first().setting()),
                    trials.where(TrialResult::setting, row.first().setting())))
        .toList();
  }

  private static FieldResult unprepared(TrialResult trial) {
    double none = Double.NaN;
    return new FieldResult(
        trial.problem(),
        trial.setting(),
        trial.replicate(),
        trial.setting(),
        trial.n(),
        trial.p(),
        0,
        none,
        none,
        none,
        "quadratic failed: " + trial.message(),
        "",
        none,
        none,
        "",
        none,
        "");
  }

  public String name() {
    return replicates.first().setting();
  }

  public String title() {
    return replicates.first().title();
  }

  /** n × p. */
  public String size() {
    return Numbers.whole(replicates.first().n()) + " × " + Numbers.whole(replicates.first().p());
  }

  public long support() {
    return Math.round(replicates.median(FieldResult::support));
  }

  public double milliseconds() {
    return 1e3 * replicates.median(FieldResult::seconds);
  }

  public double worstGap() {
    return Arrays.stream(replicates.numbers(FieldResult::gap)).max().orElseThrow();
  }

  public Lead atDefaults() {
    return Lead.of(replicates, FieldResult::defaultRatio, FieldResult::defaultPeer);
  }

  /** The gap that the fastest peer's defaults leave. */
  public double defaultGap() {
    return atDefaults().exists() ? replicates.median(FieldResult::defaultGap) : Double.NaN;
  }

  /** The excess that they leave; NaN in a run from before excesses were raced. */
  public double defaultExcess() {
    return atDefaults().exists()
        ? leads.where(FieldLead::excess, "").median(FieldLead::peerExcess)
        : Double.NaN;
  }

  /** How {@code leads.csv} spells an excess. */
  public static String word(double excess) {
    return "1e" + Math.round(Math.log10(excess));
  }

  public Lead at(double excess) {
    return Lead.of(leads.where(FieldLead::excess, word(excess)), FieldLead::ratio, FieldLead::peer);
  }

  /**
   * The solvers' default trials that have a first call in a new process, in the order of their warm
   * times.
   */
  public List<TrialResult> firstCalls() {
    return trials.rows().stream()
        .filter(trial -> trial.firstCallSeconds() > 0)
        .sorted(Comparator.comparing(TrialResult::seconds))
        .toList();
  }

  /** At a relative duality gap of 1e-8. */
  public Lead accurate() {
    return Lead.of(replicates, FieldResult::accurateRatio, FieldResult::accuratePeer);
  }

  /** Why the exact solver's time does not count, or empty. */
  public String fault() {
    return joined(replicates.distinct(FieldResult::fault).stream());
  }

  /** The fault, and the peers that the ratios leave out. */
  public String notes() {
    return joined(
        Stream.concat(Stream.of(fault()), replicates.distinct(FieldResult::notes).stream()));
  }

  private static String joined(Stream<String> parts) {
    return String.join("; ", parts.filter(part -> !part.isEmpty()).toList());
  }
}
