package sparsebench.harness.internal.timing;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import sparsebench.solvers.Solver;

/**
 * The solvers that a fork loads. It always runs today's harness, but {@code regress} may give it an
 * old library. So code that runs in a fork must keep to the first release's public API.
 *
 * @param library the jar or folder of the {@code solvers} module
 * @param plugins the jars or folders of users' solvers
 */
public record Build(String label, String library, List<String> plugins) implements Serializable {

  /** The library that this JVM has loaded. */
  public static Build running() {
    try {
      var source = Objects.requireNonNull(Solver.class.getProtectionDomain().getCodeSource());
      return of("the working tree", Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Build of(String label, Path library) {
    return new Build(label, canonical(library), List.of());
  }

  /** This library with plug-ins, which give the build its label. */
  public Build withPlugins(List<Path> jars) {
    String names = String.join(", ", jars.stream().map(Path::toString).toList());
    return new Build(
        names, library, jars.stream().map(j -> j.toAbsolutePath().toString()).toList());
  }

  /** Ours with the library replaced, so that a class this build lacks is not found in ours. */
  public String classPath() {
    List<String> entries = new ArrayList<>(List.of(library));
    String ours = running().library;
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!canonical(Path.of(entry)).equals(ours)) {
        entries.add(entry);
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  /** In a fork: the plug-ins, once it is certain that this build's library is the one loaded. */
  public List<Path> checkedPlugins() {
    if (!library.equals(running().library)) {
      throw new IllegalStateException("the fork loaded " + running().library + ", not " + library);
    }
    return plugins.stream().map(Path::of).toList();
  }

  private static String canonical(Path path) {
    try {
      return path.toRealPath().toString();
    } catch (IOException missing) {
      return path.toAbsolutePath().toString();
    }
  }
}
