package sparsebench.harness.internal.peer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.plugin.Plugins;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/** Every solver that an experiment can name. A peer is looked for only when it is asked about. */
public final class Catalogue {
  /**
   * Names go into comma-separated flags, JMH parameters and file names. Brackets hold parameters.
   */
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._+-]{0,63}(\\[[^\\[\\]\\p{Cntrl}]+\\])?");

  /** The paper's own rivals, which run only in speed-ratio or where they are named. */
  public static final List<String> PLAIN = List.of("proximal-plain", "coordinate-plain");

  /**
   * The first release's names, on which verdicts rely. A user's solver may have had any later name
   * first, and so takes its place.
   */
  private static final Set<String> RESERVED =
      Set.of(
          "quadratic",
          "proximal",
          "coordinate",
          "lars",
          "proximal-full",
          "glmnet",
          "r-lars",
          "spams-lars",
          "spams-fista",
          "quadrupen",
          "sklearn-lars",
          "sklearn-cd");

  private final List<String> own;
  private final List<Solver> java;
  private final List<BuiltInPeer> builtInPeers;
  private final List<External> externals;
  private final InstalledPeers installed;

  Catalogue(List<Path> jars, List<External> externals, InstalledPeers installed) {
    List<Solver> plugged = Plugins.load(jars);
    own =
        Stream.concat(plugged.stream().map(Solver::name), externals.stream().map(External::name))
            .toList();
    java =
        Stream.concat(builtInSolvers().filter(solver -> keeps(solver.name())), plugged.stream())
            .toList();
    builtInPeers = BuiltInPeer.ALL.stream().filter(peer -> keeps(peer.name())).toList();
    this.externals = List.copyOf(externals);
    this.installed = installed;
    Set<String> seen = new HashSet<>();
    for (String name : names()) {
      if (!NAME.matcher(String.valueOf(name)).matches()) {
        throw new UsageException(
            "the solver name '" + name + "' must be letters and digits, with . _ + or - between");
      }
      if (!seen.add(name)) {
        throw new UsageException("two solvers are named '" + name + "': give yours another name");
      }
    }
  }

  private boolean keeps(String builtInName) {
    return RESERVED.contains(builtInName)
        || own.stream().map(External::family).noneMatch(builtInName::equals);
  }

  /** The library's solvers, the plain ones included. */
  public static Stream<Solver> builtInSolvers() {
    return Stream.concat(Solvers.all().stream(), PLAIN.stream().map(Solvers::named));
  }

  /** The built-in solvers and peers, the plug-ins in {@code jars}, and users' executables. */
  public static Catalogue of(List<Path> jars, List<External> externals) {
    return new Catalogue(jars, externals, InstalledPeers.HERE);
  }

  /** The solvers that a user's executable stands for, which it is started to find out. */
  public static List<External> variants(External adapter) {
    return InstalledPeers.HERE.variants(adapter);
  }

  /** The names of the user's plug-ins and executables. */
  public List<String> own() {
    return own;
  }

  /** Whether races count it as a rival: a built-in peer, or a user's solver under any name. */
  public boolean isPeer(String name) {
    return own.contains(name) || builtInSolvers().noneMatch(ours -> ours.name().equals(name));
  }

  /** Every valid name, those of missing peers included. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    java.forEach(solver -> names.add(solver.name()));
    builtInPeers.forEach(peer -> names.add(peer.name()));
    externals.forEach(external -> names.add(external.name()));
    return names;
  }

  /** The solver of that name; one that is unknown or not installed is a {@link UsageException}. */
  public Contender named(String name) {
    return find(name).orElseThrow(() -> missing(builtInPeer(name).orElseThrow()));
  }

  /** Like {@link #named}, but empty for a peer that is not installed. */
  public Optional<Contender> find(String name) {
    for (Solver solver : java) {
      if (solver.name().equals(name)) {
        return Optional.of(new JavaContender(solver));
      }
    }
    for (External external : externals) {
      if (external.name().equals(name)) {
        return Optional.of(installed.require(external));
      }
    }
    return installed.find(builtInPeer(name).orElseThrow(() -> unknown(name))).map(peer -> peer);
  }

  /** The built-in peers, installed or not, then users' executables. */
  public List<PeerStatus> peers() {
    return peers(name -> true);
  }

  /** The same for some of them. Each is started to find out, which takes a second or two. */
  public List<PeerStatus> peers(Predicate<String> wanted) {
    return Stream.concat(
            builtInPeers.parallelStream()
                .filter(peer -> wanted.test(peer.name()))
                .map(this::status)
                .toList()
                .stream(),
            externals.stream()
                .filter(external -> wanted.test(external.name()))
                .map(external -> installed.require(external).status("")))
        .toList();
  }

  /** Whether it is a built-in peer that came after the paper, whose experiments leave it out. */
  public boolean isLaterThanPaper(Contender solver) {
    return BuiltInPeer.LATER_THAN_PAPER.stream()
        .anyMatch(peer -> installed.find(peer).equals(Optional.of(solver)));
  }

  private PeerStatus status(BuiltInPeer peer) {
    return installed
        .find(peer)
        .map(found -> found.status(peer.software()))
        .orElse(PeerStatus.missing(peer.name(), installed.needs(peer)));
  }

  private static Optional<BuiltInPeer> builtInPeer(String name) {
    return Stream.concat(BuiltInPeer.ALL.stream(), BuiltInPeer.AUTHORS_METHODS.stream())
        .filter(peer -> peer.name().equals(name))
        .findFirst();
  }

  private UsageException missing(BuiltInPeer peer) {
    return new UsageException(
        "the solver '%s' is not installed: it needs %s; %s chooses the interpreter"
            .formatted(peer.name(), installed.needs(peer), peer.setting()));
  }

  private UsageException unknown(String name) {
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    String nearest =
        names().stream()
            .min(Comparator.comparing(known -> distance.apply(known, name)))
            .orElseThrow();
    return new UsageException(
        "unknown solver '%s'; did you mean '%s'? The solvers are %s"
            .formatted(name, nearest, String.join(", ", names())));
  }
}
