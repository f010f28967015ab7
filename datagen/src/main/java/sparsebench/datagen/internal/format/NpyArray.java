package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Words;

/** One array in NumPy's .npy format: its header, and then its values in the stored order. */
final class NpyArray {
  private static final int LONGEST_HEADER = 1 << 20;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])(f[48]|[iu][1248]|b1)'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([^)]*)\\)");
  private static final Pattern LENGTH = Pattern.compile("\\d{1,18}");

  private final InputFile source;
  private final DataInputStream in;
  private final String header;
  private final long[] shape;
  private final String type;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private long valuesLeft;

  /** Reads the header. The stream remains the caller's to close. */
  NpyArray(InputFile source, InputStream stream) throws IOException {
    this.source = source;
    in = new DataInputStream(new BufferedInputStream(stream));
    header = readHeader(source, in);
    Matcher lengths = SHAPE.matcher(header);
    shape =
        LENGTH
            .matcher(lengths.find() ? lengths.group(1) : "")
            .results()
            .map(MatchResult::group)
            .mapToLong(Long::parseLong)
            .toArray();
    valuesLeft = (long) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    Matcher numeric = TYPE.matcher(header);
    type = numeric.find() ? numeric.group(2) : "";
    boolean bigEndian = !type.isEmpty() && numeric.group(1).equals(">");
    buffer.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private static String readHeader(InputFile source, DataInputStream in) throws IOException {
    in.skipNBytes(Npy.MAGIC.length());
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

  long[] shape() {
    return shape;
  }

  /** How many values are yet to be read. */
  long remaining() {
    return valuesLeft;
  }

  boolean isNumeric() {
    return !type.isEmpty();
  }

  boolean isBoolean() {
    return type.equals("b1");
  }

  boolean isByColumn() {
    return header.matches("(?s).*'fortran_order': *True.*");
  }

  /** Says what the array should have been, and what it is. */
  DataException refusal(String wanted) {
    return source.refusal(
        wanted
            + " of float32, float64, integers or booleans, but this one is "
            + Words.quote(header.replace("'", "").replaceAll("fortran_order: \\w+, ", "").strip()));
  }

  /** The content of an array that is one short word in ASCII, stored as bytes or as Unicode. */
  String word() throws IOException {
    return new String(in.readNBytes(buffer.capacity()), ISO_8859_1).replace("\0", "");
  }

  void fill(double[] values) throws IOException {
    for (int k = 0; k < values.length; k++) {
      values[k] = next();
    }
  }

  double next() throws IOException {
    if (!buffer.hasRemaining()) {
      int width = type.charAt(1) - '0';
      int length = width * (int) Math.min(buffer.capacity() / width, valuesLeft);
      in.readFully(buffer.array(), 0, length);
      buffer.clear().limit(length);
    }
    valuesLeft--;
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
}
