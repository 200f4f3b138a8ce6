package dev.imagespec.inspect;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Finding;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageViewType;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.Verdict;
import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.RandomImages;
import dev.imagespec.targets.Targets;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageSwapchainCreateInfoKHR;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkImageViewMinLodCreateInfoEXT;
import org.lwjgl.vulkan.VkImageViewUsageCreateInfo;

final class ImageInspectorTest {
  private static final Target PROFILE = Targets.named("VP_KHR_roadmap_2022");
  private static final Target GPUS = Targets.named("reference-gpus");

  private final MemoryStack stack = stackPush();
  private final ImageInspector inspector = ImageInspector.of(PROFILE);
  private final VkImageCreateInfo texture = Infos.texture(stack);
  private final VkImageViewCreateInfo view = Infos.view(stack, texture);

  @AfterEach
  void pop() {
    stack.close();
  }

  private static Finding only(Verdict verdict, List<Finding> findings) {
    assertThat(findings.stream().map(Finding::verdict).toList()).containsExactly(verdict);
    return findings.get(0);
  }

  @Test
  @Tag("slow")
  void aRandomImageReadBackHasTheFindingsOfItsDescription() {
    List<ResolvedTarget> targets = List.of(ResolvedTarget.from(PROFILE));
    RandomImages images = new RandomImages(5, ResolvedTarget.from(GPUS).devices().get(0).facts());
    Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
    for (int i = 0; i < 250; i++) {
      ImageDescription image = images.next();
      try (MemoryStack frame = stackPush()) {
        List<Finding> findings = inspector.check(CreateInfoWriter.image(frame, image));
        assertThat(findings)
            .isEqualTo(SpecFindings.check(Spec.of(image.withoutDefaultView()), targets));
        verdicts.add(Verdict.of(findings));
      }
    }
    assertThat(verdicts).containsAtLeast(Verdict.SUPPORTED, Verdict.UNPROVEN, Verdict.INVALID);
  }

  @Test
  void anOrdinaryTextureAndItsViewHold() {
    assertThat(ImageInspector.of(PROFILE, GPUS).check(texture, view)).isEmpty();
  }

  @Test
  void everyTargetThatLacksAnImageIsNamed() {
    List<Finding> findings = ImageInspector.of(PROFILE, GPUS).check(Infos.depth(stack));
    assertThat(only(Verdict.UNSUPPORTED, findings).targets())
        .containsExactly("VP_KHR_roadmap_2022", "reference-gpus");
  }

  @Test
  void anUnknownLinkMakesAGoodImageUnprovenAndHidesNoOtherFinding() {
    texture.pNext(VkImageSwapchainCreateInfoKHR.calloc(stack).sType$Default());
    Finding finding = only(Verdict.UNPROVEN, inspector.check(texture));
    assertThat(finding.reason()).contains("VkImageSwapchainCreateInfoKHR");
    assertThat(finding.targets()).containsExactly("VP_KHR_roadmap_2022");
    assertThat(inspector.check(texture.arrayLayers(0)).get(0).vuid())
        .isEqualTo("VUID-VkImageCreateInfo-arrayLayers-00948");
  }

  @Test
  void aViewBeyondTheImagesLevelsIsInvalid() {
    view.subresourceRange().baseMipLevel(1).levelCount(VK10.VK_REMAINING_MIP_LEVELS);
    assertThat(only(Verdict.INVALID, inspector.check(texture, view)).vuid())
        .isEqualTo("VUID-VkImageViewCreateInfo-subresourceRange-01478");
    assertThat(inspector.check(texture.mipLevels(2), view)).isEmpty();
  }

  @Test
  void aViewBeyondTheImagesLayersIsInvalid() {
    view.viewType(VK10.VK_IMAGE_VIEW_TYPE_2D_ARRAY)
        .subresourceRange()
        .baseArrayLayer(1)
        .layerCount(2);
    assertThat(Verdict.of(inspector.check(texture.arrayLayers(2), view)))
        .isEqualTo(Verdict.INVALID);
    assertThat(inspector.check(texture.arrayLayers(3), view)).isEmpty();
  }

  @Test
  void aViewsUsageLinkIsWhatMakesAnSrgbViewOfAStorageImageHold() {
    texture
        .flags(VK10.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT)
        .usage(VK10.VK_IMAGE_USAGE_SAMPLED_BIT | VK10.VK_IMAGE_USAGE_STORAGE_BIT);
    view.format(VK10.VK_FORMAT_R8G8B8A8_SRGB);
    assertThat(only(Verdict.UNPROVEN, inspector.check(texture, view)).vuid())
        .isEqualTo("VUID-VkImageViewCreateInfo-usage-02275");
    view.pNext(
        VkImageViewUsageCreateInfo.calloc(stack)
            .sType$Default()
            .usage(VK10.VK_IMAGE_USAGE_SAMPLED_BIT));
    assertThat(inspector.check(texture, view)).isEmpty();
  }

  @Test
  void whatIsUnknownInAViewIsNamed() {
    view.pNext(VkImageViewMinLodCreateInfoEXT.calloc(stack).sType$Default()).flags(0x40);
    view.components().a(9);
    List<Finding> findings = inspector.check(texture, view);
    assertThat(Verdict.of(findings)).isEqualTo(Verdict.UNPROVEN);
    assertThat(Finding.messages("view", findings))
        .containsMatch("(?s)VkImageViewMinLodCreateInfoEXT.*Flags 0x40.*VkComponentSwizzle 9");
  }

  @Test
  @Tag("slow")
  void noNumberInAnyMemberMakesACheckThrow() {
    int[] numbers = {
      0, 1, 2, 3, 6, 31, 32, 64, 129, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE, -2, -1
    };
    Random random = new Random(8);
    Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
    for (int i = 0; i < 700; i++) {
      try (MemoryStack frame = stackPush()) {
        VkImageCreateInfo image = Infos.texture(frame);
        VkImageViewCreateInfo itsView = Infos.view(frame, image);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
          long member =
              random.nextBoolean()
                  ? image.address() + VkImageCreateInfo.FLAGS + 4L * random.nextInt(13)
                  : itsView.address() + VkImageViewCreateInfo.VIEWTYPE + 4L * random.nextInt(11);
          MemoryUtil.memPutInt(member, numbers[random.nextInt(numbers.length)]);
        }
        verdicts.add(Verdict.of(inspector.check(image, itsView)));
      }
    }
    assertThat(verdicts).containsAtLeast(Verdict.SUPPORTED, Verdict.UNPROVEN, Verdict.INVALID);
  }

  @Test
  void aViewThatIsInvalidAnywhereIsSoEvenWhereItsImageIsNotPromised() {
    VkImageCreateInfo depth = Infos.depth(stack);
    assertThat(Verdict.of(inspector.check(depth))).isEqualTo(Verdict.UNPROVEN);
    assertThat(Verdict.of(inspector.check(depth, Infos.view(stack, depth))))
        .isEqualTo(Verdict.INVALID);
  }

  @Test
  void anInspectorNeedsATarget() {
    assertThat(assertThrows(IllegalArgumentException.class, ImageInspector::of))
        .hasMessageThat()
        .contains("needs a target");
  }

  @Test
  void aCreateInfoBecomesAPlanWithViewsAndCopyRegions() {
    ImagePlan plan = ImagePlan.of(texture.mipLevels(2).arrayLayers(3), PROFILE);

    assertThat(plan.byteSize()).isEqualTo((64 * 32 + 32 * 16) * 4 * 3);
    VkBufferImageCopy.Buffer regions = plan.copyRegions(stack);
    assertThat(regions.get(regions.limit() - 1).imageExtent().width()).isEqualTo(32);
    VkImageViewCreateInfo layer =
        plan.view().type(ImageViewType.TYPE_2D).layers(2, 1).createInfo(stack, 1);
    assertThat(layer.subresourceRange().baseArrayLayer()).isEqualTo(2);
    assertThat(inspector.check(plan.createInfo(stack), layer)).isEmpty();
  }

  @Test
  void noPlanIsMadeOfAnImageThatIsLackedOrNotUnderstood() {
    assertThrows(UnsupportedImageException.class, () -> ImagePlan.of(Infos.depth(stack), GPUS));
    texture.pNext(VkImageSwapchainCreateInfoKHR.calloc(stack).sType$Default());
    assertThat(assertThrows(UnsupportedImageException.class, () -> ImagePlan.of(texture, GPUS)))
        .hasMessageThat()
        .contains("VkImageSwapchainCreateInfoKHR");
  }
}
