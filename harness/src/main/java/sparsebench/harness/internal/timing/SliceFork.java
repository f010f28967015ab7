package sparsebench.harness.internal.timing;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import sparsebench.harness.internal.Folders;
import sparsebench.harness.internal.peer.ProcessTree;

/**
 * A fork with the flags, timed code and clocks of {@code run}'s, whose caller decides every solve.
 * Two of them can therefore be given the very same calls, and take turns every few milliseconds.
 */
public final class SliceFork implements SliceTimer {
  /** A fork that is this late has frozen, or it would have kept the time limit by itself. */
  public static final int GRACE_SECONDS = 120;

  private final ProcessTree tree;
  private final Path folder;
  private final Socket link;
  private final double limit;
  private final DataInputStream replies;
  private final DataOutputStream requests;

  /** Returns once the fork has loaded the tasks. {@code limit} is the most seconds for a slice. */
  public SliceFork(Build build, Map<String, PackedTask> tasks, double limit, int core, Path scratch)
      throws IOException {
    folder = Files.createTempDirectory(scratch, "fork");
    Path setup = folder.resolve("setup");
    SerializedFile.write(setup, new SliceServer.Setup(build, tasks, limit, core));
    try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = Integer.toString(server.getLocalPort());
      tree =
          ProcessTree.start(
              Jvm.timed()
                  .process(build, SliceServer.class, setup.toString(), port)
                  .redirectErrorStream(true));
      Process process = tree.root();
      BoundedLog log = BoundedLog.of(process.getInputStream());
      Socket accepted =
          Fork.accept(server, process.onExit().orTimeout(GRACE_SECONDS, TimeUnit.SECONDS));
      if (accepted == null) {
        String frozen = process.isAlive() ? "no answer in " + GRACE_SECONDS + " s\n" : "";
        tree.close();
        throw Jvm.cannotStart(frozen + log.text());
      }
      link = accepted;
    }
    this.limit = limit;
    link.setTcpNoDelay(true);
    link.setSoTimeout((int) (1e3 * (limit + GRACE_SECONDS)));
    replies = new DataInputStream(new BufferedInputStream(link.getInputStream()));
    requests = new DataOutputStream(new BufferedOutputStream(link.getOutputStream()));
  }

  @Override
  public Slice time(String solver, String task, int solves) throws IOException, SolveFailure {
    String failure;
    long start = System.nanoTime();
    try {
      requests.writeUTF(solver);
      requests.writeUTF(task);
      requests.writeInt(solves);
      requests.flush();
      failure = replies.readUTF();
    } catch (EOFException | SocketException | SocketTimeoutException died) {
      failure = "its JVM died or hung";
    }
    if (!failure.isEmpty()) {
      throw new SolveFailure(failure, (System.nanoTime() - start) / 1e9 >= limit);
    }
    return new Slice(solves, replies.readDouble(), replies.readDouble());
  }

  @Override
  public void close() throws IOException {
    tree.close();
    link.close();
    Folders.delete(folder);
  }
}
