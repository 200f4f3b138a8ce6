package dev.imagespec.internal.texture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;

/** Tells a file's kind by its first bytes, and hands it to that reader. */
public final class TextureFileReader {
  private static final String NO_TEXTURE = "it is no KTX2, KTX or DDS file";

  private static final List<Map.Entry<String, String>> OTHERS =
      List.of(
          Map.entry("\u0089PNG", picture("a PNG")),
          Map.entry("\u00ff\u00d8\u00ff", picture("a JPEG")),
          Map.entry("GIF8", picture("a GIF")),
          Map.entry("II*\0", picture("a TIFF")),
          Map.entry("MM\0*", picture("a TIFF")),
          Map.entry("8BPS", picture("a Photoshop")),
          Map.entry("v/1\u0001", picture("an OpenEXR")),
          Map.entry("#?RADIANCE", picture("a Radiance HDR")),
          Map.entry("\u001f\u008b", packed("gzip")),
          Map.entry("PK\u0003\u0004", packed("ZIP")),
          Map.entry("(\u00b5/\u00fd", packed("Zstandard")),
          Map.entry("sB\u0013\0", "it is a .basis file; export it as KTX2 instead"),
          Map.entry(
              "version https://git-lfs",
              "it is a Git LFS pointer, not the texture itself; run 'git lfs pull'"));

  private TextureFileReader() {}

  private static String picture(String kind) {
    return "it is "
        + kind
        + " image, which has no Vulkan format until it is loaded; declare the image that it is"
        + " loaded into with @ImageSpec, or export it as KTX2 or DDS";
  }

  private static String packed(String kind) {
    return "it is packed with " + kind + "; unpack it first";
  }

  public static TextureHeader read(ByteBuffer file) throws UnreadableTextureException {
    return read(new FileBytes(file));
  }

  public static TextureHeader read(Path file) throws UnreadableTextureException {
    try {
      return read(file, Files.readAttributes(file, BasicFileAttributes.class));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  static TextureHeader read(Path file, BasicFileAttributes attributes)
      throws UnreadableTextureException {
    if (attributes.isSymbolicLink()) {
      throw UnreadableTextureException.foreign("it is a link to a file that does not exist");
    } else if (!attributes.isRegularFile()) {
      // Opening a pipe would wait for ever.
      throw UnreadableTextureException.foreign(
          attributes.isDirectory() ? "it is a folder" : "it is no plain file");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return read(new FileBytes(channel, attributes.size()));
    } catch (IOException e) {
      throw unreadable(e);
    } catch (UncheckedIOException e) {
      throw unreadable(e.getCause() == null ? new IOException(e) : e.getCause());
    }
  }

  static UnreadableTextureException unreadable(IOException e) {
    if (e instanceof NoSuchFileException) {
      return new UnreadableTextureException("there is no such file or folder");
    }
    String cause =
        e instanceof AccessDeniedException
            ? "permission denied"
            : e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return new UnreadableTextureException("it cannot be read: " + (cause == null ? e : cause));
  }

  private static TextureHeader read(FileBytes bytes) throws UnreadableTextureException {
    String start = bytes.text(0, 32);
    try {
      if (start.startsWith(Ktx2Reader.IDENTIFIER)) {
        return Ktx2Reader.read(bytes);
      } else if (start.startsWith(KtxReader.IDENTIFIER)) {
        return KtxReader.read(bytes);
      } else if (start.startsWith(DdsReader.MAGIC) && start.indexOf('\0') >= 0) {
        // Without a zero byte it is a text that begins with that word.
        return DdsReader.read(bytes);
      }
    } catch (ArithmeticException e) {
      throw new UnreadableTextureException(
          "its header is damaged: the size that it claims overflows");
    }
    throw other(start);
  }

  private static UnreadableTextureException other(String start) {
    for (Map.Entry<String, String> other : OTHERS) {
      if (start.startsWith(other.getKey())) {
        return UnreadableTextureException.foreign(other.getValue());
      }
    }
    if (start.isEmpty()) {
      return UnreadableTextureException.foreign("the file is empty");
    } else if (Ktx2Reader.IDENTIFIER.startsWith(start)
        || KtxReader.IDENTIFIER.startsWith(start)
        || (DdsReader.MAGIC + "|").startsWith(start)) {
      return UnreadableTextureException.foreign(
          "the file is truncated: it has only " + start.length() + " bytes");
    } else if (TextConversionDamage.inKtxIdentifier(start)) {
      return TextConversionDamage.error();
    }
    boolean webp = start.startsWith("RIFF") && start.startsWith("WEBP", 8);
    return UnreadableTextureException.foreign(webp ? picture("a WebP") : NO_TEXTURE);
  }
}
