package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.Words;

/** NumPy's .npy format for a two-dimensional array, streamed, so that any size and order works. */
final class Npy {
  static final String MAGIC = "\223NUMPY";

  private static final int LONGEST_HEADER = 1 << 20;
  private static final int ALIGNMENT = 64;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[48]|[iu][1248]|b1)'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape': *\\((\\d{1,15})L?, *(\\d{1,15})L?,? *\\)");

  private final InputFile source;
  private final DataInputStream in;
  private final String type;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private long bytesLeft;

  private Npy(InputFile source, DataInputStream in, String type) {
    this.source = source;
    this.in = in;
    this.type = type;
  }

  /** The array's columns, as y, x1, x2 and so on. */
  static RawTable read(InputFile source) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(source.open()))) {
      String header = readHeader(source, in);
      Matcher type = TYPE.matcher(header);
      Matcher shape = SHAPE.matcher(header);
      if (!type.find() || !shape.find()) {
        throw source.refusal(
            "a .npy file must hold a two-dimensional array of float32, float64, integers or"
                + " booleans, but this one is "
                + Words.quote(
                    header.replace("'", "").replaceAll("fortran_order: \\w+, ", "").strip()));
      }
      long rows = Long.parseLong(shape.group(1));
      long columns = Long.parseLong(shape.group(2));
      if (rows == 0 || columns == 0) {
        throw source.refusal("the array is empty");
      }
      Memory.requireTable(source.name(), rows, columns);
      Npy npy = new Npy(source, in, type.group(2));
      npy.buffer.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      return npy.readCells(
          (int) rows, (int) columns, header.matches("(?s).*'fortran_order': *True.*"));
    }
  }

  private static String readHeader(InputFile source, DataInputStream in) throws IOException {
    in.skipNBytes(MAGIC.length());
    int version = in.readUnsignedShort() >> 8;
    int length =
        version == 1
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.reverseBytes(in.readInt());
    if (version < 1 || version > 3 || length < 0 || length > LONGEST_HEADER) {
      throw source.refusal("the .npy header is damaged, or of a version after 3");
    }
    byte[] header = new byte[length];
    in.readFully(header);
    return new String(header, ISO_8859_1);
  }

  private RawTable readCells(int rows, int columns, boolean byColumn) throws IOException {
    bytesLeft = (long) rows * columns * (type.charAt(1) - '0');
    RawTable table = new RawTable(source, DataFiles.defaultNames(1, columns - 1), rows, "row");
    if (byColumn) {
      table.fillByColumn(this::fill);
      return table;
    }
    for (int i = 1; i <= rows; i++) {
      fill(table.nextRow());
      table.add(i);
    }
    table.flush();
    return table;
  }

  private void fill(double[] values) throws IOException {
    for (int k = 0; k < values.length; k++) {
      if (!buffer.hasRemaining()) {
        int length = (int) Math.min(buffer.capacity(), bytesLeft);
        in.readFully(buffer.array(), 0, length);
        buffer.clear().limit(length);
        bytesLeft -= length;
      }
      values[k] = next();
    }
  }

  private double next() {
    return switch (type) {
      case "f8" -> buffer.getDouble();
      case "f4" -> buffer.getFloat();
      case "i8" -> (double) buffer.getLong();
      case "i4" -> buffer.getInt();
      case "i2" -> buffer.getShort();
      case "i1" -> buffer.get();
      case "u8" -> Double.parseDouble(Long.toUnsignedString(buffer.getLong()));
      case "u4" -> (double) Integer.toUnsignedLong(buffer.getInt());
      case "u2" -> Short.toUnsignedInt(buffer.getShort());
      default -> Byte.toUnsignedInt(buffer.get());
    };
  }

  /** Writes float64 values row by row, which every reader of the format takes. */
  static void write(List<double[]> columns, OutputStream out) throws IOException {
    int rows = columns.get(0).length;
    String fields =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (%s, %s), }"
            .formatted(rows, columns.size());
    int padding = Math.floorMod(-(MAGIC.length() + 4 + fields.length() + 1), ALIGNMENT);
    String header = fields + " ".repeat(padding) + "\n";
    out.write((MAGIC + "\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1));
    ByteBuffer row =
        ByteBuffer.allocate(Double.BYTES * columns.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < rows; i++) {
      row.clear();
      for (double[] column : columns) {
        row.putDouble(column[i]);
      }
      out.write(row.array());
    }
  }
}
