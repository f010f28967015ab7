package sparsebench.harness.internal.timing;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import sparsebench.harness.internal.plugin.Plugins;
import sparsebench.solvers.Solver;

/** The JVM behind a {@link SliceFork}. It solves what it is told to, and sleeps in between. */
final class SliceServer {
  /**
   * What it may be asked for.
   *
   * @param limit the seconds after which a slice is given up
   */
  record Setup(Build build, Map<String, PackedTask> tasks, double limit, int core)
      implements Serializable {}

  /** Shifts the solver's arrays in each slice, so that no build keeps a lucky alignment. */
  @SuppressWarnings("UnusedVariable")
  private byte[] padding = new byte[ThreadLocalRandom.current().nextInt(4096)];

  private final Setup setup;
  private final Watchdog watchdog = Watchdog.start(() -> {});
  private final Map<String, Solver> solvers = new HashMap<>();
  private final Map<List<String>, Solves> cases = new HashMap<>();

  private SliceServer(Path file) throws IOException {
    setup = SerializedFile.read(file, Setup.class).get(0);
    Plugins.orBuiltIn(setup.build().checkedPlugins()).forEach(s -> solvers.put(s.name(), s));
    Affinity.pinTo(setup.core());
  }

  /** Takes the file of the {@link Setup}, and the port on the loopback interface to call. */
  public static void main(String[] args) throws IOException {
    SliceServer server = new SliceServer(Path.of(args[0]));
    try (Socket link = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(args[1]))) {
      link.setTcpNoDelay(true);
      var requests = new DataInputStream(new BufferedInputStream(link.getInputStream()));
      var replies = new DataOutputStream(new BufferedOutputStream(link.getOutputStream()));
      while (true) {
        server.serve(requests, replies);
        replies.flush();
      }
    } finally {
      // The link is closed, and a solver's own threads must not keep this JVM alive.
      Runtime.getRuntime().halt(0);
    }
  }

  private void serve(DataInputStream request, DataOutputStream reply) throws IOException {
    List<String> names = List.of(request.readUTF(), request.readUTF());
    int count = request.readInt();
    padding = new byte[ThreadLocalRandom.current().nextInt(64)];
    try {
      Solves solves = cases.computeIfAbsent(names, this::prepare);
      watchdog.watch(setup.limit());
      Clocks start = Clocks.now();
      solves.repeat(count);
      Clocks spent = start.elapsed();
      reply.writeUTF(watchdog.release() ? "no answer in " + setup.limit() + " s" : "");
      reply.writeDouble(spent.cpu());
      reply.writeDouble(spent.compiler());
    } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError e) {
      watchdog.release();
      reply.writeUTF("%.1000s".formatted(Solves.describe(e)));
    }
  }

  /** On a copy, so that a solver that writes to its input spoils no other's. */
  private Solves prepare(List<String> names) {
    return new Solves(
        Objects.requireNonNull(solvers.get(names.get(0))),
        Objects.requireNonNull(setup.tasks().get(names.get(1))).copy(),
        Double.NaN);
  }
}
