package sparsebench.harness.internal.peer;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sparsebench.reports.internal.table.SpeedRatios;

/** A peer whose adapter ships in {@code scripts/adapters}, and the search for its interpreter. */
record BuiltInPeer(String name, String script, String software) {
  private static final String SPAMS = "the R package spams (github.com/getspams/spams-R)";
  private static final String SKLEARN = "the Python package scikit-learn (Debian: python3-sklearn)";
  private static final List<BuiltInPeer> OF_THE_PAPER =
      List.of(
          new BuiltInPeer("glmnet", "glmnet.R", "the R package glmnet (Debian: r-cran-glmnet)"),
          new BuiltInPeer("r-lars", "lars.R", "the R package lars (CRAN)"),
          new BuiltInPeer("spams-lars", "spams_lars.R", SPAMS),
          new BuiltInPeer("spams-fista", "spams_fista.R", SPAMS),
          new BuiltInPeer("quadrupen", "quadrupen.R", "the R package quadrupen (CRAN)"),
          new BuiltInPeer("sklearn-lars", "sklearn_lars.py", SKLEARN),
          new BuiltInPeer("sklearn-cd", "sklearn_cd.py", SKLEARN));
  static final List<BuiltInPeer> LATER_THAN_PAPER =
      List.of(
          new BuiltInPeer("adelie", "adelie.R", "the R package adelie (CRAN)"),
          new BuiltInPeer("celer", "celer_lasso.py", "the Python package celer (PyPI)"),
          new BuiltInPeer("skglm", "skglm_cd.py", "the Python package skglm (PyPI)"),
          new BuiltInPeer("liblinear", "sklearn_liblinear.py", SKLEARN),
          new BuiltInPeer("slope", "slope.R", "the R package SLOPE, 2.0 or later (CRAN)"));

  /** The three methods of the paper's own code, which only Figure 6 asks for. */
  static final List<BuiltInPeer> AUTHORS_METHODS =
      SpeedRatios.AUTHORS.stream()
          .map(name -> new BuiltInPeer(name, "quadrupen.R", "the R package quadrupen 0.2"))
          .toList();

  static final List<BuiltInPeer> ALL =
      Stream.concat(OF_THE_PAPER.stream(), LATER_THAN_PAPER.stream()).toList();
  private static final List<String> USUAL_FOLDERS =
      List.of("/usr/bin", "/usr/local/bin", "/opt/homebrew/bin");

  /** The variable that names the one interpreter to use. */
  String setting() {
    return isR() ? "SPARSEBENCH_RSCRIPT" : "SPARSEBENCH_PYTHON";
  }

  private boolean isR() {
    return script.endsWith(".R");
  }

  /** The peer under the first interpreter that has its package. */
  Optional<Peer> discover(Path adapters, Map<String, String> environment) {
    for (String interpreter : interpreters(environment)) {
      Optional<Peer> peer = under(interpreter, adapters, environment);
      if (peer.isPresent()) {
        return peer;
      }
    }
    return Optional.empty();
  }

  private Optional<Peer> under(String interpreter, Path adapters, Map<String, String> environment) {
    // What the name has in brackets is a word for the adapter.
    List<String> command =
        Stream.concat(Stream.of(interpreter, script), Stream.of(name.split("[\\[\\]]")).skip(1))
            .toList();
    try {
      return Optional.of(Peer.describe(new External(name, command, adapters), environment));
    } catch (PeerFailure e) {
      return Optional.empty();
    }
  }

  Set<String> interpreters(Map<String, String> environment) {
    String chosen = environment.getOrDefault(setting(), "");
    if (!chosen.isEmpty()) {
      Path path = Path.of(chosen);
      return Set.of(path.getParent() == null ? chosen : path.toAbsolutePath().toString());
    }
    String path = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
    List<String> names =
        isR() ? List.of("Rscript", "Rscript.exe") : List.of("python3", "python.exe");
    Set<String> found = new LinkedHashSet<>();
    Stream.concat(Stream.of(path.split(File.pathSeparator)), USUAL_FOLDERS.stream())
        .flatMap(folder -> names.stream().flatMap(program -> executable(folder, program).stream()))
        .forEach(found::add);
    return found;
  }

  /** Only the folder's links are followed: a virtual environment's Python must keep its path. */
  private static Optional<String> executable(String folder, String program) {
    try {
      Path file = Path.of(folder).toRealPath().resolve(program);
      return Files.isExecutable(file) ? Optional.of(file.toString()) : Optional.empty();
    } catch (IOException | InvalidPathException e) {
      return Optional.empty();
    }
  }
}
