package sparsebench.harness.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import sparsebench.harness.internal.UsageException;

/**
 * What made a run: the file manifest.json.
 *
 * @param id random for a run; for a merged one, its shards' ids joined
 * @param shard {@code I/N}; {@code 1/1} for a whole run
 * @param environment the machine, for readers
 * @param identity what must be the same for two sittings to share a folder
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
    List<Peer> peers,
    List<Experiment> experiments) {

  public static final int FORMAT = 1;
  static final String FILE = "manifest.json";

  /** An outside package, and what to install if it is missing. */
  public record Peer(String name, boolean installed, String version, String blas, String needs) {}

  /** An experiment with its {@code settings} as resolved. */
  public record Experiment(
      String name,
      String kind,
      String leftOut,
      int plannedProblems,
      int plannedTrials,
      JsonNode settings) {}

  static Manifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      String cause = Files.isDirectory(folder) ? "it has no " + FILE : "there is no such folder";
      throw new UsageException(folder + " is not a stored run: " + cause);
    }
    try {
      JsonNode tree = Json.MAPPER.readTree(Files.readAllBytes(file));
      int format = tree.path("format").asInt();
      if (format > FORMAT) {
        throw new UsageException(
            "%s has format version %s, and this sparsebench reads up to %s; use a newer one"
                .formatted(folder, format, FORMAT));
      }
      if (format < 1) {
        throw new UsageException(file + " has no format version: it is not from sparsebench");
      }
      return Json.MAPPER.treeToValue(tree, Manifest.class);
    } catch (JsonProcessingException e) {
      String cause = e.getOriginalMessage().lines().findFirst().orElse("");
      throw new UsageException(file + " is damaged: " + cause, e);
    }
  }

  /** Everything that keeps the two runs' trials apart, by name; none if they may share a folder. */
  public List<String> differencesFrom(Manifest other) {
    return differences(facts(), other.facts());
  }

  /** The same, but for the shard and the machine, in which the parts of one run may differ. */
  List<String> planDifferencesFrom(Manifest other) {
    return differences(planFacts(), other.planFacts());
  }

  /** A few characters that are the same for runs that may share a folder. */
  public String fingerprint() {
    return Digest.ofText(facts().toString());
  }

  private Map<String, String> facts() {
    Map<String, String> facts = planFacts();
    facts.put("shard", shard);
    facts.putAll(identity);
    return facts;
  }

  private Map<String, String> planFacts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("experiments", String.join(" ", experiments.stream().map(Experiment::name).toList()));
    facts.put("scale", scale);
    facts.put("build", identity.getOrDefault("build", ""));
    for (Experiment experiment : experiments) {
      for (var setting : Json.asStored(experiment.settings()).properties()) {
        facts.put(setting.getKey() + " of " + experiment.name(), setting.getValue().toString());
      }
    }
    return facts;
  }

  private static List<String> differences(Map<String, String> these, Map<String, String> those) {
    Set<String> names = new LinkedHashSet<>(these.keySet());
    names.addAll(those.keySet());
    List<String> differences = new ArrayList<>();
    for (String name : names) {
      if (!Objects.equals(these.get(name), those.get(name))) {
        differences.add(
            "%s: %s, not %s"
                .formatted(
                    name, these.getOrDefault(name, "none"), those.getOrDefault(name, "none")));
      }
    }
    return differences;
  }
}
