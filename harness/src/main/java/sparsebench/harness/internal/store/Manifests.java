package sparsebench.harness.internal.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sparsebench.harness.internal.Digest;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.PeerStatus;

/** Joins the manifests of the parts of a run, which may have had other machines and time limits. */
final class Manifests {
  static final String MERGED = "merged shards";

  private static final String BETWEEN = " | ";
  private static final String MACHINES = "Machines";

  private Manifests() {}

  /** The manifest of a run that has gone on as {@code now} describes. */
  static Manifest resumed(Manifest stored, Manifest now) {
    Manifest joined = join(List.of(stored, now), stored.id(), stored.command(), stored.shard(), 1);
    if (machines(joined) > 1) {
      joined.environment().put(MACHINES, Integer.toString(machines(joined)));
    }
    return joined;
  }

  /** The manifest of a run that has been changed to what {@code now} describes. */
  static Manifest updated(Manifest stored, Manifest now) {
    List<PeerStatus> measured = peers(List.of(now, stored));
    Manifest updated = now.withPeers(measured.subList(0, now.peers().size()));
    for (String label : List.of(Manifest.DRIFT, Manifest.JOBS)) {
      Optional.ofNullable(stored.environment().get(label))
          .ifPresent(text -> updated.environment().put(label, text));
    }
    return updated;
  }

  static Manifest merged(List<Manifest> shards) {
    String id = Digest.ofText(shards.stream().map(Manifest::id).toList().toString());
    String command = shards.get(0).command().replaceAll(" --shard \\d+/\\d+", "");
    Manifest joined = join(shards, id, command, Shard.WHOLE.toString(), shards.size());
    joined.identity().put(MERGED, id);
    joined.environment().remove(MACHINES);
    joined.environment().put("Shards", shards.size() + ", on " + machines(joined) + " machine(s)");
    return joined;
  }

  /** Whether all of the run had one machine, JVM and set of peers. */
  static boolean isOfOneMachine(Manifest manifest) {
    return manifest.identity().values().stream().noneMatch(value -> value.contains(BETWEEN));
  }

  private static int machines(Manifest manifest) {
    return values(manifest.identity().getOrDefault("host", "")).size();
  }

  /** The planned work is the sum over the first {@code shards} parts. */
  private static Manifest join(
      List<Manifest> parts, String id, String command, String shard, int shards) {
    Manifest first = parts.get(0);
    Map<String, String> environment = new LinkedHashMap<>();
    Map<String, String> identity = new LinkedHashMap<>();
    for (Manifest part : parts) {
      part.environment()
          .forEach((label, value) -> environment.merge(label, value, Manifests::both));
      part.identity().forEach((label, value) -> identity.merge(label, value, Manifests::both));
    }
    List<Manifest.Experiment> experiments = new ArrayList<>();
    for (Manifest.Experiment one : first.experiments()) {
      int index = experiments.size();
      var all = parts.stream().map(part -> part.experiments().get(index)).toList();
      double[] limits =
          all.stream()
              .mapToDouble(e -> e.settings().path(RunIdentity.TIME_LIMIT).asDouble())
              .distinct()
              .sorted()
              .toArray();
      ObjectNode settings = one.settings().deepCopy();
      if (limits.length > 1) {
        // The lowest, so that every timeout in the run is known to have taken that long.
        settings.put(RunIdentity.TIME_LIMIT, limits[0]);
        for (double limit : limits) {
          environment.merge("Time limits of " + one.name(), limit + " s", Manifests::both);
        }
      }
      int problems = all.stream().limit(shards).mapToInt(e -> e.plannedProblems()).sum();
      int trials = all.stream().limit(shards).mapToInt(e -> e.plannedTrials()).sum();
      experiments.add(
          new Manifest.Experiment(
              one.name(), one.kind(), one.leftOut(), problems, trials, settings));
    }
    return new Manifest(
        Manifest.FORMAT,
        id,
        command,
        first.scale(),
        first.seed(),
        first.commit(),
        shard,
        environment,
        identity,
        peers(parts),
        experiments);
  }

  /** Each installation once, with the first time that a part has for its empty call. */
  private static List<PeerStatus> peers(List<Manifest> parts) {
    Map<PeerStatus, PeerStatus> peers = new LinkedHashMap<>();
    for (PeerStatus peer : parts.stream().flatMap(part -> part.peers().stream()).toList()) {
      peers.merge(
          peer.withEmptyCall(null),
          peer,
          (first, next) -> first.emptyCallSeconds() == null ? next : first);
    }
    return List.copyOf(peers.values());
  }

  /** Every value of either side, so that a reader sees where the machines differed. */
  private static String both(String these, String those) {
    return String.join(BETWEEN, values(these + BETWEEN + those));
  }

  private static List<String> values(String joined) {
    return Stream.of(joined.split(" \\| ")).distinct().toList();
  }
}
