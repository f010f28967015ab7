package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataException;

/**
 * A user's file, compressed or not, that can be read more than once. Its content gives its kind.
 */
final class InputFile {
  private static final int START_BYTES = 8;
  private static final Map<String, String> FOREIGN_FORMATS =
      Map.of(
          "\320\317\21\340", "an Excel workbook",
          "(\265/\375", "compressed with zstd",
          "PAR1\25", "a Parquet file",
          "\211HDF", "an HDF5 file",
          "X\n\0\0", "an R data file",
          "RDX3\nX", "an R data file");

  /** One way to read a file. */
  interface Reading<T> {
    T from(InputFile source) throws IOException;
  }

  private final Path name;
  private final Path content;
  private final Compression compression;
  private final String start;

  /** The encoding that the content shows, if any. */
  private final @Nullable String marked;

  private final Set<String> notes = new LinkedHashSet<>();
  private @Nullable Charset encoding;

  private InputFile(Path name, Path content, @Nullable Charset encoding) throws IOException {
    this.name = name;
    this.content = content;
    this.encoding = encoding;
    try (InputStream in = Files.newInputStream(content)) {
      compression = Compression.ofContent(in.readNBytes(START_BYTES));
    }
    try (InputStream in = open()) {
      start = new String(in.readNBytes(START_BYTES), ISO_8859_1);
    }
    try (BOMInputStream in = withoutMark(open())) {
      marked = in.hasBOM() ? in.getBOMCharsetName() : unmarkedUtf16();
    }
    for (Map.Entry<String, String> format : FOREIGN_FORMATS.entrySet()) {
      if (start.startsWith(format.getKey())) {
        throw refusal("this is " + format.getValue() + "; save the table as CSV");
      }
    }
  }

  /** Reads the file, passes on the notes, and turns any I/O failure into one line. */
  static <T> T read(
      Path file, @Nullable Charset encoding, Consumer<String> notes, Reading<T> reading) {
    if (Files.isDirectory(file)) {
      throw new DataException(file + ": this is a folder, not a file");
    }
    try {
      InputFile source =
          new InputFile(
              file, Files.isRegularFile(file) ? file : spool(Files.newInputStream(file)), encoding);
      T result = source.readInSomeEncoding(reading);
      source.notes.forEach(notes);
      return result;
    } catch (CharacterCodingException e) {
      String tried = encoding == null ? "Unicode or windows-1252" : encoding.name();
      throw new DataException(file + ": this is not " + tried + " text; set --encoding", e);
    } catch (EOFException | ZipException e) {
      throw new DataException(file + ": the file is cut short or damaged", e);
    } catch (IOException e) {
      throw new DataException("cannot read " + DataException.describe(e), e);
    }
  }

  /** A stream, such as a pipe, can be read only once and only in order. */
  private static Path spool(InputStream in) throws IOException {
    try (in) {
      Path copy = Files.createTempFile("sparsebench", ".data");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return copy;
    }
  }

  private <T> T readInSomeEncoding(Reading<T> reading) throws IOException {
    try {
      return attempt(reading);
    } catch (CharacterCodingException e) {
      if (encoding != null || marked != null) {
        throw e;
      }
      encoding = Charset.forName("windows-1252");
      notes.clear();
      note("not UTF-8, so read as windows-1252; if names look wrong, set --encoding");
      return attempt(reading);
    }
  }

  private <T> T attempt(Reading<T> reading) throws IOException {
    try {
      return reading.from(this);
    } catch (UncheckedIOException e) {
      throw e.getCause() == null ? new IOException(e) : e.getCause();
    }
  }

  /** Whether the content begins with these bytes, each given as one character. */
  boolean startsWith(String bytes) {
    return start.startsWith(bytes);
  }

  /**
   * The text of this file's unzipped bytes, in the encoding that it marks, or else the one asked
   * for, or else UTF-8. Bytes outside that are an exception.
   */
  Reader decode(InputStream content) throws IOException {
    Charset charset =
        marked == null && encoding != null
            ? encoding
            : Charset.forName(marked == null ? "UTF-8" : marked);
    return new InputStreamReader(withoutMark(content), charset.newDecoder());
  }

  private static BOMInputStream withoutMark(InputStream content) throws IOException {
    return BOMInputStream.builder()
        .setInputStream(content)
        .setByteOrderMarks(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            new ByteOrderMark("GB18030", 0x84, 0x31, 0x95, 0x33))
        .get();
  }

  /** By the zero bytes that ASCII text has in it. */
  private @Nullable String unmarkedUtf16() {
    return start.matches("(?s)([^\0]\0){4}")
        ? "UTF-16LE"
        : start.matches("(?s)(\0[^\0]){4}") ? "UTF-16BE" : null;
  }

  /** The content, unzipped. */
  InputStream open() throws IOException {
    return unzip(openStored());
  }

  /** The content, unzipped, as a file that can be read in any order. */
  Path seekable() throws IOException {
    return compression == Compression.NONE ? content : spool(open());
  }

  /** The bytes as stored, whose channel tells how far reading has come. */
  FileInputStream openStored() throws IOException {
    return new FileInputStream(content.toFile());
  }

  InputStream unzip(FileInputStream stored) throws IOException {
    try {
      return compression.decompress(stored);
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  String name() {
    return name.toString();
  }

  /** Tells the user of something assumed or left out, if the reading succeeds. */
  void note(String text) {
    notes.add(name + ": " + text);
  }

  DataException refusal(String cause) {
    return new DataException(name + ": " + cause);
  }

  DataException refusal(long line, String cause) {
    return new DataException(name + ", line " + line + ": " + cause);
  }
}
