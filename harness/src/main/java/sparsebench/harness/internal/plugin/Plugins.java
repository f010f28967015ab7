package sparsebench.harness.internal.plugin;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import sparsebench.harness.internal.UsageException;
import sparsebench.solvers.InnerSolver;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/** Finds users' solvers in jars. The jars share a class loader, so some may be just libraries. */
public final class Plugins {
  private Plugins() {}

  /** The plugged-in solver of that name, or else the built-in one. */
  public static Solver solver(String name, List<Path> jars) {
    return load(jars).stream()
        .filter(solver -> solver.name().equals(name))
        .findFirst()
        .orElseGet(() -> Solvers.named(name));
  }

  /** The jars' solvers or, if there is no jar, the built-in ones. */
  public static List<Solver> orBuiltIn(List<Path> jars) {
    return jars.isEmpty() ? Solvers.all() : load(jars);
  }

  /** The jars' whole solvers, then their inner solvers, each on the shared shell. */
  public static List<Solver> load(List<Path> jars) {
    if (jars.isEmpty()) {
      return List.of();
    }
    // Left open: the solvers load their classes for as long as they run.
    ClassLoader loader =
        new URLClassLoader(
            jars.stream().map(Plugins::address).toArray(URL[]::new), Solver.class.getClassLoader());
    List<Solver> solvers = new ArrayList<>();
    try {
      ServiceLoader.load(Solver.class, loader).forEach(solvers::add);
      ServiceLoader.load(InnerSolver.class, loader)
          .forEach(inner -> solvers.add(Solvers.onShell(inner)));
    } catch (ServiceConfigurationError | LinkageError e) {
      String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
      throw new UsageException(
          "cannot load a solver from " + jars + ": " + e.getMessage() + cause, e);
    }
    if (solvers.isEmpty()) {
      throw new UsageException(
          "no solver in %s: name its class in META-INF/services/%s or META-INF/services/%s"
              .formatted(jars, Solver.class.getName(), InnerSolver.class.getName()));
    }
    return solvers;
  }

  /** The jars, and those that their manifests add to the class path. */
  public static List<Path> withLibraries(List<Path> jars) {
    Set<Path> all = new LinkedHashSet<>();
    for (Deque<Path> next = new ArrayDeque<>(jars); !next.isEmpty(); ) {
      Path jar = next.remove().toAbsolutePath().normalize();
      if (Files.exists(jar) && all.add(jar) && Files.isRegularFile(jar)) {
        classPath(jar).forEach(entry -> next.add(jar.resolveSibling(entry)));
      }
    }
    return List.copyOf(all);
  }

  private static List<String> classPath(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      return Stream.ofNullable(file.getManifest())
          .flatMap(
              manifest ->
                  Stream.ofNullable(
                      manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH)))
          .flatMap(entries -> Stream.of(entries.split(" +")))
          .filter(entry -> !entry.isEmpty())
          .map(entry -> URI.create(entry).getPath())
          .toList();
    } catch (IOException | IllegalArgumentException ignoredByTheClassLoaderToo) {
      return List.of();
    }
  }

  /** A class loader would skip a missing or damaged jar without a word. */
  private static URL address(Path jar) {
    if (!Files.exists(jar)) {
      throw new UsageException("the plug-in " + jar + " does not exist");
    }
    try {
      if (!Files.isDirectory(jar)) {
        new JarFile(jar.toFile()).close();
      }
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new UsageException("the plug-in " + jar + " is not a jar: " + e.getMessage(), e);
    }
  }
}
