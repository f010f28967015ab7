package sparsebench.harness.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.Withdrawal;

/**
 * The trials of a run, a line of JSON each. Lines are only ever appended, and a line counts only if
 * it is whole, so a trial is either stored or not, whenever the writer dies.
 */
final class Journal {
  static final String FILE = "trials/journal.jsonl";

  /** Takes entries in turn. */
  interface Visitor {
    void visit(Entry entry) throws IOException;
  }

  /** Takes each entry with its line's number and text. */
  interface LineVisitor {
    void visit(int number, String text, Entry entry) throws IOException;
  }

  /** A line that is no entry. One that is {@code cutShort} is what a killed writer leaves. */
  record Damage(String message, boolean cutShort) {}

  private record Line(int number, String problem, String timedOn) {}

  /**
   * Parsing is most of the cost of a pass, and one command makes a dozen passes. So the entries of
   * the first lines are remembered, up to so many characters.
   */
  private static final long MOST_REMEMBERED =
      Math.min(32_000_000, Runtime.getRuntime().maxMemory() / 32);

  private static final Map<String, Entry> REMEMBERED = new ConcurrentHashMap<>();
  private static final AtomicLong REMEMBERED_LENGTH = new AtomicLong();

  /** Waiting for the disk takes longer than a small trial. */
  private static final long FORCING_NANOS = 1_000_000_000;

  private final Path file;
  private long forcedAt = System.nanoTime();

  Journal(Path folder) {
    file = folder.resolve(FILE);
  }

  boolean exists() {
    return Files.exists(file);
  }

  /** The number of lines. */
  long length() throws IOException {
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      return lines.count();
    }
  }

  /** The entries outlive this process at once. A power cut can cost those of the last seconds. */
  void append(List<Entry> entries) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.seek(Math.max(0, out.length() - 1));
      if (out.length() > 0 && out.read() != '\n') {
        out.write('\n');
      }
      for (Entry entry : entries) {
        out.write((entry.toJson() + "\n").getBytes(StandardCharsets.UTF_8));
      }
      if (entries.size() != 1 || System.nanoTime() - forcedAt > FORCING_NANOS) {
        out.getChannel().force(false);
        forcedAt = System.nanoTime();
      }
    } catch (IOException e) {
      throw AtomicFile.failure(file, e);
    }
  }

  /**
   * Visits the entries that count. A trial's last line replaces or withdraws its earlier ones, and
   * of a problem's times only those count that come from the machine of its last. It streams: a
   * journal can be larger than memory.
   *
   * @param pending entries to read as if they had been appended
   */
  void forEachLatest(List<Entry> pending, Visitor visitor) throws IOException {
    Map<String, Line> lastLine = new HashMap<>();
    scanWith(
        pending,
        (number, text, entry) -> {
          String problem = (entry.experiment() + "\n" + entry.problem()).intern();
          String timedOn = entry.isTimed() ? entry.machine().intern() : "";
          if (entry.result() instanceof Withdrawal) {
            lastLine.remove(entry.key());
          } else {
            lastLine.put(entry.key(), new Line(number, problem, timedOn));
          }
        });
    Map<String, String> lastMachine = new HashMap<>();
    lastLine.values().stream()
        .filter(line -> !line.timedOn().isEmpty())
        .sorted(Comparator.comparing(Line::number))
        .forEach(line -> lastMachine.put(line.problem(), line.timedOn()));
    BitSet counts = new BitSet();
    for (Line line : lastLine.values()) {
      if (line.timedOn().isEmpty() || line.timedOn().equals(lastMachine.get(line.problem()))) {
        counts.set(line.number());
      }
    }
    scanWith(
        pending,
        (number, text, entry) -> {
          if (counts.get(number)) {
            visitor.visit(entry);
          }
        });
  }

  private void scanWith(List<Entry> pending, LineVisitor visitor) throws IOException {
    int[] last = {0};
    scan(
        (number, text, entry) -> {
          last[0] = number;
          visitor.visit(number, text, entry);
        });
    for (Entry entry : pending) {
      visitor.visit(++last[0], "", entry);
    }
  }

  /** Visits every entry, replaced ones included, and returns the lines that it had to skip. */
  List<Damage> scan(LineVisitor visitor) throws IOException {
    List<Damage> damage = new ArrayList<>();
    if (!exists()) {
      return damage;
    }
    // As bytes, so that a line which is not UTF-8 spoils no other.
    try (var in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      int number = 1;
      for (String line = in.readLine(); line != null; line = in.readLine(), number++) {
        byte[] bytes = line.getBytes(StandardCharsets.ISO_8859_1);
        String decoded = new String(bytes, StandardCharsets.UTF_8);
        boolean utf8 = Arrays.equals(bytes, decoded.getBytes(StandardCharsets.UTF_8));
        String text = decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
        Optional<Entry> entry =
            text.isBlank() ? Optional.empty() : parse(number, text, utf8, damage);
        if (entry.isPresent()) {
          visitor.visit(number, text, entry.get());
        }
      }
    }
    return damage;
  }

  private Optional<Entry> parse(int number, String text, boolean utf8, List<Damage> damage) {
    String place = file + " is damaged: line " + number;
    boolean unended = text.startsWith("{") && !text.endsWith("]}");
    if (!utf8 && !unended) {
      damage.add(new Damage(place + " is not UTF-8", false));
      return Optional.empty();
    }
    try {
      Entry entry = REMEMBERED.get(text);
      if (entry == null) {
        entry = Entry.fromJson(Codec.JSON.readTree(text), place);
        if (REMEMBERED_LENGTH.addAndGet(text.length()) <= MOST_REMEMBERED) {
          REMEMBERED.put(text, entry);
        }
      }
      return Optional.of(entry);
    } catch (JsonProcessingException e) {
      boolean cut = e instanceof JsonEOFException || unended;
      damage.add(new Damage(place + (cut ? " is cut short" : " is not JSON"), cut));
    } catch (IOException e) {
      damage.add(new Damage(String.valueOf(e.getMessage()), false));
    }
    return Optional.empty();
  }
}
