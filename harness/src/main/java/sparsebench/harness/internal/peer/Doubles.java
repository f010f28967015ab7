package sparsebench.harness.internal.peer;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;

/** The protocol's {@code .bin} files: little-endian doubles and nothing else. */
final class Doubles {
  private static final int SLICE = 1 << 16;

  private Doubles() {}

  static void write(Path file, double[]... columns) throws IOException {
    write(file, columns.length, j -> columns[j]);
  }

  /** Asks for one column at a time, so that they need not all be in memory. */
  static void write(Path file, int count, IntFunction<double[]> columns) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      for (int j = 0; j < count; j++) {
        double[] column = columns.apply(j);
        for (long at = 0; at < column.length; at += SLICE) {
          int length = (int) Math.min(SLICE, column.length - at);
          ByteBuffer bytes = ByteBuffer.allocate(length * Double.BYTES);
          bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(column, (int) at, length);
          out.write(bytes.array());
        }
      }
    }
  }

  /** The next {@code count} numbers, or as many as are left. */
  static double[] read(InputStream input, int count) throws IOException {
    byte[] bytes = input.readNBytes(count * Double.BYTES);
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }
}
