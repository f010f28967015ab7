package sparsebench.harness.internal.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.peer.Catalogue;
import sparsebench.solvers.Loss;

/** An experiment file at one scale, with the command line's overrides applied. */
public final class Experiment {
  /** Replicates of a data file repeat only the timing, so dozens would be wasted. */
  private static final int MOST_REPLICATES_OF_DATA = 3;

  /** A problem's entry in the plan, with a few trials. */
  private static final int BYTES_PER_PROBLEM = 1000;

  private static final String RESPONSE_FILE = "response_file";

  private final Overrides overrides;
  private final List<JsonNode> scaleTables = new ArrayList<>();
  private final Keys keys;
  private final String kind;
  private final String name;
  private final long seed;
  private final int replicates;
  private final double timeBudget;
  private final double timeLimit;
  private final Set<String> leftOut = new LinkedHashSet<>();
  private final Inputs inputs;
  private final Roster roster;
  private final Map<List<Object>, DataFile> filesOfRows = new HashMap<>();
  private @Nullable DataFile data;

  /** Reads the keys that all kinds share. */
  public Experiment(ExperimentFile file, Overrides overrides, List<Kind> kinds) {
    this.overrides = overrides;
    ObjectNode root = file.parse();
    ExperimentFile.SCALES.forEach(scale -> scaleTables.add(root.path(scale)));
    JsonNode chosen = root.path(overrides.scale());
    root.remove(ExperimentFile.SCALES);
    for (var setting : chosen.properties()) {
      if (root.get(setting.getKey()) instanceof ObjectNode table
          && setting.getValue() instanceof ObjectNode more) {
        table.setAll(more);
      } else {
        root.set(setting.getKey(), setting.getValue());
      }
    }
    keys = new Keys(file.origin(), root);
    ExperimentFile.SCALES.forEach(keys::has);
    keys.text("kind");
    List<String> names = kinds.stream().map(Kind::name).toList();
    kind = keys.choice("kind", names);
    for (String key : kinds.get(names.indexOf(kind)).unusedKeys()) {
      if (keys.has(key) || scaleTables.stream().anyMatch(table -> table.has(key))) {
        throw keys.mistake(key, "is not used by the kind " + kind + "; remove it");
      }
    }
    name = keys.identifier("name", file.stem());
    long ownSeed = keys.whole("seed", 1);
    seed = overrides.seed() != null ? overrides.seed() : ownSeed;
    int own = keys.integer("replicates", 1, 1);
    int usual = overrides.data() == null ? own : Math.min(own, MOST_REPLICATES_OF_DATA);
    replicates = overrides.replicates() != null ? overrides.replicates() : usual;
    keys.resolved().put("seed", seed).put("replicates", replicates);
    timeBudget = keys.number("time_budget", Range.POSITIVE, 0.25);
    double ownLimit = keys.number("time_limit", Range.POSITIVE, 600);
    timeLimit = overrides.timeLimit() != null ? overrides.timeLimit() : ownLimit;
    if (timeLimit != ownLimit) {
      keys.resolved().put("time_limit", timeLimit);
    }
    String stated = keys.text("left_out", "");
    if (!stated.isEmpty() && overrides.data() == null) {
      leftOut.add(stated);
    }
    if (replicates != usual) {
      leftOut.add("Replicates: " + replicates + " in place of " + usual + ".");
    }
    inputs = new Inputs(file.folder(), overrides);
    roster = new Roster(keys, inputs, overrides.solvers(), leftOut::add);
  }

  public String name() {
    return name;
  }

  public String kind() {
    return kind;
  }

  public Keys keys() {
    return keys;
  }

  /** The table {@code quick} or {@code paper} within these keys, whichever holds. */
  public Optional<Keys> atThisScale(Keys table) {
    ExperimentFile.SCALES.forEach(table::has);
    return table.table(overrides.scale());
  }

  public long seed() {
    return seed;
  }

  public int replicates() {
    return replicates;
  }

  /** The replicates, unless there are too many for each of so many settings to have them. */
  public int replicatesOf(long settings) {
    String what =
        "%s, with %s of %s,"
            .formatted(
                name, Words.count(replicates, "replicate"), Words.count(settings, "setting"));
    if (settings * replicates > Keys.MOST_PROBLEMS) {
      throw new UsageException(
          what
              + " has more than the "
              + Keys.MOST_PROBLEMS
              + " problems that one experiment may have");
    }
    Memory.require("the plan of " + what, (double) BYTES_PER_PROBLEM * settings * replicates);
    return replicates;
  }

  /** The time to spend measuring one trial. */
  public Duration timeBudget() {
    return Duration.ofNanos((long) (Math.min(timeBudget, 1e6) * 1e9));
  }

  /** The time after which one solve is given up. */
  public Duration timeLimit() {
    return Duration.ofNanos((long) (Math.min(timeLimit, 1e8) * 1e9));
  }

  /** Whether the file or the command line sets {@link #timeLimit}. */
  public boolean hasOwnTimeLimit() {
    return keys.has("time_limit") || overrides.timeLimit() != null;
  }

  /** The keys read so far, as text, but for those that decide nothing about one replicate. */
  public String settings() {
    return keys.resolved()
        .deepCopy()
        .remove(List.of("replicates", "time_limit", "left_out"))
        .toString();
  }

  public Roster roster() {
    return roster;
  }

  public Catalogue catalogue() {
    return roster.catalogueWithPeers();
  }

  /** Whether the command line and the file let this solver take part. */
  public boolean selected(String solver) {
    return roster.selected(solver);
  }

  /** The files that the experiment names. */
  public Inputs inputs() {
    return inputs;
  }

  /** Whether the file or the command line names a data file. */
  public boolean hasData() {
    return keys.has("data") || overrides.data() != null;
  }

  /** The user's data, if any. Asking for it is what makes a kind accept {@code --data}. */
  public Optional<DataFile> data() {
    return data(Set.of(Loss.SQUARED));
  }

  /** The same, with a response that suits at least one of these losses. It is read only once. */
  public Optional<DataFile> data(Set<Loss> losses) {
    String response = keys.has("response") ? keys.text("response") : null;
    boolean responseApart = keys.has(RESPONSE_FILE);
    if (!hasData() && responseApart) {
      throw keys.mistake(RESPONSE_FILE, "needs 'data', or --data FILE");
    } else if (data == null && hasData()) {
      Path path = overrides.data() != null ? overrides.data() : inputs.file(keys, "data");
      ReadOptions flags = overrides.reading();
      ReadOptions options = flags.response() != null ? flags : flags.withResponse(response);
      // A file's response goes with its own data, which --data replaces.
      boolean replaced = overrides.data() != null && keys.has("data");
      if (responseApart && !replaced && flags.responseFile() == null) {
        options = options.withResponseFile(inputs.file(keys, RESPONSE_FILE));
      }
      data = DataFile.read(path, options, losses, overrides.notes());
      record(data, keys);
    }
    return Optional.ofNullable(data);
  }

  /** The file that a row names for itself, which {@code --data} does not replace. */
  public DataFile dataOf(Keys row, Loss loss) {
    Path path = inputs.file(row, "data");
    // A top-level response belongs to the top-level data, if there is any.
    Keys giver = row.has("response") || hasData() ? row : keys;
    ReadOptions options =
        overrides.reading().withResponse(giver.has("response") ? giver.text("response") : null);
    ReadOptions own =
        options.withResponseFile(row.has(RESPONSE_FILE) ? inputs.file(row, RESPONSE_FILE) : null);
    try {
      DataFile file =
          filesOfRows.computeIfAbsent(
              List.of(path, own, loss),
              key -> DataFile.read(path, own, Set.of(loss), overrides.notes()));
      record(file, row);
      return file;
    } catch (DataException e) {
      String message =
          String.valueOf(e.getMessage())
              .replace("--response-file", "the row's 'response_file'")
              .replace("--response", "the row's 'response'");
      throw new UsageException(message, e);
    }
  }

  private static void record(DataFile file, Keys table) {
    table
        .resolved()
        .put("data", file.name())
        .put("response", file.table().responseName())
        .put("data_digest", file.digest());
  }

  /** The data that {@link #data} has read. */
  public Optional<DataFile> dataInUse() {
    return Optional.ofNullable(data);
  }

  /** Says, in the report, that part of the experiment is not run. */
  public void leaveOut(String sentence) {
    leftOut.add(sentence);
  }

  /** Tells the user something at once. */
  public void note(String text) {
    overrides.notes().accept(text);
  }

  public String leftOut() {
    return String.join(" ", leftOut);
  }

  /** Refuses keys that the kind did not ask for, at either scale. */
  public void refuseUnknownKeys() {
    keys.refuseUnknown();
    scaleTables.forEach(keys::refuseUnknown);
  }
}
