package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.peer.PeerSession;
import sparsebench.harness.internal.plugin.Plugins;
import sparsebench.solvers.Solver;

/**
 * Times one solve in a new process, which is all that most users ever make. Starting the process
 * and reading the problem are not timed. A failure gives NaN: the warm trial has the verdict.
 */
public final class FirstCall {
  private FirstCall() {}

  static double of(Peer peer, Task task, Duration limit) {
    Peer fresh = peer.inNewProcess();
    try (PeerSession session = fresh.open(task.problem(), task.lambda1())) {
      return session.solveOnce(OptionalDouble.empty(), limit).seconds();
    } finally {
      fresh.stop();
    }
  }

  static double of(Build build, String solver, Task task, Duration limit, Path scratch)
      throws IOException {
    Path request = scratch.resolve("first-call");
    Path answer = scratch.resolve("first-call.txt");
    Files.deleteIfExists(answer);
    SerializedFile.write(
        request, new Request(build, solver, PackedTask.of(task), limit.toNanos() / 1e9));
    Subprocess.watch(
        Jvm.untuned().process(build, FirstCall.class, request.toString(), answer.toString()),
        answer,
        limit.toNanos() / 1e9 + SliceFork.GRACE_SECONDS);
    return Files.exists(answer) ? Double.parseDouble(Files.readString(answer)) : Double.NaN;
  }

  private record Request(Build build, String solver, PackedTask task, double limit)
      implements Serializable {}

  /** The new JVM, given the files of the request and of the answer. */
  public static void main(String[] files) throws IOException {
    Watchdog watchdog = Watchdog.start(() -> {});
    try {
      Request request = SerializedFile.read(Path.of(files[0]), Request.class).get(0);
      Solver solver = Plugins.solver(request.solver(), request.build().checkedPlugins());
      Solves solves = new Solves(solver, request.task(), Double.NaN);
      watchdog.watch(request.limit());
      long start = System.nanoTime();
      solves.repeat(1);
      double seconds = (System.nanoTime() - start) / 1e9;
      if (!watchdog.release()) {
        Files.writeString(Path.of(files[1]), Double.toString(seconds));
      }
    } finally {
      // A plug-in may have left threads running.
      Runtime.getRuntime().halt(0);
    }
  }
}
