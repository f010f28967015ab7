package sparsebench.harness.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import sparsebench.harness.internal.Digest;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.Manifest;

/** The facts of a manifest, by name, that decide whether two runs' trials may be mixed. */
public record RunIdentity(Map<String, String> facts) {
  static final String TIME_LIMIT = "time_limit";

  /** Every fact: the plan, the build, the shard and the machine. */
  public static RunIdentity of(Manifest manifest) {
    Map<String, String> facts = plan(manifest);
    facts.put("shard", manifest.shard());
    facts.putAll(manifest.identity());
    return new RunIdentity(facts);
  }

  /**
   * What must be the same for a run to be resumed: all but the time limit, and maybe the machine.
   */
  public static RunIdentity toResume(Manifest manifest, boolean anyMachine) {
    RunIdentity identity = of(manifest).without(TIME_LIMIT + " of .*");
    return anyMachine ? identity.without("host|CPU|JVM|Kernel|peer .*") : identity;
  }

  /** What the shards of one run have in common. */
  static RunIdentity toMerge(Manifest manifest) {
    return new RunIdentity(plan(manifest)).without(TIME_LIMIT + " of .*");
  }

  /** Names the machine with its JVM: the same wherever times can be compared. */
  public static String machine(Manifest manifest) {
    Map<String, String> facts = new TreeMap<>(manifest.identity());
    facts.keySet().removeIf(name -> name.matches("build|peer .*|merged shards|jobs"));
    return facts.get("host") + "/" + Digest.ofText(facts.toString());
  }

  private RunIdentity without(String names) {
    Map<String, String> rest = new LinkedHashMap<>(facts);
    rest.keySet().removeIf(name -> name.matches(names));
    return new RunIdentity(rest);
  }

  private static Map<String, String> plan(Manifest manifest) {
    List<Manifest.Experiment> experiments = manifest.experiments();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("experiments", String.join(" ", experiments.stream().map(e -> e.name()).toList()));
    facts.put("scale", manifest.scale());
    facts.put("build", manifest.identity().getOrDefault("build", ""));
    for (Manifest.Experiment experiment : experiments) {
      for (var setting : asStored(experiment.settings()).properties()) {
        facts.put(setting.getKey() + " of " + experiment.name(), setting.getValue().toString());
      }
    }
    return facts;
  }

  /** The tree as it would be read back, where one number has one spelling. */
  private static JsonNode asStored(JsonNode tree) {
    try {
      return Codec.JSON.readTree(tree.toString());
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<String> differencesFrom(RunIdentity other) {
    return Stream.concat(facts.keySet().stream(), other.facts.keySet().stream())
        .distinct()
        .filter(name -> !fact(name).equals(other.fact(name)))
        .map(name -> name + ": " + fact(name) + ", not " + other.fact(name))
        .toList();
  }

  private String fact(String name) {
    return facts.getOrDefault(name, "none");
  }

  /** A few characters that are the same for equal facts. */
  public String fingerprint() {
    return Digest.ofText(facts.toString());
  }
}
