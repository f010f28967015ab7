package sparsebench.harness.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import sparsebench.harness.internal.store.Journal.Damage;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.ResultCsv;
import sparsebench.reports.internal.results.TrialResult;

/**
 * A run's folder, for reading. The run may be partial or still going on, and its files damaged. The
 * journal is the record, but where the CSV files have more, they are read in its place.
 */
public final class StoredRun {
  private static final int DAMAGE_SHOWN = 5;

  private final Path folder;
  private final Manifest manifest;
  private final Journal journal;
  private final Surplus surplus;
  private final List<Damage> damage;

  private StoredRun(Path folder) throws IOException {
    this.folder = folder;
    manifest = Manifest.read(folder);
    journal = new Journal(folder);
    // The CSV files first: a run in progress may renew them after the journal is read.
    surplus = new Surplus(folder);
    damage = journal.scan((number, text, entry) -> surplus.subtract(entry));
  }

  /** Refuses a folder that holds no run, or one of a newer format. */
  public static StoredRun open(Path folder) throws IOException {
    return new StoredRun(folder);
  }

  public Path folder() {
    return folder;
  }

  public Manifest manifest() {
    return manifest;
  }

  /** The rows of results.csv, from the better copy. */
  public List<TrialResult> results() throws IOException {
    if (!journal.exists() || surplus.files().contains(TrialResult.FILE)) {
      return ResultCsv.trials(folder);
    }
    List<TrialResult> trials = new ArrayList<>();
    forEachInJournal(
        entry -> {
          if (entry.result() instanceof TrialResult trial) {
            trials.add(trial);
          }
        });
    return trials;
  }

  /** Visits the entries that count, or what the CSV files keep of them if they have more. */
  public void forEach(Consumer<Entry> visitor) throws IOException {
    if (surplus.files().isEmpty()) {
      forEachInJournal(visitor);
    } else {
      CsvFiles.read(folder, (experiment, row) -> visitor.accept(Entry.ofRow(experiment, row)));
    }
  }

  public void forEachInJournal(Consumer<Entry> visitor) throws IOException {
    forEachInJournal(List.of(), visitor);
  }

  /** The same, as it will be once these entries are appended. */
  public void forEachInJournal(List<Entry> pending, Consumer<Entry> visitor) throws IOException {
    journal.forEachLatest(pending, visitor::accept);
  }

  /** Visits every line with its number, in order, whether it still counts or not. */
  public void forEachLine(ObjIntConsumer<Entry> visitor) throws IOException {
    journal.scan((number, text, entry) -> visitor.accept(entry, number));
  }

  /** Visits each undamaged row that only the CSV files have, as an entry of its own. */
  public void forEachMissingFromJournal(Consumer<Entry> visitor) {
    CsvFiles.salvage(
        folder,
        (experiment, row) -> {
          if (surplus.has(experiment, row)) {
            visitor.accept(Entry.ofRow(experiment, row));
          }
        });
  }

  /** Whether the journal has every planned trial and problem, however they ended. */
  public boolean isFinished() throws IOException {
    long[] stored = {0};
    forEachInJournal(entry -> stored[0] += entry.problem().equals(Entry.MACHINE) ? 0 : 1);
    var experiments = manifest.experiments().stream();
    return stored[0] >= experiments.mapToLong(e -> e.plannedProblems() + e.plannedTrials()).sum();
  }

  /** The files that have results which the journal lacks. */
  public Set<String> filesAheadOfJournal() {
    return journal.exists() ? surplus.files() : Set.of();
  }

  /** Whether damage has cost the journal results. A killed run's last line is no loss. */
  public boolean hasLostResults() throws IOException {
    boolean damaged =
        !damage.stream().allMatch(Damage::cutShort) || !surplus.unreadable().isEmpty();
    return !filesAheadOfJournal().isEmpty() || (damaged && !isFinished());
  }

  /** A sentence on each fault of the journal. Lines cut short do not matter once all is stored. */
  public List<String> faults() throws IOException {
    boolean whole = !damage.isEmpty() && surplus.files().isEmpty() && isFinished();
    List<String> lines =
        damage.stream().filter(d -> !(whole && d.cutShort())).map(Damage::message).toList();
    List<String> faults = new ArrayList<>(lines.stream().limit(DAMAGE_SHOWN).toList());
    if (lines.size() > DAMAGE_SHOWN) {
      faults.add("and so are " + (lines.size() - DAMAGE_SHOWN) + " more of its lines");
    }
    if (!filesAheadOfJournal().isEmpty()) {
      faults.add(
          "%s ends at line %d, and lacks results that are in %s"
              .formatted(
                  folder.resolve(Journal.FILE),
                  journal.length(),
                  String.join(", ", surplus.files())));
    }
    return faults;
  }

  /**
   * Writes results.csv and the tables from the journal, but for those that have more than it. One
   * that cannot be read is first set aside, and {@code warnings} is told.
   */
  public void export(Consumer<String> warnings) throws IOException {
    if (!journal.exists()) {
      return;
    }
    for (var file : surplus.unreadable().entrySet()) {
      if (!surplus.files().contains(file.getKey())) {
        warnings.accept(file.getValue() + "; it is now " + setAside(file.getKey()));
      }
    }
    CsvFiles.write(folder, journal, surplus.files());
  }

  /** Gives a file a name that nothing writes to, and returns that. */
  public Path setAside(String file) throws IOException {
    int copy = 1;
    while (Files.exists(folder.resolve(file + ".old" + copy))) {
      copy++;
    }
    return Files.move(folder.resolve(file), folder.resolve(file + ".old" + copy));
  }
}
