package sparsebench.harness.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.SparseTable;

/** Short hashes of contents, by which a run notices that its code or its inputs have changed. */
public final class Digest {
  /** A sparse X is hashed with its zeros up to this size, which takes a few seconds. */
  private static final long MOST_CELLS = 1 << 28;

  private static final int SLICE = 1 << 16;

  private Digest() {}

  public static String ofText(String text) {
    return hex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** The numbers, which unlike a file's bytes reflect the options that it was read with. */
  public static String ofData(DataSet table) {
    Optional<SparseTable> sparse = table.sparse();
    // A run that was stored while the file was read as a dense table must still resume.
    boolean asDense =
        sparse.isEmpty() || (long) table.rowCount() * table.columnCount() <= MOST_CELLS;
    Stream<double[]> x =
        sparse
            .map(
                t ->
                    asDense
                        ? IntStream.range(0, t.columnCount()).mapToObj(t::column)
                        : Stream.of(t.asDoubles()))
            .orElseGet(() -> Arrays.stream(table.columns()));
    return ofNumbers(Stream.concat(Stream.of(table.response()), x));
  }

  public static String ofNumbers(Stream<double[]> arrays) {
    MessageDigest digest = sha256();
    arrays.forEach(
        numbers -> {
          for (long at = 0; at < numbers.length; at += SLICE) {
            int count = (int) Math.min(SLICE, numbers.length - at);
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count);
            bytes.asDoubleBuffer().put(numbers, (int) at, count);
            digest.update(bytes.array());
          }
        });
    return hex(digest.digest());
  }

  /** The contents of these files and of the files in these folders, wherever they lie. */
  public static String ofFiles(List<Path> paths) {
    MessageDigest digest = sha256();
    try (var sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
      for (Path path : paths) {
        try (Stream<Path> tree = Files.walk(path.toRealPath())) {
          for (Path file : tree.filter(Digest::isSource).sorted().toList()) {
            try (InputStream in = Files.newInputStream(file)) {
              in.transferTo(sink);
            }
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return hex(digest.digest());
  }

  /** Python writes compiled files beside the adapters as it runs them. */
  private static boolean isSource(Path file) {
    return Files.isRegularFile(file) && !file.toString().contains("__pycache__");
  }

  private static String hex(byte[] hash) {
    return HexFormat.of().formatHex(hash, 0, 5);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
