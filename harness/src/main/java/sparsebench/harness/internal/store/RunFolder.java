package sparsebench.harness.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import sparsebench.harness.internal.Folders;
import sparsebench.harness.internal.UsageException;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;

/** A run's folder, locked for writing. The system drops the lock if the holder dies. */
public final class RunFolder implements AutoCloseable {
  /** Which stored run a folder may hold, for this one to go on in it. */
  public enum Match {
    SAME_RUN,
    /** A scheduler sends a shard to whichever node is free. */
    SAME_RUN_ON_ANY_MACHINE,
    /** For an update. */
    ANY_RUN
  }

  private static final List<String> OUTPUTS =
      List.of("trials", "tables", "figures", "results.csv", "index.html");

  private final Path folder;
  private final FileChannel lock;
  private final Journal journal;
  private final Manifest manifest;
  private final Match match;
  private final StopSignal stopSignal = new StopSignal();

  private RunFolder(Path folder, FileChannel lock, Manifest manifest, Match match) {
    this.match = match;
    this.manifest = manifest;
    this.folder = folder;
    this.lock = lock;
    this.journal = new Journal(folder);
  }

  /** Starts a run in the folder, or goes on with one that matches; it refuses any other. */
  public static RunFolder open(Path folder, Manifest manifest, Match match) throws IOException {
    requireUsable(folder, manifest, match);
    Files.createDirectories(folder);
    FileChannel lock =
        FileChannel.open(
            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!tryLock(lock)) {
        throw new UsageException(folder + " is in use by another run; wait, or change --out");
      }
      RunFolder run = new RunFolder(folder, lock, manifest, match);
      run.begin();
      return run;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Refuses a folder in which this run would be mixed with another, or overwrite anything. */
  public static void requireUsable(Path folder, Manifest manifest, Match match) throws IOException {
    if (Files.exists(folder.resolve(Manifest.FILE))) {
      List<String> differences = differences(Manifest.read(folder), manifest, match);
      if (match != Match.ANY_RUN && !differences.isEmpty()) {
        throw new UsageException(
            "%s holds another run (%s); choose another --out, or use run --update to time only what has changed"
                .formatted(folder, differences.get(0)));
      }
      return;
    }
    for (String name : OUTPUTS) {
      if (Files.exists(folder.resolve(name))) {
        throw new UsageException(
            folder + " is not a stored run, yet has a " + name + "; choose another --out");
      }
    }
  }

  /** The same for a run that will be merged into the folder, as it may have been before. */
  public static void requireUsableForMerged(Path folder, Manifest whole) throws IOException {
    Optional<String> merged =
        Files.exists(folder.resolve(Manifest.FILE))
            ? Optional.ofNullable(Manifest.read(folder).identity().get(Manifests.MERGED))
            : Optional.empty();
    merged.ifPresent(id -> whole.identity().put(Manifests.MERGED, id));
    requireUsable(folder, whole, Match.SAME_RUN);
  }

  private static List<String> differences(Manifest stored, Manifest now, Match match) {
    boolean anyMachine = match == Match.SAME_RUN_ON_ANY_MACHINE;
    return RunIdentity.toResume(stored, anyMachine)
        .differencesFrom(RunIdentity.toResume(now, anyMachine));
  }

  /** Whether the lock was free, in which case the channel now holds it. */
  public static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisJvm) {
      return false;
    }
  }

  private void begin() throws IOException {
    // Again, since another run may have come and gone before the lock was taken.
    requireUsable(folder, manifest, match);
    Folders.delete(scratch());
    if (Files.notExists(folder.resolve(Manifest.FILE))) {
      write(manifest);
    }
    Files.createDirectories(scratch());
    if (!journal.exists()) {
      Files.createFile(folder.resolve(Journal.FILE));
    }
  }

  /** That of this process, which the folder's may not be yet. */
  public Manifest manifest() {
    return manifest;
  }

  public StoredRun stored() throws IOException {
    return StoredRun.open(folder);
  }

  /** Adds this machine and these time limits to the manifest, before any work is done with them. */
  public void recordResumption() throws IOException {
    write(Manifests.resumed(Manifest.read(folder), manifest));
  }

  /**
   * Makes the folder this run's. Whichever step a kill comes after, each line that counts belongs
   * to the manifest that is there.
   *
   * @param revived copies of earlier lines that count again
   */
  public void update(List<Entry> withdrawals, List<Entry> revived) throws IOException {
    journal.append(withdrawals);
    Manifest stored = Manifest.read(folder);
    if (!differences(stored, manifest, match).isEmpty()) {
      write(Manifests.updated(stored, manifest));
    }
    journal.append(revived);
  }

  /** Saves the results as they stand in a folder that commands can open, and returns that. */
  public Path keepEarlierState() throws IOException {
    int number = 1;
    while (Files.exists(folder.resolve("earlier/" + number).resolve(Manifest.FILE))) {
      number++;
    }
    Path copy = folder.resolve("earlier/" + number);
    CsvFiles.write(copy, journal, Set.of());
    AtomicFile.write(
        copy.resolve(Manifest.FILE), Files.readAllBytes(folder.resolve(Manifest.FILE)));
    return copy;
  }

  /** Sets or removes the warning that the report gives about kept timings. */
  public void recordDrift(Optional<String> warning) throws IOException {
    Manifest stored = Manifest.read(folder);
    stored.environment().compute(Manifest.DRIFT, (key, old) -> warning.orElse(null));
    write(stored);
  }

  void write(Manifest replacement) throws IOException {
    String json = Codec.JSON.writerWithDefaultPrettyPrinter().writeValueAsString(replacement);
    AtomicFile.write(folder.resolve(Manifest.FILE), json + "\n");
  }

  /** The machine that this process runs on. */
  public String machine() {
    return RunIdentity.machine(manifest);
  }

  /** Whether the run may go on elsewhere, if it is cut. */
  public boolean mayChangeMachine() {
    return match == Match.SAME_RUN_ON_ANY_MACHINE;
  }

  public void append(Entry entry) throws IOException {
    if (entry.endsProblem()) {
      // Once its problem has ended, a crash counts as real, and no other machine retries it.
      stopSignal.awaitIfDue();
    } else if (entry.result() instanceof TrialResult trial
        && trial.status() == TrialStatus.CRASHED) {
      stopSignal.noteCrash();
    }
    if (!stopSignal.isHeard()) {
      journal.append(List.of(entry.on(machine())));
    }
  }

  /** Appends entries that were measured earlier, on a machine that is known if the run had one. */
  public void restore(List<Entry> entries) throws IOException {
    Manifest stored = Manifest.read(folder);
    String machine = Manifests.isOfOneMachine(stored) ? RunIdentity.machine(stored) : "";
    journal.append(entries.stream().map(entry -> entry.on(machine)).toList());
  }

  /** Stores nothing more: the signal that stops a run kills its forks too, and that is no crash. */
  public void stop() {
    stopSignal.hear();
  }

  /** Keeps a text under {@code trials/GROUP}, and returns its path within the run's folder. */
  public String keep(String group, String name, String extension, String text) throws IOException {
    String path = newFile(group, name, extension);
    keep(path, text);
    return path;
  }

  /** The same for a text that grows, whose path {@link #newFile} has given. */
  public void keep(String path, String text) throws IOException {
    AtomicFile.write(folder.resolve(path), text);
  }

  public Path path(String withinFolder) {
    return folder.resolve(withinFolder);
  }

  public static String newFile(String group, String name, String extension) {
    String unique = UUID.randomUUID().toString().substring(24);
    return "trials/" + group + "/" + name.replaceAll("[^\\w.-]", "_") + "-" + unique + extension;
  }

  /** A place for files that are deleted when the folder is closed. */
  public Path scratch() {
    return folder.resolve("trials/.scratch").toAbsolutePath();
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      Folders.delete(scratch());
    }
  }
}
