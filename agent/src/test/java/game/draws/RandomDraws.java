package game.draws;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK11.VK_IMAGE_CREATE_ALIAS_BIT;

import dev.imagespec.Format;
import dev.imagespec.testbed.TestBed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.lwjgl.system.MemoryStack;

/**
 * Records random draws under the validation layer. Its arguments are a test bed and a seed.
 *
 * <p>For each draw it prints a line with the draw's number, its description and the VUIDs that the
 * layer reported, separated by tabs. The image under test has that number as its width, by which
 * the agent's messages can be matched to the draw.
 */
public final class RandomDraws {
  private static final int FIRST_NUMBER = 2;
  private static final int ROUNDS_OF_TEXTURES = 2;

  private final DrawingDevice device;
  private final Random random;
  private int number = FIRST_NUMBER;

  private RandomDraws(TestBed bed, long seed) {
    device = new DrawingDevice(bed);
    random = new Random(seed);
  }

  public static void main(String[] args) {
    RandomDraws draws = new RandomDraws(TestBed.valueOf(args[0]), Long.parseLong(args[1]));
    draws.sample();
    draws.blend();
  }

  /** The agent logs a problem once for alike images, so each round has other create flags. */
  private void sample() {
    for (int round = 0; round < ROUNDS_OF_TEXTURES; round++) {
      int flags = round == 0 ? VK_IMAGE_CREATE_ALIAS_BIT : VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
      for (Format format : device.formatsWith(VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT)) {
        try (MemoryStack stack = stackPush()) {
          long view = device.createView(stack, format, VK_IMAGE_USAGE_SAMPLED_BIT, flags, number);
          print(new SamplerDraw(device, stack, random, format).record(view));
        }
      }
    }
  }

  /** Blending is learned by format, so each format that cannot be blended is in one draw only. */
  private void blend() {
    List<Format> blendable = device.formatsWith(VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT);
    List<Format> attachable = device.formatsWith(VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT);
    List<Format> neighbours = attachable.stream().filter(blendable::contains).toList();
    for (Format tested : attachable.stream().filter(f -> !blendable.contains(f)).toList()) {
      List<Format> formats = new ArrayList<>(List.of(tested));
      for (int more = random.nextInt(3); more > 0; more--) {
        formats.add(neighbours.get(random.nextInt(neighbours.size())));
      }
      Collections.shuffle(formats, random);
      try (MemoryStack stack = stackPush()) {
        long[] views = new long[formats.size()];
        for (int i = 0; i < views.length; i++) {
          views[i] =
              device.createView(
                  stack, formats.get(i), VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, 0, number);
        }
        print(new BlendDraw(device, stack, random, formats).record(views));
      }
    }
  }

  private void print(String description) {
    List<String> rules =
        device.instance.takeErrors().stream()
            .map(error -> error.split(" ", 2)[0])
            .distinct()
            .toList();
    System.out.println(number++ + "\t" + description + "\t" + String.join(" ", rules));
  }
}
