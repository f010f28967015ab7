package sparsebench.harness.internal.peer;

import java.nio.file.Path;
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
  private final Map<External, Peer> external = new ConcurrentHashMap<>();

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

  private Peer describe(External adapter) {
    try {
      return Peer.describe(adapter, environment);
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
