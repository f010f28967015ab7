package sparsebench.harness.internal.timing;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Objects in scratch files that pass between a run and its own forks, and are never kept. */
public final class SerializedFile {
  private SerializedFile() {}

  public static ObjectOutputStream open(Path file) throws IOException {
    return new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16));
  }

  /** Adds an object that can be read even if this JVM dies at once. */
  public static void append(ObjectOutputStream out, Object value) {
    try {
      out.writeObject(value);
      out.reset();
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void write(Path file, Object value) throws IOException {
    try (ObjectOutputStream out = open(file)) {
      out.writeObject(value);
    }
  }

  /** The whole objects in a file whose writer may have died part-way. */
  public static <T> List<T> read(Path file, Class<T> type) throws IOException {
    List<T> values = new ArrayList<>();
    try (var bytes = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
        var in = new ObjectInputStream(bytes)) {
      while (true) {
        values.add(type.cast(in.readObject()));
      }
    } catch (EOFException | ObjectStreamException end) {
      return values;
    } catch (ClassNotFoundException e) {
      throw new IOException(file + " was written by another build", e);
    }
  }
}
