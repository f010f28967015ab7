package sparsebench.reports.internal.chart;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import sparsebench.reports.internal.FigureFormat;

/** Turns a sheet into the bytes of a file. XChart's own encoders take one chart at a time. */
public final class Encoder {
  /** Gives 300 dots an inch or more across a printed page. */
  static final int PIXELS_PER_POINT = 3;

  private static final Pattern TAG = Pattern.compile("<[a-z][^>]*>");
  private static final Pattern LONG_DECIMALS = Pattern.compile("(\\.\\d\\d)\\d++(?![eE])");
  private static final Pattern FONT_FAMILY = Pattern.compile("font-family:&quot;.*?&quot;;");

  private Encoder() {}

  /** The file's content; the exception's message says what to install if Java cannot draw here. */
  public static byte[] encode(Sheet sheet, FigureFormat format) throws IOException {
    return encode(sheet, OptionalInt.empty(), format);
  }

  /** The same at a width in points, if one is given. */
  public static byte[] encode(Sheet natural, OptionalInt width, FigureFormat format)
      throws IOException {
    try {
      Typeface.font();
      Sheet sheet = width.isPresent() ? natural.fitted(width.getAsInt()) : natural;
      return switch (format) {
        case PNG -> png(sheet);
        case SVG -> svg(sheet);
        case PDF -> pdf(sheet);
      };
    } catch (UncheckedIOException | LinkageError | InternalError | AWTError e) {
      throw new IOException(
          "this Java cannot draw text; install FreeType, fontconfig and a font"
              + " (on Debian: libfreetype6 fontconfig fonts-dejavu-core)",
          e);
    }
  }

  private static byte[] png(Sheet sheet) throws IOException {
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * sheet.width(),
            PIXELS_PER_POINT * sheet.height(),
            BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    sheet.paint(g);
    g.dispose();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(image, "png", out);
    return out.toByteArray();
  }

  private static byte[] svg(Sheet sheet) throws IOException {
    VectorGraphics2D g = new VectorGraphics2D();
    sheet.paint(g);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new SVGProcessor()
        .getDocument(g.getCommands(), new PageSize(sheet.width(), sheet.height()))
        .writeTo(out);
    String svg =
        TAG.matcher(out.toString(StandardCharsets.UTF_8))
            .replaceAll(tag -> Matcher.quoteReplacement(tidy(tag.group())));
    // A browser's fallback font may be wider than ours, and then labels would overlap.
    String font =
        Base64.getEncoder().encodeToString(Typeface.subset(TAG.matcher(svg).replaceAll("")));
    String style =
        "<style>@font-face{font-family:'Liberation Sans';src:url(data:font/ttf;base64,"
            + font
            + ")}</style>";
    return svg.replace("</svg>", style + "</svg>").getBytes(StandardCharsets.UTF_8);
  }

  /** Drops digits that no printer resolves, and names fonts with the same letter widths as ours. */
  private static String tidy(String tag) {
    String brief = LONG_DECIMALS.matcher(tag).replaceAll("$1");
    if (!tag.startsWith("<text")) {
      return brief;
    }
    return FONT_FAMILY
        .matcher(brief.replace("<text", "<text xml:space=\"preserve\""))
        .replaceAll("font-family:'Liberation Sans',Arial,Helvetica,sans-serif;");
  }

  private static byte[] pdf(Sheet sheet) throws IOException {
    try (PDDocument document = new PDDocument();
        PdfBoxGraphics2DFontTextDrawer fonts = new PdfBoxGraphics2DFontTextDrawer();
        InputStream typeface = Typeface.open()) {
      fonts.registerFont(Typeface.font().getFontName(), typeface);
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, sheet.width(), sheet.height());
      g.setFontTextDrawer(fonts);
      sheet.paint(g);
      g.dispose();
      PDPage page = new PDPage(new PDRectangle(sheet.width(), sheet.height()));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(g.getXFormObject());
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return out.toByteArray();
    }
  }
}
