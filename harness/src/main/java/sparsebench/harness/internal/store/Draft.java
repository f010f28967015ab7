package sparsebench.harness.internal.store;

import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A file that takes its name only when it is complete. Closing an unfinished one discards it. */
final class Draft implements AutoCloseable {
  private final Path target;
  private final Path draft;
  private final Writer writer;

  Draft(Path target) throws IOException {
    this.target = target;
    draft = target.resolveSibling("." + target.getFileName() + "." + ProcessHandle.current().pid());
    Files.createDirectories(target.toAbsolutePath().getParent());
    writer = Files.newBufferedWriter(draft);
  }

  static void write(Path target, String text) throws IOException {
    try (Draft draft = new Draft(target)) {
      draft.writer.write(text);
      draft.publish();
    }
  }

  Writer writer() {
    return writer;
  }

  void publish() throws IOException {
    writer.close();
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try {
      writer.close();
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
