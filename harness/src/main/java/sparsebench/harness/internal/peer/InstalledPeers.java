package sparsebench.harness.internal.peer;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import sparsebench.harness.internal.UsageException;

/** Looks for each peer once, when it is first asked for, so that catalogues share its process. */
final class InstalledPeers {
  static final InstalledPeers HERE =
      new InstalledPeers(
          Path.of(System.getProperty("sparsebench.home", "."), "scripts", "adapters"),
          System.getenv());

  private final Path adapters;
  private final Map<String, String> environment;
  private final Map<BuiltInPeer, Optional<Peer>> builtIn = new ConcurrentHashMap<>(256);
  private final Map<External, Peer> external = new ConcurrentHashMap<>(256);

  InstalledPeers(Path adapters, Map<String, String> environment) {
    this.adapters = adapters;
    this.environment = environment;
  }

  Optional<Peer> find(BuiltInPeer peer) {
    return builtIn.computeIfAbsent(peer, key -> key.discover(adapters, environment));
  }

  Peer require(External adapter) {
    return external.computeIfAbsent(adapter, this::describe);
  }

  /** The solvers that an adapter stands for, which need not describe themselves again. */
  List<External> variants(External adapter) {
    List<Peer> variants = require(adapter).variants();
    variants.forEach(peer -> external.putIfAbsent(peer.adapter(), peer));
    return variants.stream().map(Peer::adapter).toList();
  }

  private Peer describe(External adapter) {
    try {
      return Peer.describe(adapter, LoadedCode.listedIn(environment, adapters));
    } catch (PeerFailure e) {
      throw new UsageException(
          "the external solver '%s' failed to answer '%s describe': %s"
              .formatted(adapter.name(), String.join(" ", adapter.command()), e.reason()),
          e);
    }
  }

  String needs(BuiltInPeer peer) {
    String chosen = environment.getOrDefault(peer.setting(), "");
    return peer.software() + (chosen.isEmpty() ? "" : " in " + peer.setting() + "=" + chosen);
  }
}
