package dev.imagespec.inspect;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.targets.Targets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

final class ObserveTest {
  private final MemoryStack stack = stackPush();
  private final Logged log = new Logged();
  private final ImageInspector inspector = ImageInspector.of(Targets.named("VP_KHR_roadmap_2022"));
  private final VkImageCreateInfo depth = Infos.depth(stack);
  private final VkImageCreateInfo texture = Infos.texture(stack);

  @AfterEach
  void close() {
    log.close();
    stack.close();
  }

  @Test
  void aProblemIsLoggedOnceWithItsCallerAndHowToSilenceIt() {
    inspector.observe(texture);
    inspector.observe(depth);
    inspector.observe(Infos.depth(stack));

    assertThat(log.messages).hasSize(1);
    String message = log.messages.get(0);
    assertThat(message).startsWith("[Unproven] D24_UNORM_S8_UINT image of 64 x 32: ");
    assertThat(message).doesNotContain("deliberate");
    assertThat(message)
        .containsMatch(
            "to silence this: inspector.ignore\\(\"D24_UNORM_S8_UINT:usage=DEPTH_STENCIL_ATTACHMENT\"\\)\n    at dev.imagespec.inspect.ObserveTest.aProblemIsLogged");
  }

  @Test
  void resizingMakesNoNewProblemUntilTheSizeIsTheCause() {
    for (int width = 100; width <= 4000; width += 3) {
      inspector.observe(Infos.sized(depth, width, width / 2));
      inspector.observe(
          Infos.sized(texture, width, 8).mipLevels(32 - Integer.numberOfLeadingZeros(width)));
    }
    assertThat(log.messages).hasSize(1);

    for (int width = 9000; width < 9100; width++) {
      inspector.observe(Infos.sized(texture, width, 8));
    }
    assertThat(log.messages).hasSize(2);
    assertThat(log.messages.get(1)).containsMatch("width = 9000.*8192");
  }

  @Test
  void aGrowingWindowIsBlamedAtTheFirstSizeAboveTheLimit() {
    for (int height = 8100; height < 8300; height++) {
      inspector.observe(Infos.sized(texture, 64, height), Infos.view(stack, texture));
    }

    // The profile's maxImageDimension2D is 8192.
    assertThat(log.messages).hasSize(1);
    assertThat(log.messages.get(0)).containsMatch("height = 8193 .*8192");
  }

  @Test
  void aViewIsNotBlamedAgainForWhatItsImageLacks() {
    VkImageViewCreateInfo view = Infos.view(stack, depth);
    view.subresourceRange().aspectMask(VK10.VK_IMAGE_ASPECT_DEPTH_BIT);
    inspector.observe(depth, view);
    assertThat(log.messages).hasSize(1);
  }

  @Test
  void aViewsProblemIsLoggedOnceForAllSizes() {
    VkImageViewCreateInfo view = Infos.view(stack, texture).format(VK10.VK_FORMAT_R8G8B8A8_SRGB);
    for (int width = 1; width < 50; width++) {
      inspector.observe(Infos.sized(texture, width, 8), view);
    }
    assertThat(log.messages).hasSize(1);
    assertThat(log.messages.get(0)).startsWith("[Invalid] a view of R8G8B8A8_UNORM image");
    assertThat(log.messages.get(0)).doesNotContain("fallback");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"D24_UNORM_S8_UINT", "VK_FORMAT_D24_UNORM_S8_UINT", " d24_unorm_s8_uint "})
  void anIgnoredFormatIsSilentButIsStillChecked(String entry) {
    inspector.ignore(entry).observe(depth);
    assertThat(log.messages).isEmpty();
    assertThat(inspector.check(depth)).isNotEmpty();
  }

  @Test
  void ignoringOneMemberOfAFormatLeavesTheRest() {
    inspector.ignore("R8G8B8A8_UNORM:width");
    inspector.observe(Infos.sized(texture, 9000, 8));
    assertThat(log.messages).isEmpty();
    inspector.observe(Infos.sized(texture, 8, 9000));
    inspector.observe(Infos.sized(texture, 9000, 8).format(VK10.VK_FORMAT_R8_UNORM));
    assertThat(log.messages).hasSize(2);
  }

  @Test
  void whatIsInvalidCannotBeIgnored() {
    inspector.ignore("R8G8B8A8_UNORM", "width").observe(Infos.sized(texture, 0, 8));
    assertThat(log.messages).hasSize(1);
  }

  @Test
  void aMistypedEntryNamesTheNearest() {
    assertThat(assertThrows(IllegalArgumentException.class, () -> inspector.ignore("sampels")))
        .hasMessageThat()
        .contains("samples");
  }

  @Test
  void aFailureIsSaidOnceAndObservingGoesOn() {
    inspector.observe(null);
    inspector.observe(texture, null);
    inspector.observe(depth);
    assertThat(log.messages).hasSize(2);
    assertThat(log.messages.get(0)).contains("could not check an image");
  }

  @Test
  void aLoggerThatThrowsDoesNotReachTheEngine() {
    log.broken = true;
    inspector.observe(depth);
    assertThat(log.messages.get(0)).contains("D24_UNORM_S8_UINT");
  }

  @Test
  void threadsThatMakeTheSameImagesLogEachProblemOnce() throws Exception {
    int threads = 8;
    CyclicBarrier together = new CyclicBarrier(threads);
    List<Callable<Void>> work = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int height = 1 + i / 2;
      work.add(
          () -> {
            try (MemoryStack own = stackPush()) {
              VkImageCreateInfo info = Infos.depth(own);
              for (int flags : new int[] {0, VK10.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT}) {
                together.await();
                for (int width = 1; width < 2000; width++) {
                  inspector.observe(Infos.sized(info, width, height).flags(flags));
                }
              }
            }
            return null;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<Void> done : pool.invokeAll(work)) {
        done.get();
      }
    } finally {
      pool.shutdownNow();
    }
    assertThat(log.messages).hasSize(2);
  }

  @Test
  void endlessKindsOfImagesEndInOneNoticeAndKnownKindsAreStillChecked() {
    inspector.observe(texture);
    inspector.ignore("format");
    for (int format = 0; format < 10_000; format++) {
      inspector.observe(depth.format(2_000_000_000 + format));
    }
    assertThat(log.messages).hasSize(1);
    assertThat(log.messages.get(0)).contains("checks no further kinds");
    inspector.observe(Infos.sized(texture, 9000, 8));
    assertThat(log.messages).hasSize(2);
  }
}
