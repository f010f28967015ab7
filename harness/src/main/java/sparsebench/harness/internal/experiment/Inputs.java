package sparsebench.harness.internal.experiment;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.format.ReadOptions;

/** Finds the files that an experiment names, and lists them, since its results depend on them. */
public final class Inputs {
  /** A reader of files that say something about each column of the data. */
  public interface ColumnReader<T> {
    T read(Path file, DataSet data, ReadOptions options, Consumer<String> notes);
  }

  private final Path folder;
  private final Overrides overrides;
  private final Set<Path> used = new LinkedHashSet<>();

  Inputs(Path folder, Overrides overrides) {
    this.folder = folder;
    this.overrides = overrides;
  }

  /** Reads the file that a key names, with the command line's reading options. */
  public <T> T read(Keys keys, String key, DataSet data, ColumnReader<T> reader) {
    return reader.read(file(keys, key), data, overrides.reading(), overrides.notes());
  }

  /** The file that a key names, relative to the experiment file. */
  Path file(Keys keys, String key) {
    return file(keys, key, keys.text(key));
  }

  Path file(Keys keys, String key, String name) {
    Path path = find(folder, keys, key, name);
    used.add(path);
    return path;
  }

  /** The file that a key names, relative to {@code folder}. */
  public static Path find(Path folder, Keys keys, String key) {
    return find(folder, keys, key, keys.text(key));
  }

  private static Path find(Path folder, Keys keys, String key, String name) {
    return existing(folder, name)
        .orElseThrow(
            () ->
                keys.mistake(
                    key,
                    "names '"
                        + name
                        + "', which is not found: "
                        + folder.toAbsolutePath()
                        + " is where paths start"));
  }

  /** Counts files of code among the inputs. */
  void use(List<Path> code) {
    used.addAll(code);
  }

  Path folder() {
    return folder;
  }

  public List<Path> all() {
    return List.copyOf(used);
  }

  private static Optional<Path> existing(Path folder, String name) {
    try {
      return Optional.of(folder.resolve(name)).filter(p -> !name.isEmpty() && Files.exists(p));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
