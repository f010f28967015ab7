package sparsebench.harness.internal.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.peer.Catalogue;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.peer.External;

/** Which solvers an experiment runs, and at which tolerances. */
public final class Roster {
  private final Keys keys;
  private final Consumer<String> leftOut;
  private final List<Path> plugins;
  private final Catalogue catalogue;
  private final List<String> named;
  private final boolean restricted;
  private boolean lookedForPeers;
  private @Nullable Map<String, List<Double>> givenSweeps;

  /** Solvers that are {@code asked} for on the command line replace those of the file. */
  Roster(Keys keys, Inputs inputs, List<String> asked, Consumer<String> leftOut) {
    this.keys = keys;
    this.leftOut = leftOut;
    plugins = keys.texts("plugins").stream().map(jar -> inputs.file(keys, "plugins", jar)).toList();
    List<External> externals = new ArrayList<>();
    keys.table("external")
        .ifPresent(
            table -> {
              for (String name : table.names()) {
                List<String> command = table.texts(name);
                command.forEach(inputs::useIfFile);
                externals.add(new External(name, command, inputs.folder()));
              }
            });
    catalogue = Catalogue.of(plugins, externals);
    List<String> valid = catalogue.names();
    List<String> own = keys.texts("solvers");
    for (String name : own) {
      if (!valid.contains(name)) {
        throw keys.mistake("solvers", "has '" + name + "'; " + Keys.suggestion(name, valid));
      }
    }
    // A name on the command line may be one that only another file of the run defines.
    named = (asked.isEmpty() ? own : asked).stream().filter(valid::contains).distinct().toList();
    restricted = !asked.isEmpty() || !own.isEmpty();
    named.parallelStream().forEach(catalogue::find);
    named.forEach(catalogue::named);
    if (!asked.isEmpty()) {
      named.forEach(keys.resolved().putArray("solvers")::add);
      leftOut.accept("--solvers left out all but " + String.join(", ", asked) + ".");
    }
  }

  public List<Path> plugins() {
    return plugins;
  }

  /** The solver that a trial names. */
  public Contender contender(String name) {
    return catalogue.named(name);
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  Catalogue catalogueWithPeers() {
    lookedForPeers |= !restricted;
    return catalogue;
  }

  /** Whether it would have run any installed peer, so that missing ones are worth naming. */
  public boolean lookedForPeers() {
    return lookedForPeers;
  }

  boolean selected(String solver) {
    return !restricted || named.contains(solver);
  }

  /** Those that are named; or else {@code usual}, the installed peers and the file's own. */
  public List<Contender> solvers(List<String> usual, boolean withPeers) {
    if (restricted) {
      return named.stream().map(catalogue::named).toList();
    }
    Stream<String> peers =
        withPeers
            ? catalogueWithPeers().peers().stream().filter(p -> p.installed()).map(p -> p.name())
            : Stream.empty();
    return Stream.concat(usual.stream(), Stream.concat(peers, catalogue.own().stream()))
        .distinct()
        .map(catalogue::named)
        .toList();
  }

  /** The same, but a peer that came after the paper takes part only if it is named. */
  public List<Contender> withPeersOfThePaper(List<String> usual) {
    List<Contender> all = solvers(usual, true);
    List<Contender> later =
        all.stream().filter(one -> !restricted && catalogue.isLaterThanPaper(one)).toList();
    if (!later.isEmpty()) {
      List<String> names = later.stream().map(Contender::name).toList();
      leftOut.accept("Peers later than the paper, unless named: " + String.join(", ", names) + ".");
    }
    return all.stream().filter(one -> !later.contains(one)).toList();
  }

  /** Whether the file replaces this solver's sweep. */
  public boolean hasTolerances(String solver) {
    return givenSweeps().containsKey(solver);
  }

  private Map<String, List<Double>> givenSweeps() {
    if (givenSweeps == null) {
      Map<String, List<Double>> given = new HashMap<>();
      keys.table("tolerances")
          .ifPresent(
              table ->
                  catalogue.names().stream()
                      .filter(table::has)
                      .forEach(name -> given.put(name, table.numbers(name, Range.POSITIVE))));
      givenSweeps = given;
    }
    return givenSweeps;
  }

  /** One trial of each exact solver, and a sweep of each other one from loose to tight. */
  public List<Trial> sweeps(List<Contender> solvers) {
    Map<String, List<Double>> given = givenSweeps();
    int steps = keys.has("sweep_steps") ? keys.integer("sweep_steps", 1) : Integer.MAX_VALUE;
    List<Trial> trials = new ArrayList<>();
    for (Contender solver : solvers) {
      List<Double> usual = solver.sweep().stream().limit(steps).toList();
      if (!given.containsKey(solver.name()) && usual.size() < solver.sweep().size()) {
        leftOut.accept("Solvers' own sweeps stop after " + steps + " tolerances.");
      }
      List<Double> sweep = given.getOrDefault(solver.name(), usual);
      if (sweep.isEmpty()) {
        trials.add(Trial.atDefaults(solver.name()));
      }
      for (double tolerance : sweep.stream().sorted(Comparator.reverseOrder()).toList()) {
        boolean isDefault = solver.defaultTolerance().orElse(0) == tolerance;
        trials.add(Trial.at(solver.name(), tolerance).labelled(isDefault ? "default" : ""));
      }
    }
    return trials;
  }
}
