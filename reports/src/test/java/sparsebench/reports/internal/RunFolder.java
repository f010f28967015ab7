package sparsebench.reports.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.results.ResultCsv;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.PathTimes;
import sparsebench.reports.internal.results.TrialResult;

/** Builds a run's folder from made-up rows. */
public final class RunFolder {
  /** A row is made late, so that a test can still change a trial's cells. */
  private interface Row {
    Object make() throws IOException;
  }

  private record File(Class<?> type, List<Map.Entry<String, Row>> rows) {}

  private final Map<String, File> files = new LinkedHashMap<>();
  private final List<Manifest.Experiment> experiments = new ArrayList<>();
  private String current = "";

  /** Starts an experiment, to which the rows that follow belong. */
  public RunFolder experiment(String name, String kind, int plannedTrials) {
    return experiment(name, kind, 1, plannedTrials);
  }

  public RunFolder experiment(String name, String kind, int plannedProblems, int plannedTrials) {
    current = name;
    experiments.add(
        new Manifest.Experiment(
            name,
            kind,
            "most replicates",
            plannedProblems,
            plannedTrials,
            Codec.JSON.createObjectNode().put("time_limit", 60)));
    return this;
  }

  public RunFolder experiment(String kind) {
    return experiment(kind, kind, 0);
  }

  public void add(TableRow row) {
    add(TableRow.file(row.getClass()), row.getClass(), () -> row);
  }

  private void add(String file, Class<?> type, Row row) {
    files
        .computeIfAbsent(file, name -> new File(type, new ArrayList<>()))
        .rows()
        .add(Map.entry(current, row));
  }

  /** Adds a successful trial on a simulated problem with n = p / 2, and returns its cells. */
  public ObjectNode trial(
      int p, double rho, int replicate, String solver, double seconds, double error) {
    String setting = "p" + p + "-rho" + rho;
    ObjectNode cells = Codec.JSON.createObjectNode();
    cells
        .put("problem", setting + "-" + replicate)
        .put("setting", setting)
        .put("replicate", replicate);
    cells.put("p", p).put("n", p / 2).put("rho", rho).put("penalty", "elastic-net");
    cells.put("solver", solver).put("exact", solver.matches("quadr.*|.*lars")).put("status", "ok");
    cells.put("seconds", seconds).put("cpu_seconds", seconds);
    cells.put("distance", error).put("gap", error).put("excess", error);
    add(
        TrialResult.FILE,
        TrialResult.class,
        () -> Codec.decodeTrial(cells, k -> "a made-up trial"));
    return cells;
  }

  /** Adds one solver's time for a cell of the paper's situation. */
  public void pathTime(
      double rho, int replicate, double lambda2, String solver, double fraction, double seconds) {
    String problem = rho + "-" + lambda2 + "-" + replicate;
    float[] fractions = {(float) fraction};
    float[] times = {(float) seconds};
    add(new PathTimes(problem, "", replicate, 50, 100, 30, rho, lambda2, solver, fractions, times));
  }

  public Path write(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("tables"));
    for (var file : files.entrySet()) {
      try (CsvWriter csv = CsvWriter.builder().build(folder.resolve(file.getKey()))) {
        csv.writeRecord(ResultCsv.header(file.getValue().type()));
        for (var row : file.getValue().rows()) {
          ResultCsv.write(csv, row.getKey(), row.getValue().make());
        }
      }
    }
    List<PeerStatus> peers =
        List.of(
            new PeerStatus("glmnet", true, "4.1", "OpenBLAS", "GCC 12 -O3", "", 2.5e-5),
            PeerStatus.missing("r-lars", "the R package lars"));
    Manifest manifest =
        new Manifest(
            1,
            "id",
            "sparsebench run --seed 7",
            "quick",
            7,
            "0123abc",
            "1/1",
            Map.of("CPU", "Made-up 3000"),
            Map.of(),
            peers,
            experiments);
    Codec.JSON.writeValue(folder.resolve(Manifest.FILE).toFile(), manifest);
    return folder;
  }
}
