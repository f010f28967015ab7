package sparsebench.harness.internal.regress;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import sparsebench.harness.internal.plugin.Plugins;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/**
 * One of the two builds that are compared. Its forks run today's benchmark code on its solvers.
 *
 * @param library the jar or folder of the {@code solvers} module
 * @param plugin the jar whose solvers are judged; empty for the built-in ones
 */
record Side(String label, Path library, String plugin) {
  /** The solvers that this JVM runs, copied so that a build during the run cannot change them. */
  static Side running(Path scratch) throws IOException {
    return new Side("the working tree", Scratch.copy(loaded(), scratch.resolve("solvers")), "");
  }

  Side withPlugin(Path jar) {
    return new Side(jar.toString(), library, jar.toAbsolutePath().toString());
  }

  /** Ours with the library replaced, so that a class this side lacks is not found in the other. */
  String classPath() {
    List<String> entries = new ArrayList<>(List.of(library.toString()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!canonical(Path.of(entry)).equals(loaded())) {
        entries.add(entry);
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  /** In a fork: this side's solvers, after checking that they are the ones loaded. */
  List<Solver> solvers() {
    if (!canonical(library).equals(loaded())) {
      throw new IllegalStateException("the fork loaded " + loaded() + ", not " + library);
    }
    return plugin.isEmpty() ? Solvers.all() : Plugins.load(List.of(Path.of(plugin)));
  }

  /** Where this JVM found the solvers. */
  static Path loaded() {
    try {
      var source = Objects.requireNonNull(Solver.class.getProtectionDomain().getCodeSource());
      return canonical(Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Path canonical(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath();
    }
  }
}
