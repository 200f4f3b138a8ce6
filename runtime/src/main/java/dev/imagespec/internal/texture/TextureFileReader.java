package dev.imagespec.internal.texture;

import dev.imagespec.internal.text.FailureText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Recognizes a KTX2, KTX or DDS file by its first bytes, and reads its header. */
public final class TextureFileReader {
  private TextureFileReader() {}

  /** Reads the file that lies between the buffer's position and its limit. */
  public static TextureHeader read(ByteBuffer file) throws UnreadableTextureException {
    return read(new FileBytes(file));
  }

  public static TextureHeader read(Path file) throws UnreadableTextureException {
    try {
      return read(file, Files.readAttributes(file, BasicFileAttributes.class));
    } catch (IOException e) {
      throw new UnreadableTextureException(describe(e));
    }
  }

  /** Reads a file whose attributes are known already. They were read with links followed. */
  static TextureHeader read(Path file, BasicFileAttributes attributes)
      throws UnreadableTextureException {
    if (attributes.isSymbolicLink()) {
      throw UnreadableTextureException.otherFile("it is a link that leads to no file");
    } else if (!attributes.isRegularFile()) {
      // Opening a pipe would wait for ever.
      throw UnreadableTextureException.otherFile(
          attributes.isDirectory() ? "it is a folder" : "it is not a regular file");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return read(new FileBytes(channel, attributes.size()));
    } catch (IOException | UncheckedIOException e) {
      throw new UnreadableTextureException(describe(e));
    }
  }

  /** Says why a file or folder could not be opened or read. */
  static String describe(Exception failure) {
    return failure instanceof NoSuchFileException
        ? "there is no such file or folder"
        : "it cannot be read: " + FailureText.describe(failure);
  }

  private static TextureHeader read(FileBytes bytes) throws UnreadableTextureException {
    String start = bytes.text(0, 32);
    try {
      if (start.startsWith(Ktx2Reader.IDENTIFIER)) {
        return Ktx2Reader.read(bytes);
      } else if (start.startsWith(KtxReader.IDENTIFIER)) {
        return KtxReader.read(bytes);
      } else if (start.startsWith(DdsReader.MAGIC) && start.indexOf('\0') >= 0) {
        // A DDS header always has a zero byte. A text file that begins with "DDS " has none.
        return DdsReader.read(bytes);
      }
    } catch (ArithmeticException e) {
      throw new UnreadableTextureException(
          "its header is damaged: the size that it claims overflows");
    }
    throw explainOtherStart(start);
  }

  private static UnreadableTextureException explainOtherStart(String start) {
    if (start.isEmpty()) {
      return UnreadableTextureException.otherFile("the file is empty");
    } else if (Ktx2Reader.IDENTIFIER.startsWith(start)
        || KtxReader.IDENTIFIER.startsWith(start)
        || (DdsReader.MAGIC + "|").startsWith(start)) {
      // The "|" is 124, the size of a DDS header.
      return UnreadableTextureException.otherFile(
          "the file is truncated: it has only " + start.length() + " bytes");
    } else if (TextConversionDamage.isDamagedKtxIdentifier(start)) {
      return TextConversionDamage.error();
    }
    return OtherFileKinds.recognize(start);
  }
}
