package sparsebench.harness.internal.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import sparsebench.harness.internal.Digest;

/**
 * Files of code that a user's adapter has loaded, each with the digest that it had then. Python and
 * R list them because of the files in {@code scripts/adapters/startup}, so the adapter need not
 * help.
 *
 * @param digests by path, which is relative to the adapter's folder for a file within it
 */
public record LoadedCode(SortedMap<String, String> digests) {
  public static final LoadedCode NONE = new LoadedCode(new TreeMap<>());

  /** The variable that tells a process where to list its code. */
  static final String SETTING = "SPARSEBENCH_LOADED";

  static final String FILE = "loaded.txt";

  /** Stands for a digest that is unknown, as the process may have loaded what was there before. */
  private static final String EDITED = "edited during the run";

  private record Version(Path file, FileTime modified, long size) {}

  /** A thousand files of the same libraries come up for every adapter. */
  private static final Map<Version, String> KNOWN = new ConcurrentHashMap<>();

  /** The environment in which Python and R list their code. */
  static Map<String, String> listedIn(Map<String, String> inherited, Path adapters) {
    Path startup = adapters.resolve("startup").toAbsolutePath();
    Map<String, String> environment = new HashMap<>(inherited);
    environment.merge(
        "PYTHONPATH", startup.toString(), (old, own) -> own + File.pathSeparator + old);
    environment.put("R_TESTS", startup.resolve("startup.R").toString());
    return environment;
  }

  /** These files, and those that a process has listed in its scratch folder. */
  LoadedCode with(Path scratch, Path adapterFolder, Instant processStart) {
    Path list = scratch.resolve(FILE);
    if (Files.notExists(list)) {
      return this;
    }
    try {
      Path home = adapterFolder.toAbsolutePath().toRealPath();
      Path temporary = scratch.toRealPath();
      SortedMap<String, String> all = new TreeMap<>(digests);
      for (String line : new String(Files.readAllBytes(list), UTF_8).lines().toList()) {
        Path file = Path.of(line);
        // What a just-in-time compiler writes to the scratch folder goes with the process.
        if (!file.startsWith(scratch) && !file.startsWith(temporary)) {
          String name = (file.startsWith(home) ? home.relativize(file) : file).toString();
          all.computeIfAbsent(
              name, key -> isEditedSince(processStart, file) ? EDITED : digest(file).orElse(null));
        }
      }
      return new LoadedCode(all);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A date in the future comes from another machine's clock, and shows no edit. */
  private static boolean isEditedSince(Instant start, Path file) {
    long modified = file.toFile().lastModified();
    return modified > start.toEpochMilli() && modified <= System.currentTimeMillis();
  }

  /** Whether each file still is as it was loaded. */
  public boolean isUnchanged(Path adapterFolder) {
    return digests.entrySet().stream()
        .allMatch(
            file ->
                digest(adapterFolder.resolve(file.getKey())).equals(Optional.of(file.getValue())));
  }

  /** The files within the adapter's folder, as opposed to the installed libraries. */
  List<Path> within(Path adapterFolder) {
    return digests.keySet().stream()
        .filter(name -> !Path.of(name).isAbsolute())
        .map(adapterFolder::resolve)
        .toList();
  }

  /** The same for the same contents, wherever they lie. */
  String fingerprint() {
    return Digest.ofText(new TreeSet<>(digests.values()).toString());
  }

  static Optional<String> digest(Path file) {
    try {
      Version version =
          new Version(file.toRealPath(), Files.getLastModifiedTime(file), Files.size(file));
      return Optional.of(KNOWN.computeIfAbsent(version, key -> Digest.ofFiles(List.of(file))));
    } catch (IOException | UncheckedIOException goneOrUnreadable) {
      return Optional.empty();
    }
  }
}
