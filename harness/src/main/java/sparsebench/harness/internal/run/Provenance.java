package sparsebench.harness.internal.run;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.harness.internal.Digest;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.peer.EmptyCall;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.store.Shard;
import sparsebench.harness.internal.timing.Forks;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.table.SpeedRatios;
import sparsebench.solvers.Solvers;

/** Describes a run: its plans, this build and this machine. */
public final class Provenance {
  private Provenance() {}

  public static Manifest manifest(
      List<Plan> plans, String scale, Shard shard, List<String> arguments) throws IOException {
    List<PeerStatus> peers = plans.stream().flatMap(Provenance::peers).distinct().toList();
    List<String> flags = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    flags.removeIf(flag -> flag.startsWith("-D"));
    flags.addAll(Forks.FLAGS);
    Map<String, String> environment = new LinkedHashMap<>();
    environment.put("CPU", Host.processor());
    environment.put("Cores", Integer.toString(Runtime.getRuntime().availableProcessors()));
    environment.put("OS", properties("os.name", "os.version", "os.arch"));
    environment.put("JVM", properties("java.vm.name", "java.vm.version"));
    environment.put("JVM flags", flags.stream().distinct().collect(joining(" ")));
    environment.put("Kernel", Solvers.kernel());
    Map<String, String> identity = new LinkedHashMap<>();
    identity.put("build", build());
    identity.put("host", Host.name());
    Stream.of("CPU", "JVM", "Kernel").forEach(k -> identity.put(k, environment.get(k)));
    // More memory must not bar a run from retrying what ran out of it.
    flags.removeIf(flag -> flag.matches("-Xm[sx].*|-XX:\\w*RAM.*"));
    identity.put("JVM flags", flags.stream().distinct().collect(joining(" ")));
    for (PeerStatus peer : peers) {
      if (plans.stream()
          .anyMatch(
              plan ->
                  plan.solvers().contains(peer.name()) || timesAuthorsMethods(plan, peer.name()))) {
        identity.put(
            "peer " + peer.name(),
            String.join(" ", peer.version(), peer.blas(), peer.build()).strip());
      }
    }
    return new Manifest(
        Manifest.FORMAT,
        UUID.randomUUID().toString(),
        command(arguments),
        scale,
        plans.get(0).experiment().seed(),
        Host.commit(),
        shard.toString(),
        environment,
        identity,
        peers,
        plans.stream().map(Provenance::describe).toList());
  }

  /** Jobs share the memory's bandwidth and a cache, so a run is resumed only with as many. */
  public static void recordJobs(Manifest manifest, int jobs) {
    manifest.environment().put(Manifest.JOBS, jobs + " at once, each on one core");
    manifest.identity().put("jobs", Integer.toString(jobs));
  }

  /** Starts each peer that the plans time, unless the {@code stored} ones have its empty call. */
  public static Manifest withEmptyCalls(
      Manifest manifest,
      List<PeerStatus> stored,
      List<Plan> plans,
      RunOptions options,
      PrintWriter err)
      throws IOException {
    List<PeerStatus> known = stored.stream().map(peer -> peer.withEmptyCall(null)).toList();
    List<String> unknown =
        manifest.peers().stream()
            .filter(peer -> !known.contains(peer))
            .map(PeerStatus::name)
            .toList();
    Map<String, Peer> timed = new HashMap<>();
    for (Plan plan : plans) {
      for (String name : plan.solvers()) {
        if (unknown.contains(name)
            && plan.experiment().roster().contender(name) instanceof Peer peer) {
          timed.putIfAbsent(name, peer);
        }
      }
    }
    if (timed.isEmpty()) {
      return manifest;
    }
    List<PeerStatus> peers = new ArrayList<>();
    try (JmhLock unused = JmhLock.acquire(options.waiting())) {
      err.println("Starting the peers, and timing an empty call of each");
      // Side by side, as nothing is being timed yet.
      List<Peer> started =
          List.copyOf(timed.values()).parallelStream().filter(Peer::start).toList();
      for (PeerStatus status : manifest.peers()) {
        Optional<Double> seconds =
            Optional.ofNullable(timed.get(status.name()))
                .filter(started::contains)
                .flatMap(EmptyCall::seconds);
        peers.add(status.withEmptyCall(seconds.orElse(null)));
      }
    }
    return manifest.withPeers(peers);
  }

  private static Manifest.Experiment describe(Plan plan) {
    Experiment experiment = plan.experiment();
    ObjectNode settings = experiment.keys().resolved().deepCopy();
    plan.solvers().forEach(settings.putArray("solvers_timed")::add);

    if (!experiment.inputs().all().isEmpty()) {
      settings.put("files_digest", Digest.ofFiles(experiment.inputs().all()));
    }
    return new Manifest.Experiment(
        experiment.name(),
        experiment.kind(),
        experiment.leftOut(),
        plan.units().size(),
        plan.trials(),
        settings);
  }

  /**
   * Looking for a peer takes seconds, so missing ones are named only if the run would time them.
   */
  private static Stream<PeerStatus> peers(Plan plan) {
    Roster roster = plan.experiment().roster();
    return roster
        .catalogue()
        .peers(
            name ->
                roster.lookedForPeers()
                    || plan.solvers().contains(name)
                    || timesAuthorsMethods(plan, name))
        .stream();
  }

  private static boolean timesAuthorsMethods(Plan plan, String peer) {
    return plan.solvers().stream()
        .anyMatch(name -> SpeedRatios.AUTHORS.contains(name) && External.family(name).equals(peer));
  }

  /** The code that results depend on. Reports are not part of it: they can be redrawn. */
  private static String build() throws IOException {
    List<Path> code = new ArrayList<>();
    for (Class<?> type : List.of(Solvers.class, Simulation.class, Provenance.class)) {
      try {
        code.add(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
      } catch (URISyntaxException e) {
        throw new IOException("cannot find the code of " + type, e);
      }
    }
    Host.home().map(h -> h.resolve("scripts/adapters")).filter(Files::exists).ifPresent(code::add);
    return Digest.ofFiles(code);
  }

  /**
   * The command, quoted for a shell. It lacks --out and --update, so that repeating it times the
   * run anew.
   */
  static String command(List<String> arguments) {
    List<String> words = new ArrayList<>(List.of("scripts/sparsebench"));
    for (int k = 0; k < arguments.size(); k++) {
      String word = arguments.get(k).replaceFirst("^--shard=", "--shard ");
      if (word.matches("--out|--rerun")) {
        k++;
      } else if (!word.matches("(?s)--(out|rerun)=.*|--update|--wait")) {
        boolean plain = word.matches("(--shard )?[\\w.,/=:+-]+");
        words.add(plain ? word : "'" + word.replace("'", "'\\''") + "'");
      }
    }
    return String.join(" ", words);
  }

  private static String properties(String... names) {
    return Stream.of(names).map(System::getProperty).collect(joining(" "));
  }
}
