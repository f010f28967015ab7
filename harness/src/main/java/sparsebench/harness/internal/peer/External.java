package sparsebench.harness.internal.peer;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An executable that speaks the adapter protocol, started in {@code folder} without a shell. */
public record External(String name, List<String> command, Path folder) {
  public External {
    command = List.copyOf(command);
  }

  /** The name without the values of its parameters: {@code mine} for {@code mine[memory=3]}. */
  public static String family(String name) {
    return name.replaceFirst("\\[.*", "");
  }

  /** Among these solvers, the one of that name, or those that its parameters make of it. */
  public static List<String> matching(String name, List<String> solvers) {
    return solvers.stream().filter(one -> one.equals(name) || family(one).equals(name)).toList();
  }

  /**
   * This solver under a command of its own, with a setting such as {@code memory=3} in its name.
   */
  public External variant(String setting, List<String> itsCommand) {
    String start = name.endsWith("]") ? name.substring(0, name.length() - 1) + "," : name + "[";
    return new External(start + setting + "]", itsCommand, folder);
  }

  /** The words of the command that are files in its folder, or absolute paths. */
  public List<Path> namedFiles() {
    return command.stream().flatMap(word -> file(folder, word).stream()).toList();
  }

  /** The program, if it is one on this PATH. */
  Optional<Path> programOn(String path) {
    return Stream.of(path.split(File.pathSeparator))
        .flatMap(place -> file(folder, place + File.separator + command.get(0)).stream())
        .findFirst();
  }

  private static Optional<Path> file(Path folder, String word) {
    try {
      return Optional.of(folder.resolve(word))
          .filter(Files::isRegularFile)
          .filter(Files::isReadable);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
