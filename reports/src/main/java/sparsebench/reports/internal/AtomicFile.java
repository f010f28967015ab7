package sparsebench.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * A file that takes its name only when it is complete, so that an interruption or a full disk
 * leaves the earlier one whole. Closing it before {@link #publish} discards it.
 */
public final class AtomicFile implements AutoCloseable {
  private final Path target;
  private final Path partial;
  private final OutputStream stream;
  private final Writer writer;

  public AtomicFile(Path target) throws IOException {
    this.target = target;
    partial =
        target.resolveSibling("." + target.getFileName() + "." + ProcessHandle.current().pid());
    Files.createDirectories(target.toAbsolutePath().getParent());
    partial.toFile().deleteOnExit();
    stream = new BufferedOutputStream(Files.newOutputStream(partial), 1 << 16);
    writer = new OutputStreamWriter(stream, UTF_8);
  }

  public static void write(Path target, String text) throws IOException {
    write(target, text.getBytes(UTF_8));
  }

  public static void write(Path target, byte[] content) throws IOException {
    try (AtomicFile file = new AtomicFile(target)) {
      file.stream.write(content);
      file.publish();
    }
  }

  /** For bytes; use this or {@link #writer}, not both. */
  public OutputStream stream() {
    return stream;
  }

  public Writer writer() {
    return writer;
  }

  public void publish() throws IOException {
    writer.close();
    try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
    Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try {
      writer.close();
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
