package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntFunction;
import sparsebench.datagen.internal.Memory;

/** A table in NumPy's .npy format, streamed, so that any size and order works. */
final class Npy {
  static final String MAGIC = "\223NUMPY";

  private static final int ALIGNMENT = 64;

  private Npy() {}

  /** The columns of a two-dimensional array. */
  static double[][] columns(InputFile source) throws IOException {
    try (InputStream in = source.open()) {
      var array = new NpyArray(source, in);
      if (array.shape().length != 2 || !array.isNumeric()) {
        throw array.refusal("a .npy file must hold a two-dimensional array");
      }
      long rows = array.shape()[0];
      long width = array.shape()[1];
      if (rows == 0 || width == 0) {
        throw source.refusal("the array is empty");
      }
      Memory.requireTable(source.name(), rows, width);
      var table =
          DenseRawTable.empty(source, DataFiles.defaultNames(1, (int) width - 1), rows, "row");
      if (array.isByColumn()) {
        for (double[] column : table.columns) {
          array.fill(column);
        }
      } else {
        for (int i = 1; i <= rows; i++) {
          array.fill(table.nextRow());
          table.add(i);
        }
        table.flush();
      }
      return table.columns;
    }
  }

  /** Writes float64 values row by row, which every reader of the format takes. */
  static void write(int rows, int width, IntFunction<double[]> row, OutputStream out)
      throws IOException {
    String fields =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (%s, %s), }".formatted(rows, width);
    int padding = Math.floorMod(-(MAGIC.length() + 4 + fields.length() + 1), ALIGNMENT);
    String header = fields + " ".repeat(padding) + "\n";
    out.write((MAGIC + "\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1));
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * width).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < rows; i++) {
      bytes.asDoubleBuffer().put(row.apply(i));
      out.write(bytes.array());
    }
  }
}
