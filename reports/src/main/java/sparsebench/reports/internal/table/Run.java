package sparsebench.reports.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.ResultCsv;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.PathTimes;
import sparsebench.reports.internal.results.TrialResult;

/** A run's folder, read: its manifest, its trials and each experiment's share of the tables. */
public record Run(
    Manifest manifest, Table<TrialResult> trials, List<ExperimentResults> experiments) {
  public static Run read(Path folder) throws IOException {
    Manifest manifest = Manifest.read(folder);
    Table<TrialResult> trials = new Table<>(ResultCsv.trials(folder));
    Map<String, List<TableRow>> rows = new HashMap<>();
    Map<String, SpeedRatios> ratios = new HashMap<>();
    for (Class<? extends TableRow> type : TableRow.types()) {
      ResultCsv.read(
          folder.resolve(TableRow.file(type)),
          type,
          (experiment, row) -> {
            PathTimes.in(row)
                .ifPresentOrElse(
                    times ->
                        ratios.computeIfAbsent(experiment, name -> new SpeedRatios()).add(times),
                    () -> rows.computeIfAbsent(experiment, name -> new ArrayList<>()).add(row));
          });
    }
    List<ExperimentResults> experiments = new ArrayList<>();
    for (Manifest.Experiment plan : manifest.experiments()) {
      experiments.add(
          new ExperimentResults(
              plan,
              trials.where(TrialResult::experiment, plan.name()),
              new Table<>(rows.getOrDefault(plan.name(), List.of())),
              ratios.getOrDefault(plan.name(), new SpeedRatios()),
              manifest.peers()));
    }
    return new Run(manifest, trials, experiments);
  }

  /** The built-in experiment of this kind, or else the first of a user's own. */
  public Optional<ExperimentResults> experimentOf(String kind) {
    List<ExperimentResults> ofKind =
        experiments.stream().filter(e -> e.plan().kind().equals(kind)).toList();
    return ofKind.stream()
        .filter(e -> e.plan().name().equals(kind))
        .findFirst()
        .or(() -> ofKind.stream().findFirst());
  }

  /** Every solver that a table names. */
  public Set<String> solvers() {
    Set<String> solvers = new TreeSet<>(trials.distinct(TrialResult::solver));
    experiments.forEach(e -> solvers.addAll(e.rows().distinct(TableRow::solver)));
    solvers.remove("");
    return solvers;
  }
}
