package sparsebench.reports.internal.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;

/** A file carried inside the page, as a data address. */
public record Download(String label, String fileName, String address) {
  private static final int LARGEST_PLAIN_TEXT = 300_000;
  private static final int LARGEST = 4_000_000;

  /** The file, gzipped if it is long text; empty if it would bloat the page even so. */
  static Optional<Download> of(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    String extension = name.substring(name.lastIndexOf('.') + 1);
    String label =
        switch (extension) {
          case "tex" -> "LaTeX";
          case "md" -> "Markdown";
          default -> extension.toUpperCase(Locale.ROOT);
        };
    String type =
        switch (extension) {
          case "png" -> "image/png";
          case "pdf" -> "application/pdf";
          case "svg" -> "image/svg+xml";
          case "csv" -> "text/csv";
          default -> "text/plain";
        };
    boolean compressed = extension.equals("png") || extension.equals("pdf");
    return compressed || Files.size(file) <= LARGEST_PLAIN_TEXT
        ? embed(label, name, type, Files.readAllBytes(file))
        : embed(label + " (gzip)", name + ".gz", "application/gzip", gzip(file));
  }

  private static Optional<Download> embed(String label, String name, String type, byte[] content) {
    if (content.length > LARGEST) {
      return Optional.empty();
    }
    String address = "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content);
    return Optional.of(new Download(label, name, address));
  }

  /** Gives up as soon as the result is too large to embed. */
  private static byte[] gzip(Path file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = new GZIPOutputStream(bytes)) {
      byte[] block;
      do {
        block = in.readNBytes(1 << 16);
        out.write(block);
      } while (block.length > 0 && bytes.size() <= LARGEST);
    }
    return bytes.toByteArray();
  }

  public boolean isImage() {
    return fileName.endsWith(".png");
  }
}
