package sparsebench.reports.internal.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A run's folder, read: its manifest, its trials and each experiment's share of the tables. */
public record Run(JsonNode manifest, Table trials, List<ExperimentResults> experiments) {
  private static final int FORMAT = 1;
  private static final List<String> TABLES =
      List.of("geometry", "convergence", "qtl-cv", "qtl-markers", "support", "race", "machine");

  public static Run read(Path folder) throws IOException {
    JsonNode manifest = manifest(folder.resolve("manifest.json"));
    Table trials = Table.read(folder.resolve("results.csv"));
    Map<String, Map<String, Table>> tables = new HashMap<>();
    for (String table : TABLES) {
      for (Table share :
          Table.read(folder.resolve("tables/" + table + ".csv")).split("experiment")) {
        tables
            .computeIfAbsent(share.first().text("experiment"), name -> new HashMap<>())
            .put(table, share);
      }
    }
    Map<String, SpeedRatios> ratios = SpeedRatios.read(folder.resolve("tables/path-times.csv"));
    List<ExperimentResults> experiments = new ArrayList<>();
    for (JsonNode entry : manifest.path("experiments")) {
      String name = entry.path("name").asText();
      experiments.add(
          new ExperimentResults(
              name,
              entry.path("kind").asText(),
              entry.path("leftOut").asText(""),
              entry.path("settings"),
              entry.path("plannedProblems").asLong(),
              entry.path("plannedTrials").asLong(),
              trials.where("experiment", name),
              tables.getOrDefault(name, Map.of()),
              ratios.getOrDefault(name, new SpeedRatios())));
    }
    return new Run(manifest, trials, experiments);
  }

  private static JsonNode manifest(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + " is missing, so this is not the folder of a run");
    }
    JsonNode manifest;
    try {
      manifest = new ObjectMapper().readTree(Files.readAllBytes(file));
    } catch (JsonProcessingException e) {
      throw new IOException(file + " is damaged: it is not valid JSON", e);
    }
    int format = manifest.path("format").asInt();
    if (format != FORMAT) {
      throw new IOException(file + " has format " + format + "; this version reads " + FORMAT);
    }
    return manifest;
  }

  /** A text field of the manifest, or the empty string. */
  public String about(String field) {
    return manifest.path(field).asText("");
  }

  /** The built-in experiment of this kind, or else the first of a user's own. */
  public Optional<ExperimentResults> experimentOf(String kind) {
    List<ExperimentResults> ofKind =
        experiments.stream().filter(e -> e.kind().equals(kind)).toList();
    return ofKind.stream()
        .filter(e -> e.name().equals(kind))
        .findFirst()
        .or(() -> ofKind.stream().findFirst());
  }

  /** Every solver that a table names. */
  public Set<String> solvers() {
    Set<String> solvers = new TreeSet<>(trials.distinct("solver"));
    experiments.forEach(
        e -> e.tables().values().forEach(t -> solvers.addAll(t.distinct("solver"))));
    solvers.remove("");
    return solvers;
  }
}
