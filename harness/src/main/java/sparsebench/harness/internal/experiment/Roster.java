package sparsebench.harness.internal.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.Digest;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.peer.Catalogue;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.plugin.Plugins;

/** Which solvers an experiment runs, and at which tolerances. */
public final class Roster {
  private final Keys keys;
  private final Consumer<String> leftOut;
  private final List<Path> plugins;
  private final Catalogue catalogue;
  private final List<String> named;
  private final boolean restricted;
  private final Map<String, String> identities = new HashMap<>();
  private boolean lookedForPeers;
  private @Nullable Map<String, List<Double>> givenSweeps;

  /** Solvers that are {@code asked} for on the command line replace those of the file. */
  Roster(Keys keys, Inputs inputs, List<String> asked, Consumer<String> leftOut) {
    this.keys = keys;
    this.leftOut = leftOut;
    plugins = keys.texts("plugins").stream().map(jar -> inputs.file(keys, "plugins", jar)).toList();
    inputs.use(plugins.isEmpty() ? List.of() : Plugins.withLibraries(plugins));
    List<String> own = keys.texts("solvers");
    List<String> wanted = asked.isEmpty() ? own : asked;
    restricted = !wanted.isEmpty();
    catalogue = Catalogue.of(plugins, externals(inputs, wanted));
    for (String name : own) {
      // Variants are known only of the adapters that take part.
      if (matching(asked.isEmpty() ? name : External.family(name)).isEmpty()) {
        throw keys.mistake(
            "solvers", "has '" + name + "'; " + Keys.suggestion(name, catalogue.names()));
      }
    }
    // A name on the command line may be one that only another file of the run defines.
    named = wanted.stream().flatMap(name -> matching(name).stream()).distinct().toList();
    named.parallelStream().forEach(catalogue::find);
    named.forEach(catalogue::named);
    for (String name : catalogue.own()) {
      if (selected(name) && contender(name) instanceof Peer peer) {
        inputs.use(peer.ownCode());
      }
    }
    if (!asked.isEmpty()) {
      named.forEach(keys.resolved().putArray("solvers")::add);
      leftOut.accept("--solvers left out all but " + String.join(", ", asked) + ".");
    }
  }

  /** The file's commands, once for each value of their parameters, and their adapters' own. */
  private List<External> externals(Inputs inputs, List<String> wanted) {
    List<External> commands = new ArrayList<>();
    keys.table("external")
        .ifPresent(
            table ->
                table
                    .names()
                    .forEach(
                        name ->
                            commands.add(new External(name, table.texts(name), inputs.folder()))));
    List<External> externals = Parameters.expand(commands, keys);
    externals.forEach(external -> inputs.use(external.namedFiles()));
    List<String> families = wanted.stream().map(External::family).toList();
    return externals.parallelStream()
        .map(
            one ->
                wanted.isEmpty() || families.contains(External.family(one.name()))
                    ? Catalogue.variants(one)
                    : List.of(one))
        .flatMap(List::stream)
        .toList();
  }

  private List<String> matching(String name) {
    return External.matching(name, catalogue.names());
  }

  /** Changes whenever the solver's code does, as far as that is known before it solves. */
  public String identity(String solver) {
    return identities.computeIfAbsent(
        solver,
        name -> {
          if (contender(name) instanceof Peer peer) {
            return peer.identity();
          }
          // Plug-ins share a class loader, so each may run code of any of the jars.
          return catalogue.own().contains(name)
              ? Digest.ofFiles(Plugins.withLibraries(plugins))
              : name;
        });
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

  /** Whether solvers that the paper's figure lacks are to be spared, unless they are named. */
  public boolean keepsToTheFigure() {
    return keys.has("usual_solvers")
        && keys.choice("usual_solvers", List.of("all", "figure")).equals("figure");
  }

  public boolean isNamed(String solver) {
    return named.contains(solver);
  }

  boolean selected(String solver) {
    return !restricted || named.contains(solver) || named.contains(External.family(solver));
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
              table -> {
                for (String name : catalogue.names()) {
                  Stream.of(External.family(name), name)
                      .filter(table::has)
                      .forEach(key -> given.put(name, table.numbers(key, Range.POSITIVE)));
                }
              });
      givenSweeps = given;
    }
    return givenSweeps;
  }

  /** One trial of each exact solver, and a sweep of each other one from loose to tight. */
  public List<Trial> sweeps(List<Contender> solvers) {
    return sweeps(solvers, Contender::sweep);
  }

  /** The same, with other tolerances, from loose to tight, for solvers that the file gives none. */
  public List<Trial> sweeps(List<Contender> solvers, Function<Contender, List<Double>> usualSweep) {
    Map<String, List<Double>> given = givenSweeps();
    int steps = keys.has("sweep_steps") ? keys.integer("sweep_steps", 1) : Integer.MAX_VALUE;
    List<Trial> trials = new ArrayList<>();
    for (Contender solver : solvers) {
      List<Double> whole = usualSweep.apply(solver);
      List<Double> usual = whole.stream().limit(steps).toList();
      if (!given.containsKey(solver.name()) && usual.size() < whole.size()) {
        leftOut.accept("Solvers' own sweeps stop after " + steps + " tolerances.");
      }
      List<Double> sweep = given.getOrDefault(solver.name(), usual);
      if (sweep.isEmpty()) {
        trials.add(Trial.atDefaults(solver.name()));
      }
      sweep.stream()
          .sorted(solver.countsIterations() ? Comparator.naturalOrder() : Comparator.reverseOrder())
          .forEach(tolerance -> trials.add(Trial.step(solver, tolerance)));
    }
    return trials;
  }
}
