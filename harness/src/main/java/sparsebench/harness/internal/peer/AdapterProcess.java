package sparsebench.harness.internal.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import sparsebench.reports.internal.results.TrialStatus;

/** The conversation with a running adapter: requests go in, replies and other output come out. */
final class AdapterProcess implements AutoCloseable {
  /** Marks a reply, since packages print what they like on either stream. */
  private static final String MARK = "@sparsebench ";

  private static final int OUTPUT_KEPT = 16_384;

  private final ProcessTree tree;
  private final Instant started = Instant.now();
  private final BlockingQueue<Optional<String>> replies = new LinkedBlockingQueue<>(1024);
  private final StringBuilder output = new StringBuilder();

  private AdapterProcess(ProcessTree tree) {
    this.tree = tree;
  }

  static AdapterProcess start(External adapter, Map<String, String> environment, String mode)
      throws PeerFailure {
    try {
      AdapterProcess process = new AdapterProcess(ProcessTree.start(adapter, environment, mode));
      Thread reader = new Thread(process::read, "output of " + adapter.name());
      reader.setDaemon(true);
      reader.start();
      return process;
    } catch (IOException e) {
      throw PeerFailure.crashed("it cannot start: " + e.getMessage());
    }
  }

  /** The code that it has listed so far, added to what is known. */
  LoadedCode code(LoadedCode known, Path adapterFolder) {
    return known.with(folder(), adapterFolder, started);
  }

  /** Where the protocol's files go. */
  Path folder() {
    return tree.folder();
  }

  /** The most memory that the process has had resident; zero where the system does not say. */
  long peakMemoryBytes() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/" + tree.root().pid() + "/status"))) {
      return lines
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException | UncheckedIOException e) {
      return 0;
    }
  }

  void send(String request) {
    try {
      tree.root().getOutputStream().write((request + "\n").getBytes(UTF_8));
      tree.root().getOutputStream().flush();
    } catch (IOException e) {
      // It has closed its input or died; the wait for a reply reports how it ended.
      tree.root().toHandle().destroy();
    }
  }

  /** The next reply, without its mark. The deadline is a value of {@link System#nanoTime}. */
  String reply(long deadline) throws PeerFailure {
    try {
      // A child that holds the pipe open can hide the adapter's end from the reader.
      for (int pollsSinceExit = 0; pollsSinceExit < 10; ) {
        Optional<String> reply = replies.poll(100, TimeUnit.MILLISECONDS);
        if (reply != null) {
          if (reply.isPresent()) {
            return reply.get();
          }
          break;
        }
        if (!tree.root().isAlive()) {
          pollsSinceExit++;
        } else if (System.nanoTime() - deadline > 0) {
          throw new PeerFailure(TrialStatus.TIMEOUT, "it did not answer within the time limit");
        }
      }
      throw PeerFailure.crashed(ending());
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while waiting for a peer");
    }
  }

  void expectDone(long deadline) throws PeerFailure {
    String reply = reply(deadline);
    if (!reply.equals("done")) {
      throw PeerFailure.crashed("it replied '" + reply + "' and not 'done'");
    }
  }

  private String ending() throws InterruptedException {
    Process root = tree.root();
    String how =
        root.waitFor(2, TimeUnit.SECONDS)
            ? "it ended with status " + root.exitValue() + " before it replied"
            : "it closed its output";
    String error = LastError.in(peekOutput());
    return error.isEmpty() ? how : how + ": " + error;
  }

  private synchronized String peekOutput() {
    return output.toString();
  }

  /** The end of what was printed, replies aside, since the last call. */
  synchronized String takeOutput() {
    String text = output.toString();
    output.setLength(0);
    return text;
  }

  /** Reads characters, as a line may never end, and a hung adapter's last words may lack one. */
  private void read() {
    try (Reader reader = new InputStreamReader(tree.root().getInputStream(), UTF_8)) {
      char[] buffer = new char[4096];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        accept(new String(buffer, 0, count));
      }
    } catch (IOException e) {
      accept("cannot read the output: " + e.getMessage());
    }
    replies.offer(Optional.empty());
  }

  private synchronized void accept(String text) {
    output.append(text);
    for (int start = output.indexOf(MARK); start >= 0; start = output.indexOf(MARK, start)) {
      int end = output.indexOf("\n", start);
      if (end < 0) {
        break;
      }
      replies.offer(Optional.of(output.substring(start + MARK.length(), end).strip()));
      output.delete(start, end + 1);
    }
    output.delete(0, Math.max(0, output.length() - OUTPUT_KEPT));
  }

  @Override
  public void close() {
    tree.close();
  }
}
