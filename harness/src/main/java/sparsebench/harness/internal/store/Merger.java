package sparsebench.harness.internal.store;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import sparsebench.harness.internal.UsageException;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.results.Manifest;

/** Joins the shards of one plan into a whole run. */
public final class Merger {
  private Merger() {}

  /** Writes nothing unless every shard is there once. Merging the same shards again is allowed. */
  public static StoredRun merge(List<StoredRun> given, Path out) throws IOException {
    requireOnePlan(given);
    requireEachOnce(given);
    List<StoredRun> shards =
        given.stream().sorted(Comparator.comparing(run -> shard(run).index())).toList();
    try (RunFolder merged = RunFolder.open(out, manifest(shards));
        AtomicFile journal = new AtomicFile(out.resolve(Journal.FILE))) {
      for (StoredRun shard : shards) {
        copyKeptFiles(shard.folder(), out);
        new Journal(shard.folder())
            .forEachLatest(entry -> journal.writer().write(entry.toJson() + "\n"));
      }
      journal.publish();
      return merged.stored();
    }
  }

  private static Shard shard(StoredRun run) {
    return Shard.parse(run.manifest().shard());
  }

  private static void requireOnePlan(List<StoredRun> runs) {
    StoredRun first = runs.get(0);
    for (StoredRun run : runs) {
      List<String> differences =
          RunIdentity.ofPlan(run.manifest()).differencesFrom(RunIdentity.ofPlan(first.manifest()));
      if (shard(run).count() != shard(first).count()) {
        differences = List.of("shard " + shard(run) + " beside " + shard(first));
      }
      if (!differences.isEmpty()) {
        throw new UsageException(
            "%s is not a shard of the same run as %s (%s)"
                .formatted(run.folder(), first.folder(), differences.get(0)));
      }
      if (!new Journal(run.folder()).exists()) {
        throw new UsageException(run.folder() + " has no " + Journal.FILE);
      }
    }
  }

  private static void requireEachOnce(List<StoredRun> runs) {
    Map<Shard, List<StoredRun>> found = runs.stream().collect(groupingBy(Merger::shard));
    int count = shard(runs.get(0)).count();
    List<String> faults = new ArrayList<>();
    for (int index = 1; index <= count; index++) {
      Shard shard = new Shard(index, count);
      List<StoredRun> copies = found.getOrDefault(shard, List.of());
      if (copies.isEmpty()) {
        faults.add("shard " + shard + " is missing");
      } else if (copies.size() > 1) {
        String folders = copies.stream().map(run -> run.folder().toString()).collect(joining(", "));
        faults.add("shard " + shard + " is doubled (" + folders + ")");
      }
    }
    if (!faults.isEmpty()) {
      throw new UsageException("nothing was merged: " + String.join("; ", faults));
    }
  }

  private static Manifest manifest(List<StoredRun> shards) {
    List<Manifest> parts = shards.stream().map(StoredRun::manifest).toList();
    Manifest first = parts.get(0);
    String id = Digest.ofText(parts.stream().map(Manifest::id).toList().toString());
    Map<String, String> identity = joined(parts, Manifest::identity);
    identity.put("merged shards", id);
    Map<String, String> environment = joined(parts, Manifest::environment);
    long machines = parts.stream().map(part -> part.identity().get("host")).distinct().count();
    environment.put("Shards", parts.size() + ", on " + machines + " machine(s)");
    List<Manifest.Experiment> experiments = new ArrayList<>();
    for (Manifest.Experiment one : first.experiments()) {
      int index = experiments.size();
      var shares = parts.stream().map(part -> part.experiments().get(index)).toList();
      int problems = shares.stream().mapToInt(Manifest.Experiment::plannedProblems).sum();
      int trials = shares.stream().mapToInt(Manifest.Experiment::plannedTrials).sum();
      experiments.add(
          new Manifest.Experiment(
              one.name(), one.kind(), one.leftOut(), problems, trials, one.settings()));
    }
    return new Manifest(
        Manifest.FORMAT,
        id,
        first.command().replaceAll(" --shard \\d+/\\d+", ""),
        first.scale(),
        first.seed(),
        first.commit(),
        Shard.WHOLE.toString(),
        environment,
        identity,
        parts.stream().flatMap(part -> part.peers().stream()).distinct().toList(),
        experiments);
  }

  /** Under each label, every value that a shard has, so that a reader sees if machines differed. */
  private static Map<String, String> joined(
      List<Manifest> parts, Function<Manifest, Map<String, String>> facts) {
    Map<String, String> joined = new LinkedHashMap<>();
    for (String label : facts.apply(parts.get(0)).keySet()) {
      Stream<String> values = parts.stream().map(p -> facts.apply(p).getOrDefault(label, ""));
      joined.put(label, values.distinct().collect(joining(" | ")));
    }
    return joined;
  }

  private static void copyKeptFiles(Path from, Path to) throws IOException {
    try (Stream<Path> tree = Files.walk(from.resolve("trials"), 2)) {
      for (Path file : tree.filter(Files::isRegularFile).map(from::relativize).toList()) {
        if (file.getNameCount() == 3 && !file.getName(1).toString().startsWith(".")) {
          Files.createDirectories(to.resolve(file).getParent());
          Files.copy(from.resolve(file), to.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }
}
