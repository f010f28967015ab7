package sparsebench.harness.internal.peer;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.NormKind;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.Problem;

/**
 * A solver in a process of its own. R and Python start slowly, so one process serves problem after
 * problem, until it fails or the JVM ends. Use one session at a time.
 */
public final class Peer implements Contender {
  /** Start-up is where a peer pays for its just-in-time compiler. */
  private static final Duration START_LIMIT = Duration.ofMinutes(2);

  /**
   * How the adapters and Python report a missing package, which no other BLAS kernel would cure.
   */
  private static final Pattern MISSING = Pattern.compile("(?i)(package|module) ?not ?found");

  private static final List<Double> USUAL_COUNTS = List.of(1.0, 10.0, 100.0, 1000.0);
  private static final double DEFAULT_COUNT = 100;

  private final External adapter;
  private final Map<String, String> environment;
  private final Description description;
  private @Nullable AdapterProcess server;
  private double startSeconds;
  private LoadedCode loaded = LoadedCode.NONE;

  /** How many bytes of the process's list of code have been read. */
  private long loadedLength;

  private Peer(External adapter, Map<String, String> environment, Description description) {
    this.adapter = adapter;
    this.environment = environment;
    this.description = description;
  }

  /** The peer in the best environment in which it can describe itself. */
  static Peer describe(External adapter, Map<String, String> inherited) throws PeerFailure {
    PeerFailure failure = null;
    for (var environment : PeerEnvironment.candidates(inherited, PeerEnvironment.cpuFlags())) {
      try {
        return new Peer(adapter, environment, Description.ask(adapter, environment, START_LIMIT));
      } catch (PeerFailure e) {
        failure = e;
        if (e.status() == TrialStatus.TIMEOUT || MISSING.matcher(e.reason()).find()) {
          break;
        }
      }
    }
    throw Objects.requireNonNull(failure);
  }

  @Override
  public String name() {
    return adapter.name();
  }

  @Override
  public boolean exact() {
    return defaultTolerance().isEmpty() && description.sweep().isEmpty();
  }

  @Override
  public OptionalDouble defaultTolerance() {
    boolean lacksCount = countsIterations() && description.threshold().isEmpty();
    return lacksCount ? OptionalDouble.of(DEFAULT_COUNT) : description.threshold();
  }

  @Override
  public boolean countsIterations() {
    return handsOverIterates() || description.takes().contains("iterations");
  }

  /** Whether one run of it can be paused after any number of iterations, and taken up again. */
  public boolean handsOverIterates() {
    return description.takes().contains("iterates");
  }

  /** A threshold as a request spells it. */
  String word(OptionalDouble threshold) {
    if (countsIterations()) {
      return Long.toString((long) Math.ceil(threshold.orElse(defaultTolerance().orElseThrow())));
    }
    return threshold.isPresent() ? Double.toString(threshold.getAsDouble()) : "default";
  }

  @Override
  public List<Double> sweep() {
    if (countsIterations()) {
      return description.sweep().isEmpty()
          ? USUAL_COUNTS
          : description.sweep().stream().sorted().toList();
    }
    return description.sweep().isEmpty()
        ? description.threshold().stream().boxed().toList()
        : description.sweep();
  }

  @Override
  public boolean takesSparse() {
    return description.takes().contains("sparse");
  }

  @Override
  public boolean understands(Problem problem) {
    return problem.observationWeights().isEmpty()
        && !problem.isNonNegative()
        && taken(problem).stream().anyMatch(NormKind.words()::contains);
  }

  private List<String> taken(Problem problem) {
    return switch (problem.loss()) {
      case SQUARED -> description.takes();
      case LOGISTIC -> description.logistic();
    };
  }

  @Override
  public Optional<String> refusal(Problem problem) {
    List<String> needed = new ArrayList<>(List.of(problem.penalty().name()));
    problem.penalty().weights().ifPresent(weights -> needed.add("weights"));
    if (problem.lambda2() > 0) {
      needed.add("lambda2");
      problem.structure().ifPresent(matrix -> needed.add("structure"));
    }
    needed.removeAll(taken(problem));
    String loss =
        problem.isPlainLeastSquares()
            ? ""
            : " with the " + LossKind.of(problem.loss()).word() + " loss";
    return needed.stream().findFirst().map(feature -> name() + " does not take " + feature + loss);
  }

  /** Trials of this peer on one problem. */
  public PeerSession open(Problem problem, double[] lambda1) {
    return new PeerSession(this, problem, lambda1);
  }

  /** The same solver, whose process is not started yet. */
  public Peer inNewProcess() {
    return new Peer(adapter, environment, description);
  }

  public External adapter() {
    return adapter;
  }

  /** The solvers that it stands for: one for each of its adapter's variants, or else itself. */
  List<Peer> variants() {
    List<Peer> variants = new ArrayList<>();
    for (String setting : description.variants()) {
      List<String> command = Stream.concat(adapter.command().stream(), Stream.of(setting)).toList();
      variants.add(new Peer(adapter.variant(setting, command), environment, description));
    }
    return variants.isEmpty() ? List.of(this) : variants;
  }

  /** What is known of its code before it has solved anything. {@link #loadedCode} has the rest. */
  public String identity() {
    Optional<Path> program = adapter.programOn(environment.getOrDefault("PATH", ""));
    List<Path> files = Stream.concat(adapter.namedFiles().stream(), program.stream()).toList();
    return List.of(
            adapter.command(),
            files.stream().map(LoadedCode::digest).toList(),
            status(""),
            description.code().fingerprint())
        .toString();
  }

  /** The user's own files among those that it loaded to describe itself. */
  public List<Path> ownCode() {
    return description.code().within(adapter.folder());
  }

  /** All that its processes have loaded so far, which includes what they load only to solve. */
  public LoadedCode loadedCode() {
    long length = server == null ? 0 : server.folder().resolve(LoadedCode.FILE).toFile().length();
    if (server != null && length > loadedLength) {
      loaded = server.code(loaded, adapter.folder());
    }
    loadedLength = length;
    return loaded;
  }

  PeerStatus status(String needs) {
    return new PeerStatus(
        name(), true, description.version(), description.blas(), description.build(), needs, null);
  }

  /** Whether its adapter can give up a call by itself, which spares a kill and a new start. */
  boolean takesCutoff() {
    return description.takes().contains("cutoff");
  }

  /** Starts its process ahead of the first trial, and says whether that went well. */
  public boolean start() {
    try {
      server();
      return true;
    } catch (PeerFailure e) {
      stop();
      return false;
    }
  }

  /** The running process, which is started if there is none. */
  AdapterProcess server() throws PeerFailure {
    if (server == null) {
      long start = System.nanoTime();
      server = AdapterProcess.start(adapter, environment, "serve");
      server.expectDone(start + START_LIMIT.toNanos());
      startSeconds = (System.nanoTime() - start) / 1e9;
    }
    return server;
  }

  /** How long its latest process took to start. */
  double startSeconds() {
    return startSeconds;
  }

  /** What the process has printed since the last call. */
  String takeOutput() {
    return server == null ? "" : server.takeOutput();
  }

  /** Ends its process; the next trial starts another. */
  public void stop() {
    if (server != null) {
      loaded = loadedCode();
      server.close();
      server = null;
      loadedLength = 0;
    }
  }
}
