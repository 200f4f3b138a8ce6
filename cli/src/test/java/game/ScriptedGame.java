package game;

import static org.lwjgl.vulkan.VK10.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Makes the depth buffer of {@link GoodFallback}, and then behaves as its arguments say. */
public final class ScriptedGame {
  private ScriptedGame() {}

  /** The first argument is for a GPU with D24, the second for any other. */
  public static void main(String[] args) throws IOException, InterruptedException {
    SmallEngine engine = new SmallEngine().start();
    boolean hasD24 =
        engine.supports(
            VK_FORMAT_D24_UNORM_S8_UINT, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT);
    String behaviour = args[hasD24 ? 0 : 1];
    if (behaviour.equals("stall")) {
      Thread.sleep(Long.MAX_VALUE);
    }
    GoodFallback.createDepth(engine);
    switch (behaviour) {
      case "exit" -> {}
      case "throw" -> throw new IllegalStateException("the <b>stencil</b> pass needs D24");
      case "halt" -> Runtime.getRuntime().halt(134);
      case "hang" -> {
        Path draft = Files.writeString(Path.of("draft.pid"), "" + ProcessHandle.current().pid());
        Files.move(
            draft,
            Path.of(hasD24 ? "first.pid" : "fallback.pid"),
            StandardCopyOption.REPLACE_EXISTING);
        Thread.sleep(Long.MAX_VALUE);
      }
      default -> throw new IllegalArgumentException(String.join(" ", args));
    }
  }
}
