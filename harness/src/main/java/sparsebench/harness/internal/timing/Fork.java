package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import sparsebench.harness.internal.Folders;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.timing.CaseReport.Sample;
import sparsebench.reports.internal.results.TrialStatus;

/** A running {@link PathBenchmark}. It times the cases that it is sent, and sleeps in between. */
final class Fork implements AutoCloseable {
  /** What has been measured is handed over, and archived, at least this often. */
  private static final long STORING_NANOS = 30_000_000_000L;

  private final String solver;
  private final Path folder;
  private final Optional<RunFolder> archive;
  private final Recorder recorder = new Recorder();
  private final List<IterationResult> kept = new ArrayList<>();
  private final CompletableFuture<?> jmh;
  private final int cases;
  private @Nullable Socket link;
  private int done;
  private String jsonFile = "";
  private long archivedAt = System.nanoTime();

  /** Returns once the fork is warm, or has died. */
  Fork(ForkPlan plan, JmhLock lock, Path scratch, Optional<RunFolder> archive) throws IOException {
    this.solver = plan.solver();
    this.cases = plan.cases().size();
    this.archive = archive;
    this.folder = Files.createTempDirectory(scratch, "fork");
    SerializedFile.write(folder.resolve(PathBenchmark.PLAN), plan);
    try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      var options =
          Forks.options(PathBenchmark.class)
              .param("folder", folder.toString())
              .param("port", Integer.toString(server.getLocalPort()));
      Runner runner = new Runner(options.build(), recorder);
      jmh = CompletableFuture.runAsync(() -> lock.run(runner), task -> new Thread(task).start());
      link = accept(server, jmh);
    }
    if (link == null && Files.exists(folder.resolve(PathBenchmark.PLAN))) {
      end();
      Folders.delete(folder);
      throw Jvm.cannotStart(recorder.output());
    }
  }

  /** The link from a fork, or null if it has ended without making one. */
  static @Nullable Socket accept(ServerSocket server, Future<?> ended) throws IOException {
    server.setSoTimeout(100);
    while (true) {
      try {
        return server.accept();
      } catch (SocketTimeoutException notYet) {
        if (ended.isDone()) {
          return null;
        }
      }
    }
  }

  /** It ends after its plan's last case, at a time-out, or by dying. */
  boolean isAlive() {
    return link != null;
  }

  /**
   * The timings of the first cases, usually all. A case that kills the fork gets one only if it is
   * the fork's first; otherwise it comes first in the next fork, and is blamed there.
   *
   * @param limit the seconds after which one solve is given up
   */
  List<Timing> time(List<ForkPlan.Case> asked, double limit) throws IOException {
    List<Timing> timings = new ArrayList<>();
    long start = System.nanoTime();
    for (ForkPlan.Case next : asked) {
      Optional<CaseReport> report = ask(next, limit);
      if (report.isPresent() || done == 0) {
        timings.add(report.isPresent() ? timing(report.get()) : crash());
      }
      if (++done == cases || report.filter(r -> r.status() != TrialStatus.TIMEOUT).isEmpty()) {
        end();
      }
      if (!isAlive() || System.nanoTime() - start > STORING_NANOS) {
        break;
      }
    }
    if (!isAlive() || System.nanoTime() - archivedAt > STORING_NANOS) {
      archiveJson();
    }
    return timings;
  }

  private Optional<CaseReport> ask(ForkPlan.Case next, double limit) throws IOException {
    if (link == null || !exchange(link, next, limit)) {
      end();
    }
    Path file = folder.resolve(PathBenchmark.REPORT);
    if (Files.notExists(file)) {
      return Optional.empty();
    }
    List<CaseReport> report = SerializedFile.read(file, CaseReport.class);
    Files.delete(file);
    return report.stream()
        .filter(r -> r.samples().stream().allMatch(s -> recorder.await(s.iteration(), jmh)))
        .findFirst();
  }

  /** Whether the fork lived to say that it has written its report. */
  private static boolean exchange(Socket link, ForkPlan.Case next, double limit)
      throws IOException {
    try {
      link.getOutputStream()
          .write(
              ByteBuffer.allocate(Integer.BYTES + 2 * Double.BYTES)
                  .putInt(next.task())
                  .putDouble(next.tolerance())
                  .putDouble(limit)
                  .array());
      return link.getInputStream().read() >= 0;
    } catch (SocketException died) {
      return false;
    }
  }

  private Timing crash() throws IOException {
    String message = "its JVM died";
    if (archive.isPresent()) {
      message += "; see " + archive.get().keep("logs", solver, ".txt", recorder.output() + "\n");
    }
    return Timing.failed(TrialStatus.CRASHED, message);
  }

  private Timing timing(CaseReport report) {
    if (report.status() != TrialStatus.OK) {
      return Timing.failed(report.status(), report.message());
    }
    if (jsonFile.isEmpty() && archive.isPresent()) {
      jsonFile = RunFolder.newFile("jmh", solver, ".json");
    }
    int first = kept.size();
    List<Double> seconds = new ArrayList<>();
    for (Sample sample : report.samples()) {
      IterationResult measured = recorder.result(sample.iteration());
      kept.add(measured);
      seconds.add(measured.getPrimaryResult().getScore() / sample.solves());
    }
    return report.timing(seconds, jsonFile, first);
  }

  private void archiveJson() throws IOException {
    if (archive.isPresent() && !kept.isEmpty()) {
      archive.get().keep(jsonFile, Recorder.json(kept));
    }
    archivedAt = System.nanoTime();
  }

  /** The fork ends when its link does. */
  private void end() throws IOException {
    if (link != null) {
      link.close();
      link = null;
    }
    try {
      jmh.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() throws IOException {
    if (isAlive()) {
      end();
      archiveJson();
    }
    Folders.delete(folder);
  }
}
