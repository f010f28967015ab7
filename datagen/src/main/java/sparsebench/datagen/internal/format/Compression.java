package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZUtils;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The ways in which a file of any format may be compressed. */
enum Compression {
  GZIP(".gz"),
  BZIP2(".bz2"),
  XZ(".xz"),
  NONE("");

  private static final int BUFFER = 1 << 16;

  private final String suffix;

  Compression(String suffix) {
    this.suffix = suffix;
  }

  /** By a file's first bytes. */
  static Compression ofContent(byte[] start) {
    if (GzipCompressorInputStream.matches(start, start.length)) {
      return GZIP;
    } else if (XZUtils.matches(start, start.length)) {
      return XZ;
    }
    // Commons Compress looks only for "BZh", with which a table's header may begin.
    return new String(start, ISO_8859_1).matches("(?s)BZh[1-9](1AY|\027rE).*") ? BZIP2 : NONE;
  }

  static Compression ofName(String name) {
    return Stream.of(values()).filter(kind -> name.endsWith(kind.suffix)).findFirst().orElseThrow();
  }

  String withoutSuffix(String name) {
    return name.substring(0, name.length() - suffix.length());
  }

  OutputStream compress(OutputStream stored) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPOutputStream(stored, BUFFER);
      case BZIP2, XZ -> Libraries.compress(this, stored);
      case NONE -> stored;
    };
  }

  /** Reads joined streams too, as parallel compressors write them. Damage is a ZipException. */
  InputStream decompress(InputStream stored) throws IOException {
    if (this == NONE) {
      return stored;
    } else if (this == GZIP) {
      return new GZIPInputStream(stored, BUFFER);
    }
    var buffered = new BufferedInputStream(stored, BUFFER);
    try {
      return new NamingDamage(Libraries.decompress(this, buffered));
    } catch (IOException e) {
      throw damage(e);
    }
  }

  private static IOException damage(IOException cause) {
    var damage = new ZipException(cause.getMessage());
    damage.initCause(cause);
    return damage;
  }

  /** A class of its own, so that other files do not wait for these libraries to load. */
  private static final class Libraries {
    static InputStream decompress(Compression kind, InputStream stored) throws IOException {
      return kind == XZ ? new XZInputStream(stored) : new BZip2CompressorInputStream(stored, true);
    }

    static OutputStream compress(Compression kind, OutputStream stored) throws IOException {
      return kind == XZ
          ? new XZOutputStream(stored, new LZMA2Options(1))
          : new BZip2CompressorOutputStream(stored);
    }
  }

  /** The decoders' own exceptions do not tell damage from any other failure. */
  private static final class NamingDamage extends FilterInputStream {
    NamingDamage(InputStream decoder) {
      super(decoder);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      try {
        return in.read(bytes, from, length);
      } catch (IOException e) {
        throw damage(e);
      }
    }
  }
}
