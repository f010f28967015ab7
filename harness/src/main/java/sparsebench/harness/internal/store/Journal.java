package sparsebench.harness.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import sparsebench.reports.internal.results.Codec;

/**
 * The trials of a run, a line of JSON each. Lines are only ever appended, and a line counts only if
 * it is whole, so a trial is either stored or not, whenever the writer dies. A retried trial's last
 * line replaces its earlier ones.
 */
final class Journal {
  static final String FILE = "trials/journal.jsonl";

  /** Takes entries in turn. */
  interface Visitor {
    void visit(Entry entry) throws IOException;
  }

  private interface LineVisitor {
    void visit(int line, Entry entry) throws IOException;
  }

  private final Path file;

  Journal(Path folder) {
    file = folder.resolve(FILE);
  }

  boolean exists() {
    return Files.exists(file);
  }

  /** Returns once the entry is on the disk. */
  void append(Entry entry) throws IOException {
    String line = entry.toJson() + "\n";
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rwd")) {
      out.seek(Math.max(0, out.length() - 1));
      boolean torn = out.length() > 0 && out.read() != '\n';
      out.write(((torn ? "\n" : "") + line).getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Visits the entries that count. It streams: a journal can be larger than memory. */
  void forEachLatest(Visitor visitor) throws IOException {
    Map<String, Integer> lastLine = new HashMap<>();
    scan((line, entry) -> lastLine.put(entry.key(), line));
    BitSet latest = new BitSet();
    lastLine.values().forEach(latest::set);
    scan(
        (line, entry) -> {
          if (latest.get(line)) {
            visitor.visit(entry);
          }
        });
  }

  private void scan(LineVisitor visitor) throws IOException {
    if (!exists()) {
      return;
    }
    // Unlike Files.newBufferedReader, this reader survives a line cut inside a character.
    try (var in =
        new BufferedReader(
            new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
      int number = 1;
      for (String line = in.readLine(); line != null; line = in.readLine(), number++) {
        JsonNode tree = parse(line);
        if (!tree.isMissingNode()) {
          visitor.visit(number, Entry.fromJson(tree, file + " is damaged: line " + number));
        }
      }
    }
  }

  private static JsonNode parse(String line) {
    try {
      return Codec.JSON.readTree(line);
    } catch (JsonProcessingException torn) {
      return Codec.JSON.missingNode();
    }
  }
}
