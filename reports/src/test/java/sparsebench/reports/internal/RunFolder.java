package sparsebench.reports.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sparsebench.reports.internal.table.Grid;

/** Builds a run's folder from made-up rows. */
public final class RunFolder {
  private final Map<String, List<Map<String, Object>>> tables = new LinkedHashMap<>();
  private final List<Map<String, Object>> experiments = new ArrayList<>();
  private String current = "";

  /** Starts an experiment, to which the rows that follow belong. */
  public RunFolder experiment(String name, String kind, int plannedTrials) {
    current = name;
    experiments.add(
        Map.of(
            "name",
            name,
            "kind",
            kind,
            "plannedProblems",
            1,
            "plannedTrials",
            plannedTrials,
            "leftOut",
            "most replicates"));
    return this;
  }

  public RunFolder experiment(String kind) {
    return experiment(kind, kind, 0);
  }

  /** Adds a row, given as column, value, column, value, and returns it for more cells. */
  public Map<String, Object> row(String table, Object... cells) {
    Map<String, Object> row = new LinkedHashMap<>(Map.of("experiment", current));
    for (int i = 0; i < cells.length; i += 2) {
      row.put((String) cells[i], cells[i + 1]);
    }
    tables.computeIfAbsent(table, name -> new ArrayList<>()).add(row);
    return row;
  }

  /** Adds a successful trial on a simulated problem with n = p / 2. */
  public Map<String, Object> trial(
      int p, double rho, int replicate, String solver, double seconds, double error) {
    String setting = "p" + p + "-rho" + rho;
    return row(
        "results",
        "problem",
        setting + "-" + replicate,
        "setting",
        setting,
        "replicate",
        replicate,
        "p",
        p,
        "n",
        p / 2,
        "rho",
        rho,
        "penalty",
        "elastic-net",
        "solver",
        solver,
        "exact",
        solver.matches("quadr.*|.*lars"),
        "seconds",
        seconds,
        "cpu_seconds",
        seconds,
        "distance",
        error,
        "gap",
        error,
        "excess",
        error,
        "status",
        "ok");
  }

  /** Adds one solver's time for a cell of the paper's situation. */
  public void pathTime(
      double rho, int replicate, double lambda2, String solver, double fraction, double seconds) {
    row(
        "path-times",
        "problem",
        rho + "-" + lambda2 + "-" + replicate,
        "replicate",
        replicate,
        "p",
        100,
        "n",
        50,
        "s",
        30,
        "rho",
        rho,
        "lambda2",
        lambda2,
        "solver",
        solver,
        "lambda1_fraction",
        fraction,
        "seconds",
        seconds);
  }

  public Path write(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("tables"));
    for (var table : tables.entrySet()) {
      List<String> header =
          table.getValue().stream().flatMap(r -> r.keySet().stream()).distinct().toList();
      List<List<Object>> rows =
          table.getValue().stream()
              .map(row -> header.stream().map(column -> row.getOrDefault(column, "")).toList())
              .toList();
      String name = (table.getKey().equals("results") ? "" : "tables/") + table.getKey() + ".csv";
      Files.writeString(folder.resolve(name), new Grid(header, rows).csv());
    }
    List<Map<String, Object>> peers =
        List.of(
            Map.of("name", "glmnet", "installed", true, "version", "4.1", "blas", "OpenBLAS"),
            Map.of("name", "r-lars", "installed", false, "needs", "the R package lars"));
    new ObjectMapper()
        .writeValue(
            folder.resolve("manifest.json").toFile(),
            Map.of(
                "format",
                1,
                "command",
                "sparsebench run --seed 7",
                "scale",
                "quick",
                "seed",
                7,
                "commit",
                "0123abc",
                "environment",
                Map.of("CPU", "Made-up 3000"),
                "peers",
                peers,
                "experiments",
                experiments));
    return folder;
  }
}
