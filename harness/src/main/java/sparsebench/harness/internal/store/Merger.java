package sparsebench.harness.internal.store;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sparsebench.harness.internal.UsageException;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.results.Manifest;

/** Joins the shards of one plan into a whole run. */
public final class Merger {
  private Merger() {}

  /**
   * Writes nothing unless every shard is there once. Merging the same shards again is allowed, if
   * no result is lost by it.
   */
  public static StoredRun merge(List<StoredRun> given, Path out) throws IOException {
    requireOnePlan(given);
    requireEachOnce(given);
    List<StoredRun> shards =
        given.stream().sorted(Comparator.comparing(run -> shard(run).index())).toList();
    Manifest manifest = Manifests.merged(shards.stream().map(StoredRun::manifest).toList());
    try (RunFolder merged = RunFolder.open(out, manifest, RunFolder.Match.SAME_RUN_ON_ANY_MACHINE);
        AtomicFile journal = new AtomicFile(out.resolve(Journal.FILE))) {
      Surplus earlier = new Surplus(out);
      new Journal(out).scan((number, text, entry) -> earlier.add(entry, Journal.FILE));
      for (StoredRun shard : shards) {
        new Journal(shard.folder())
            .scan(
                (number, text, entry) -> {
                  earlier.subtract(entry);
                  journal.writer().write(text + "\n");
                });
      }
      if (!earlier.files().isEmpty()) {
        throw new UsageException(
            "nothing was merged: %s has results that the shards now lack; copy the shards again, or choose another --out"
                .formatted(out));
      }
      for (StoredRun shard : shards) {
        copyKeptFiles(shard.folder(), out);
      }
      merged.write(manifest);
      journal.publish();
      return merged.stored();
    }
  }

  private static Shard shard(StoredRun run) {
    return Shard.parse(run.manifest().shard());
  }

  private static void requireOnePlan(List<StoredRun> runs) throws IOException {
    StoredRun first = runs.get(0);
    for (StoredRun run : runs) {
      List<String> differences =
          RunIdentity.toMerge(run.manifest())
              .differencesFrom(RunIdentity.toMerge(first.manifest()));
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
      if (!run.filesAheadOfJournal().isEmpty()) {
        throw new UsageException(
            "nothing was merged: "
                + String.join("; ", run.faults())
                + "; copy that shard again, or resume it");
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

  private static void copyKeptFiles(Path from, Path to) throws IOException {
    try (Stream<Path> tree = Files.walk(from.resolve("trials"), 2)) {
      for (Path file : tree.filter(Files::isRegularFile).map(from::relativize).toList()) {
        boolean kept = file.getNameCount() == 3 && !file.getName(1).toString().startsWith(".");
        // These files never shrink, so of two copies the shorter was cut.
        if (kept
            && (Files.notExists(to.resolve(file))
                || Files.size(to.resolve(file)) < Files.size(from.resolve(file)))) {
          Files.createDirectories(to.resolve(file).getParent());
          Files.copy(from.resolve(file), to.resolve(file), StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }
}
