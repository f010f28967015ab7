package sparsebench.harness.internal.experiment;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import sparsebench.harness.internal.UsageException;

/**
 * The text of an experiment.
 *
 * @param origin what messages call it
 * @param stem its name, unless it gives another
 * @param folder where its relative paths start
 */
public record ExperimentFile(String origin, String stem, Path folder, String text) {
  public static final List<String> SCALES = List.of("quick", "paper");

  private static final int LONGEST = 1 << 20;

  public static ExperimentFile builtIn(String name) throws IOException {
    return resource(name, "/experiments/" + name + ".toml");
  }

  /** A file in this program's jar, which messages call {@code name}. */
  public static ExperimentFile resource(String name, String path) throws IOException {
    try (InputStream in = ExperimentFile.class.getResourceAsStream(path)) {
      byte[] bytes = Objects.requireNonNull(in, path).readAllBytes();
      return new ExperimentFile(name, name, Path.of(""), new String(bytes, StandardCharsets.UTF_8));
    }
  }

  public static ExperimentFile read(Path file) throws IOException {
    return read(file, "an experiment file; give data with --data");
  }

  /** Any TOML file of the user's; {@code what} follows "is not" if it is plainly something else. */
  public static ExperimentFile read(Path file, String what) throws IOException {
    if (Files.isDirectory(file) || Files.size(file) > LONGEST) {
      throw new UsageException(file + " is not " + what);
    }
    String stem = file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "");
    return new ExperimentFile(
        file.toString(),
        stem.replaceAll("[^\\p{L}\\p{N}._-]+", "-").replaceFirst("^[._-]+(?=.)", ""),
        Objects.requireNonNull(file.toAbsolutePath().getParent()),
        decode(file, Files.readAllBytes(file)));
  }

  /** TOML is UTF-8, but Windows saves redirected output as UTF-16, and adds byte-order marks. */
  private static String decode(Path file, byte[] bytes) {
    boolean wide =
        HexFormat.of().formatHex(bytes, 0, Math.min(2, bytes.length)).matches("fffe|feff");
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    List<String> lines = text.replaceFirst("^\\uFEFF", "").lines().toList();
    for (int k = 0; k < lines.size(); k++) {
      if (lines.get(k).matches("[^#]*[\\x00\\uFFFD].*")) {
        throw new UsageException(file + ", line " + (k + 1) + ": not UTF-8; save it as UTF-8 text");
      }
    }
    return String.join("\n", lines) + "\n";
  }

  /** What the comment on its first line says. */
  public String description() {
    return text.lines().findFirst().orElse("").replaceFirst("^#\\s*", "");
  }

  public ObjectNode parse() {
    ObjectNode root;
    try {
      root = new TomlMapper().readValue(text, ObjectNode.class);
    } catch (JsonProcessingException e) {
      throw new UsageException(origin + describe(e), e);
    }
    for (String scale : SCALES) {
      JsonNode table = root.path(scale);
      if (!table.isObject() && !table.isMissingNode()) {
        throw new UsageException(origin + ": '" + scale + "' must be a table, not " + table);
      }
    }
    return root;
  }

  private String describe(JsonProcessingException failure) {
    JsonLocation place = failure.getLocation();
    int number = place == null ? 1 : Math.max(1, place.getLineNr());
    String line = text.lines().skip(number - 1L).findFirst().orElse("").strip();
    return ", line %s: not valid TOML at `%.80s` (%s%s)"
        .formatted(
            number, line.replaceAll("\\p{Cntrl}", " "), failure.getOriginalMessage(), hint(line));
  }

  private static String hint(String line) {
    if (line.contains("\u00A0")) {
      return "; it has a no-break space";
    } else if (line.contains("\\")) {
      return "; write a path with / or in 'single quotes'";
    }
    return line.matches("[^\"']*=\\s*\\[?\\p{L}.*") ? "; text needs quotes" : "";
  }
}
