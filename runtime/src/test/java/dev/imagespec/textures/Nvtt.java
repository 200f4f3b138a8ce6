package dev.imagespec.textures;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NVIDIA's texture tools, which write the tests' DDS files and are their second reader. */
final class Nvtt {
  private Nvtt() {}

  /** A grey picture in the TGA format, which is a header of 18 bytes and BGRA texels. */
  static Path picture(Path file, int width, int height, int grey) throws IOException {
    ByteBuffer tga = ByteBuffer.allocate(18 + 4 * width * height).order(ByteOrder.LITTLE_ENDIAN);
    tga.put(2, (byte) 2).putShort(12, (short) width).putShort(14, (short) height);
    tga.put(16, (byte) 32).put(17, (byte) 0x28).position(18);
    while (tga.hasRemaining()) {
      tga.putInt(0xff000000 | grey * 0x010101);
    }
    return Files.write(file, tga.array());
  }

  static Path compress(Path source, String option) throws IOException {
    Path file = source.resolveSibling(source.getFileName() + option + ".dds");
    Command.of(Prerequisites.program("nvcompress"), "-fast", "-nocuda", option, source, file)
        .run()
        .requireSuccess();
    return file;
  }

  /** A cube whose faces have the greys 0, 40, 80 and so on. */
  static Path cube(Path folder, int side) throws IOException {
    Path file = folder.resolve("cube.dds");
    Command assemble = Command.of(Prerequisites.program("nvassemble"), "-cube", "-o", file);
    for (int face = 0; face < 6; face++) {
      assemble = assemble.and(picture(folder.resolve(face + ".tga"), side, side, 40 * face));
    }
    assemble.run().requireSuccess();
    return file;
  }

  /** A number that nvddsinfo prints, such as "Width", or 1 if it does not. */
  static int field(Path file, String name) throws IOException {
    String out = Command.of(Prerequisites.program("nvddsinfo"), file).run().requireSuccess().out();
    Matcher line = Pattern.compile("(?m)^\\s*" + name + ": (\\d+)").matcher(out);
    return line.find() ? Integer.parseInt(line.group(1)) : 1;
  }
}
