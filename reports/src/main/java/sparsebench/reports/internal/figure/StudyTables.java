package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.figure.StudyFigures.Setting;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Table;

/** A study's tables: each solver's time to each accuracy, and that time over the baseline's. */
final class StudyTables {

  /**
   * How long a solver took to reach an accuracy.
   *
   * @param seconds if it was {@code stopped} first, a lower bound; infinite if it ended short of it
   */
  private record Arrival(double seconds, boolean stopped) {}

  private final List<Setting> settings;
  private final List<String> solvers;
  private final Measure measure;
  private final List<Double> accuracies = new ArrayList<>(TrialResult.EXCESSES);
  private final Palette palette;

  StudyTables(
      List<Setting> settings,
      List<String> solvers,
      Measure measure,
      double target,
      Palette palette) {
    this.settings = settings;
    this.solvers = solvers;
    this.measure = measure;
    this.palette = palette;
    if (target < Collections.min(TrialResult.EXCESSES)) {
      accuracies.add(target);
    }
  }

  void addTo(Section section, String baseline) {
    Grid times = grid(" (ms)");
    Grid ratios = grid("");
    for (Setting setting : settings) {
      Table<TrialResult> unit = setting.trials().where(TrialResult::solver, baseline);
      for (String solver : solvers) {
        Table<TrialResult> own = setting.trials().where(TrialResult::solver, solver);
        if (!own.isEmpty()) {
          add(times, setting, solver, accuracy -> cell(arrival(own, accuracy), 1e-3));

          add(
              ratios,
              setting,
              solver,
              accuracy -> ratio(arrival(own, accuracy), arrival(unit, accuracy)));
        }
      }
    }
    String signs =
        " After > it is a bound, as the time limit came first. A dash is a sweep that failed or ended short of that accuracy.";
    section.summary(
        "times",
        "Time to " + measure.phrase + " of each size",
        "A solver's quickest trial that is so accurate, as a median over the replicates." + signs,
        times);
    section.summary(
        "ratios",
        "The same times over those of " + palette.label(baseline),
        "Under 1 is quicker than " + palette.label(baseline) + "." + signs,
        ratios);
  }

  private Grid grid(String unit) {
    Stream<String> levels =
        accuracies.stream().map(accuracy -> Numbers.scientific(accuracy) + unit);
    return new Grid(
        Stream.concat(Stream.of("Data", Numbers.FRACTION, "Solver"), levels)
            .toArray(String[]::new));
  }

  private void add(Grid grid, Setting setting, String solver, Function<Double, Object> cell) {
    Stream<Object> names =
        Stream.of(setting.data(), Numbers.exact(setting.fraction()), palette.label(solver));
    grid.add(Stream.concat(names, accuracies.stream().map(cell)).toArray());
  }

  /** The median over the replicates, which is a bound if a stopped one is in its lower half. */
  private Arrival arrival(Table<TrialResult> own, double accuracy) {
    List<Arrival> all =
        own.split(TrialResult::replicate).stream()
            .map(sweep -> arrivalOfOne(sweep, accuracy))
            .sorted(Comparator.comparing(Arrival::seconds))
            .toList();
    if (all.isEmpty()) {
      return new Arrival(Double.POSITIVE_INFINITY, false);
    }
    double median =
        (all.get((all.size() - 1) / 2).seconds() + all.get(all.size() / 2).seconds()) / 2;
    return new Arrival(
        median, all.subList(0, all.size() / 2 + 1).stream().anyMatch(Arrival::stopped));
  }

  private Arrival arrivalOfOne(Table<TrialResult> sweep, double accuracy) {
    OptionalDouble quickest =
        Arrays.stream(
                sweep
                    .where(trial -> trial.ok() && measure.of(trial) <= accuracy)
                    .numbers(TrialResult::seconds))
            .min();
    if (quickest.isPresent()) {
      return new Arrival(quickest.getAsDouble(), false);
    }
    Table<TrialResult> stopped =
        sweep.where(trial -> trial.behind() || trial.message().equals(TrialResult.OUT_OF_TIME));
    if (stopped.isEmpty()) {
      return new Arrival(Double.POSITIVE_INFINITY, false);
    }
    return new Arrival(
        Arrays.stream(sweep.numbers(TrialResult::seconds))
            .filter(Double::isFinite)
            .max()
            .orElseThrow(),
        true);
  }

  private static Object ratio(Arrival own, Arrival baseline) {
    boolean known = !baseline.stopped() && Double.isFinite(baseline.seconds());
    if (baseline.stopped()
        && !own.stopped()
        && Double.isFinite(own.seconds())
        && Double.isFinite(baseline.seconds())) {
      return Numbers.lessThan(own.seconds() / baseline.seconds());
    }
    return known ? cell(own, baseline.seconds()) : "–";
  }

  private static Object cell(Arrival arrival, double unit) {
    if (Double.isInfinite(arrival.seconds())) {
      return "–";
    }
    return arrival.stopped()
        ? Numbers.moreThan(arrival.seconds() / unit)
        : (Object) (arrival.seconds() / unit);
  }
}
