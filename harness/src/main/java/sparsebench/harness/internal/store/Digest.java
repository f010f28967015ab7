package sparsebench.harness.internal.store;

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
import java.util.stream.Stream;
import sparsebench.datagen.internal.DataSet;

/** Short hashes of contents, by which a run notices that its code or its inputs have changed. */
public final class Digest {
  private Digest() {}

  static String ofText(String text) {
    return hex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** The numbers, which unlike a file's bytes reflect the options that it was read with. */
  public static String ofData(DataSet table) {
    MessageDigest digest = sha256();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * table.rowCount());
    Stream.concat(Stream.of(table.response()), Arrays.stream(table.columns()))
        .forEach(
            column -> {
              bytes.asDoubleBuffer().put(column);
              digest.update(bytes.array());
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
