package sparsebench.harness.internal.run;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsebench.harness.internal.Folders;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.peer.ProcessTree;
import sparsebench.harness.internal.store.Merger;
import sparsebench.harness.internal.store.Shard;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.harness.internal.timing.Affinity;
import sparsebench.harness.internal.timing.Build;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.harness.internal.timing.Jvm;
import sparsebench.reports.internal.results.Manifest;

/**
 * Runs the shards of a plan side by side, and merges them. A job is this same command in a JVM of
 * its own, which two system properties tell its shard and its folder.
 */
public final class Jobs {
  private static final String SHARD = "sparsebench.job.shard";
  private static final String FOLDER = "sparsebench.job.folder";

  private final PrintWriter err;

  /** The last line of each job. */
  private final ProgressLine[] progress;

  private final Set<String> said = new HashSet<>();
  private String printed = "";

  /** What one job is to do. */
  public record Part(Shard shard, Path folder) {
    /** That of this process, if it is a job. */
    public static Optional<Part> own() {
      return Optional.ofNullable(System.getProperty(SHARD))
          .map(shard -> new Part(Shard.parse(shard), Path.of(System.getProperty(FOLDER))));
    }
  }

  private Jobs(int count, PrintWriter err) {
    this.err = err;
    progress = new ProgressLine[count];
  }

  /** The parts of a run in that folder. */
  public static List<Part> parts(Path folder, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            index ->
                new Part(new Shard(index, count), folder.resolve("jobs/" + index).toAbsolutePath()))
        .toList();
  }

  /**
   * Whether the folder has the merged run alone. The jobs' own folders are deleted once it is
   * complete.
   */
  public static boolean areDone(Path folder, int count) {
    return Files.exists(folder.resolve(Manifest.FILE))
        && parts(folder, count).stream()
            .anyMatch(part -> Files.notExists(part.folder.resolve(Manifest.FILE)));
  }

  /**
   * Refuses to strand the results of jobs, or to use a folder of the user's that would later be
   * deleted.
   */
  public static void requireUsable(Path folder, int count) {
    if (count == 1) {
      if (Files.exists(parts(folder, 1).get(0).folder.resolve(Manifest.FILE))) {
        throw new UsageException(
            folder
                + " holds an unfinished run with --jobs; repeat that command, or choose another --out");
      }
      return;
    }
    for (Part part : parts(folder, count)) {
      String[] files = part.folder.toFile().list((parent, name) -> !name.startsWith("."));
      if (files != null
          && files.length > 0
          && Files.notExists(part.folder.resolve(Manifest.FILE))) {
        throw new UsageException(
            part.folder + " has files that are no job's; choose another --out");
      }
    }
  }

  /** For a job: its standard input closes however the run that started it ends, even by kill -9. */
  public static void endWithParent() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException closed) {
                // That too is the end of the parent.
              }
              System.exit(1);
            });
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Runs {@code main} with the arguments for each part, and returns the merged run. */
  public static StoredRun run(
      Path folder,
      int count,
      Class<?> main,
      List<String> arguments,
      RunOptions options,
      PrintWriter err)
      throws IOException {
    List<Part> parts = parts(folder, count);
    Jobs jobs = new Jobs(count, err);
    List<ProcessTree> running = new ArrayList<>();
    try (JmhLock unused = JmhLock.acquire(options.waiting())) {
      List<Integer> cores = Affinity.distinctCores(count);
      BlockingQueue<Integer> statuses = new LinkedBlockingQueue<>();
      for (int k = 0; k < count; k++) {
        Part part = parts.get(k);
        ProcessBuilder job =
            Jvm.same(
                    "-D" + SHARD + "=" + part.shard,
                    "-D" + FOLDER + "=" + part.folder,
                    "-Djmh.ignoreLock=true")
                .process(Build.running(), main, arguments.toArray(String[]::new))
                .redirectErrorStream(true);
        ProcessTree tree = startOn(cores.get(k), job);
        running.add(tree);
        new Thread(() -> statuses.add(jobs.follow(part.shard.index(), tree.root()))).start();
      }
      for (int k = 0; k < count; k++) {
        if (statuses.take() != 0) {
          throw new UsageException(
              "a job has stopped; the finished trials are stored, and the same command goes on from there");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while the jobs ran");
    } finally {
      running.forEach(ProcessTree::close);
    }
    err.println("Merging the jobs");
    List<StoredRun> shards = new ArrayList<>();
    for (Part part : parts) {
      shards.add(StoredRun.open(part.folder));
    }
    return Merger.merge(shards, folder);
  }

  /** For a run with nothing to retry, whose merged folder has all that the jobs' have. */
  public static void deleteParts(Path folder, int count) throws IOException {
    for (Part part : parts(folder, count)) {
      Folders.delete(part.folder);
    }
    folder.resolve("jobs").toFile().delete();
  }

  /** A process keeps to the cores of the thread that starts it, and so do its forks and peers. */
  private static ProcessTree startOn(int core, ProcessBuilder job)
      throws IOException, InterruptedException {
    FutureTask<ProcessTree> start =
        new FutureTask<>(
            () -> {
              Affinity.pinTo(core);
              return ProcessTree.start(job);
            });
    new Thread(start).start();
    try {
      return start.get();
    } catch (ExecutionException e) {
      throw new IOException("cannot start a job: " + e.getCause(), e);
    }
  }

  /** Passes on what a job prints, and returns its exit status. */
  private int follow(int index, Process job) {
    try (BufferedReader lines = job.inputReader(StandardCharsets.UTF_8)) {
      lines.lines().forEach(line -> hear(index, line));
    } catch (IOException | UncheckedIOException killed) {
      // Its status says so.
    }
    return job.onExit().join().exitValue();
  }

  private synchronized void hear(int index, String line) {
    Optional<ProgressLine> parsed = ProgressLine.parse(line);
    if (parsed.isPresent()) {
      progress[index - 1] = parsed.get();
      String whole =
          Stream.of(progress)
              .filter(Objects::nonNull)
              .reduce(ProgressLine::beside)
              .orElseThrow()
              .text();
      if (!whole.equals(printed)) {
        printed = whole;
        err.println(whole);
      }
    } else if (!line.startsWith("WARNING: Using incubator") && said.add(line)) {
      err.println("job " + index + ": " + line);
    }
    err.flush();
  }
}
