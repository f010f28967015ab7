package sparsebench.reports.internal.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What made a run: the file manifest.json.
 *
 * @param id random for a run; for a merged one, its shards' ids joined
 * @param shard {@code I/N}; {@code 1/1} for a whole run
 * @param environment the machine, for readers
 * @param identity what must be the same for a run to be resumed
 */
public record Manifest(
    int format,
    String id,
    String command,
    String scale,
    long seed,
    String commit,
    String shard,
    Map<String, String> environment,
    Map<String, String> identity,
    List<PeerStatus> peers,
    List<Experiment> experiments) {

  public static final int FORMAT = 1;
  public static final String FILE = "manifest.json";

  /** In the environment, the warning that kept timings and new ones should not be compared. */
  public static final String DRIFT = "Drift";

  /** Its label for the number of jobs that ran side by side. */
  public static final String JOBS = "Jobs";

  /**
   * An experiment with its {@code settings} as resolved, and what its scale has {@code leftOut}.
   */
  @JsonNaming(LowerCamelCaseStrategy.class)
  public record Experiment(
      String name,
      String kind,
      String leftOut,
      int plannedProblems,
      int plannedTrials,
      JsonNode settings) {}

  public Manifest withPeers(List<PeerStatus> others) {
    return new Manifest(
        format,
        id,
        command,
        scale,
        seed,
        commit,
        shard,
        environment,
        identity,
        others,
        experiments);
  }

  /** Refuses a folder that holds no run, or one of a newer format. */
  public static Manifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      String cause = Files.isDirectory(folder) ? "it has no " + FILE : "there is no such folder";
      throw new IOException(folder + " is not a stored run: " + cause);
    }
    try {
      JsonNode tree = Codec.JSON.readTree(Files.readAllBytes(file));
      int format = tree.path("format").asInt();
      if (format > FORMAT) {
        throw new IOException(
            "%s has format version %s, and this sparsebench reads up to %s; use a newer one"
                .formatted(folder, format, FORMAT));
      }
      if (format < 1) {
        throw new IOException(file + " has no format version: it is not from sparsebench");
      }
      // The first release did not record these.
      for (JsonNode peer : tree.path("peers")) {
        if (peer instanceof ObjectNode fields) {
          Stream.of("build", "empty_call_seconds")
              .forEach(key -> fields.putIfAbsent(key, fields.nullNode()));
        }
      }
      return Codec.JSON
          .readerFor(Manifest.class)
          .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .readValue(tree);
    } catch (JsonProcessingException e) {
      String cause = e.getOriginalMessage().lines().findFirst().orElse("");
      throw new IOException(file + " is damaged: " + cause, e);
    }
  }
}
