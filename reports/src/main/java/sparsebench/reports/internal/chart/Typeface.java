package sparsebench.reports.internal.chart;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TTFSubsetter;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/** Liberation Sans from PDFBox's jar, so that figures are the same whatever fonts a machine has. */
final class Typeface {
  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final String SETTING = "sun.awt.fontconfig";
  private static final List<String> TABLES =
      List.of(
          "head", "hhea", "maxp", "hmtx", "loca", "glyf", "cmap", "name", "post", "OS/2", "cvt ",
          "fpgm", "prep");
  private static @Nullable Font loaded;

  private Typeface() {}

  /** The font for this text: the machine's own for scripts that Liberation Sans lacks. */
  static Font font(String text, float size) {
    Font bundled = font();
    boolean useSystem = bundled.canDisplayUpTo(text) >= 0 && System.getProperty(SETTING) == null;
    return (useSystem ? new Font(Font.SANS_SERIF, Font.PLAIN, 1) : bundled).deriveFont(size);
  }

  static synchronized Font font() {
    if (loaded == null) {
      System.getProperties().putIfAbsent("java.awt.headless", "true");
      try {
        loaded = load();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return loaded;
  }

  private static Font load() throws IOException {
    try {
      return read();
    } catch (IOException | RuntimeException | InternalError noSystemFonts) {
      // On a machine without fonts, Java refuses even ours unless it is given a font configuration.
      Path configuration = Files.createTempFile("sparsebench-fonts", ".properties");
      try {
        Files.writeString(configuration, "version=1\nsequence.allfonts=default\n");
        System.setProperty(SETTING, configuration.toString());
        return read();
      } finally {
        Files.delete(configuration);
      }
    }
  }

  private static Font read() throws IOException {
    try (InputStream in = open()) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (FontFormatException e) {
      throw new IOException(e);
    }
  }

  /** A TrueType file with just the letters of this text. */
  static byte[] subset(String text) throws IOException {
    try (InputStream in = open();
        TrueTypeFont whole = new TTFParser().parse(new RandomAccessReadBuffer(in))) {
      TTFSubsetter subsetter = new TTFSubsetter(whole, TABLES);
      text.codePoints().distinct().forEach(subsetter::add);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      subsetter.writeToStream(out);
      return out.toByteArray();
    }
  }

  static InputStream open() throws IOException {
    InputStream in = PDDocument.class.getResourceAsStream(FILE);
    if (in == null) {
      throw new IOException(FILE + " is not on the class path");
    }
    return in;
  }
}
