package sparsebench.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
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
    partial.toFile().deleteOnExit();
    try {
      Files.createDirectories(target.toAbsolutePath().getParent());
      stream = new BufferedOutputStream(naming(target, Files.newOutputStream(partial)), 1 << 16);
    } catch (AccessDeniedException | NoSuchFileException e) {
      throw failure(target, e);
    }
    writer = new OutputStreamWriter(stream, UTF_8);
  }

  public static void write(Path target, String text) throws IOException {
    write(target, text.getBytes(UTF_8));
  }

  /** A link, a pipe or a device is written through, as renaming would replace it. */
  public static void write(Path target, byte[] content) throws IOException {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
        && !Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)) {
      try (OutputStream out = naming(target, Files.newOutputStream(target))) {
        out.write(content);
      }
      return;
    }
    try (AtomicFile file = new AtomicFile(target)) {
      file.stream.write(content);
      file.publish();
    }
  }

  private static OutputStream naming(Path target, OutputStream file) {
    return new FilterOutputStream(file) {
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        try {
          out.write(bytes, from, length);
        } catch (IOException e) {
          throw failure(target, e);
        }
      }
    };
  }

  /**
   * The system's message, such as "No space left on device", often names no file, or only the
   * partial one.
   */
  public static IOException failure(Path target, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : cause instanceof NoSuchFileException ? "no such file or folder" : cause.getMessage();
    return new IOException("cannot write " + target + ": " + reason, cause);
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
    } catch (IOException e) {
      throw failure(target, e);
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
