package dev.imagespec.agent.calls;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.FormatFeature.COLOR_ATTACHMENT_BLEND;
import static dev.imagespec.FormatFeature.SAMPLED_IMAGE_FILTER_CUBIC;
import static dev.imagespec.FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR;
import static dev.imagespec.agent.calls.FakeProgram.DEVICE;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTFilterCubic.VK_FILTER_CUBIC_EXT;
import static org.lwjgl.vulkan.KHRSurface.VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_MAILBOX_KHR;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_FILTER_NEAREST;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8_UINT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageSpec;
import dev.imagespec.internal.observe.NamedImage;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import dev.imagespec.internal.observe.ObservedImageNames;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.vulkan.VkDescriptorGetInfoEXT;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRenderingCreateInfo;
import org.lwjgl.vulkan.VkSamplerCreateInfo;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

final class CallDispatcherTest {
  private static final int COMBINED = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
  private static final int FLOAT = VK_FORMAT_R32_SFLOAT;
  private static final int DEPTH = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;

  private final MemoryStack stack = stackPush();
  private final FakeProgram program = new FakeProgram();

  @AfterEach
  void close() {
    stack.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"DESTROY_IMAGE", "DESTROY_DEVICE", "DESTROY_ALLOCATOR"})
  void aDestroyedImageLearnsNothingFromItsHandle(ObservedCommand destroy) {
    long image = program.image(FLOAT, VK_IMAGE_USAGE_TRANSFER_DST_BIT, 8);
    program.call(destroy, DEVICE, image);
    program.call(ObservedCommand.BLIT, 2, 99, 1, image, 1, 0, 0, 0);
    assertThat(program.features(0)).isEmpty();
  }

  @Test
  void anImageOutlivesOtherImagesAndDevices() {
    long image = program.image(FLOAT, VK_IMAGE_USAGE_TRANSFER_DST_BIT, 8);
    program.call(ObservedCommand.DESTROY_IMAGE, DEVICE, image + 1);
    program.call(ObservedCommand.DESTROY_DEVICE, DEVICE + 1);
    program.call(ObservedCommand.BLIT, 2, 99, 1, image, 1, 0, 0, 0);
    assertThat(program.features(0)).containsExactly(FormatFeature.BLIT_DST);
  }

  @Test
  void aHandleThatTwoEqualSamplersShareOutlivesTheFirst() {
    VkSamplerCreateInfo cubic = VkSamplerCreateInfo.calloc(stack).magFilter(VK_FILTER_CUBIC_EXT);
    program.create(ObservedCommand.CREATE_SAMPLER, cubic, 7);
    program.create(ObservedCommand.CREATE_SAMPLER, cubic, 7);
    program.call(ObservedCommand.DESTROY_SAMPLER, DEVICE, 7);
    program.write(5, COMBINED, 7, program.texture(FLOAT));
    assertThat(program.features(0)).containsExactly(SAMPLED_IMAGE_FILTER_CUBIC);
  }

  @Test
  void aWriteThatRunsIntoTheNextBindingTakesThatBindingsImmutableSampler() {
    VkDescriptorSetLayoutBinding.Buffer bindings = VkDescriptorSetLayoutBinding.calloc(2, stack);
    bindings.get(0).set(1, COMBINED, 1, 0, stack.longs(program.sampler(VK_FILTER_LINEAR)));
    bindings.get(1).set(0, COMBINED, 1, 0, stack.longs(program.sampler(VK_FILTER_NEAREST)));
    long layout =
        program.create(
            ObservedCommand.CREATE_SET_LAYOUT,
            VkDescriptorSetLayoutCreateInfo.calloc(stack).pBindings(bindings));
    long set =
        program.create(
            ObservedCommand.ALLOCATE_SETS,
            VkDescriptorSetAllocateInfo.calloc(stack).pSetLayouts(stack.longs(layout)));
    program.write(set, COMBINED, 0, program.texture(VK_FORMAT_R8_UINT), program.texture(FLOAT));
    assertThat(program.features(0)).isEmpty();
    assertThat(program.features(1)).containsExactly(SAMPLED_IMAGE_FILTER_LINEAR);
  }

  @Test
  void theSamplerOfAWriteIsIgnoredWhereTheLayoutHasAnImmutableOne() {
    int type = VK_DESCRIPTOR_TYPE_SAMPLER;
    VkDescriptorSetLayoutBinding.Buffer bindings = VkDescriptorSetLayoutBinding.calloc(1, stack);
    bindings.get(0).set(0, type, 1, 0, stack.longs(program.sampler(VK_FILTER_NEAREST)));
    long layout =
        program.create(
            ObservedCommand.CREATE_SET_LAYOUT,
            VkDescriptorSetLayoutCreateInfo.calloc(stack).pBindings(bindings));
    long set =
        program.create(
            ObservedCommand.ALLOCATE_SETS,
            VkDescriptorSetAllocateInfo.calloc(stack).pSetLayouts(stack.longs(layout)));

    program.write(5, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, 0, program.texture(FLOAT));
    program.write(set, type, program.sampler(VK_FILTER_LINEAR), 0);

    assertThat(program.seen(0).traits()).doesNotContain(Trait.MAY_BE_FILTERED);
  }

  @Test
  void onlyAnImageThatASeparateLinearSamplerMayReadStaysOpen() {
    program.write(5, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, 0, program.texture(FLOAT));
    program.write(
        5, COMBINED, program.sampler(VK_FILTER_NEAREST), program.texture(VK_FORMAT_R8_UNORM));
    program.write(5, VK_DESCRIPTOR_TYPE_SAMPLER, program.sampler(VK_FILTER_NEAREST), 0);
    assertThat(program.seen(0).traits()).doesNotContain(Trait.MAY_BE_FILTERED);

    program.write(5, VK_DESCRIPTOR_TYPE_SAMPLER, program.sampler(VK_FILTER_LINEAR), 0);
    assertThat(program.seen(0).traits()).contains(Trait.MAY_BE_FILTERED);
    assertThat(program.features(0)).isEmpty();
    assertThat(program.seen(1).traits()).doesNotContain(Trait.MAY_BE_FILTERED);
  }

  @Test
  void aDescriptorForADescriptorBufferPairsItsViewAndSampler() {
    VkDescriptorImageInfo image =
        VkDescriptorImageInfo.calloc(stack)
            .set(program.sampler(VK_FILTER_LINEAR), program.texture(FLOAT), 0);
    VkDescriptorGetInfoEXT info =
        VkDescriptorGetInfoEXT.calloc(stack)
            .type(COMBINED)
            .data(data -> data.pCombinedImageSampler(image));
    program.call(ObservedCommand.GET_DESCRIPTOR, DEVICE, info.address(), 0, 0);
    assertThat(program.features(0)).containsExactly(SAMPLED_IMAGE_FILTER_LINEAR);
  }

  private VkGraphicsPipelineCreateInfo blendingPipeline(boolean discards) {
    return VkGraphicsPipelineCreateInfo.calloc(stack)
        .pNext(
            VkPipelineRenderingCreateInfo.calloc(stack)
                .sType$Default()
                .pColorAttachmentFormats(stack.ints(FLOAT)))
        .pRasterizationState(
            VkPipelineRasterizationStateCreateInfo.calloc(stack).rasterizerDiscardEnable(discards))
        .pColorBlendState(
            VkPipelineColorBlendStateCreateInfo.calloc(stack)
                .pAttachments(
                    VkPipelineColorBlendAttachmentState.calloc(1, stack).blendEnable(true)));
  }

  @Test
  void blendingReachesALaterAttachmentOfTheFormatButNoTexture() {
    program.create(ObservedCommand.CREATE_PIPELINES, blendingPipeline(false));
    program.image(FLOAT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, 8);
    program.texture(FLOAT);
    assertThat(program.features(0)).containsExactly(COLOR_ATTACHMENT_BLEND);
    assertThat(program.features(1)).isEmpty();
  }

  @Test
  void theBlendStateOfAPipelineThatDiscardsIsNotFollowed() {
    program.image(FLOAT, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, 8);
    VkGraphicsPipelineCreateInfo info = blendingPipeline(true);
    MemoryUtil.memPutAddress(info.address() + VkGraphicsPipelineCreateInfo.PCOLORBLENDSTATE, 8);
    program.create(ObservedCommand.CREATE_PIPELINES, info);
    assertThat(program.features(0)).isEmpty();
  }

  /** A table that kept destroyed objects would overflow, and the observer would give notice. */
  @Test
  @Tag("slow")
  void objectsThatThreadsCreateAndDestroyLeaveNothingBehind() {
    long image = program.image(FLOAT, VK_IMAGE_USAGE_SAMPLED_BIT, 8);
    VkGraphicsPipelineCreateInfo pipeline = blendingPipeline(true);
    IntStream.range(0, HandleTable.MAX_LIVE + 100)
        .parallel()
        .forEach(
            i -> {
              long view = program.view(image, FLOAT);
              long sampler = program.sampler(VK_FILTER_LINEAR);
              program.write(5, COMBINED, sampler, view);
              program.call(ObservedCommand.DESTROY_VIEW, DEVICE, view);
              program.call(ObservedCommand.DESTROY_SAMPLER, DEVICE, sampler);
              program.call(
                  ObservedCommand.DESTROY_PIPELINE,
                  DEVICE,
                  program.create(ObservedCommand.CREATE_PIPELINES, pipeline));
            });
    assertThat(program.observer.snapshot().notices()).isEmpty();
    assertThat(program.seen(0).views()).hasSize(1);
    assertThat(program.seen(0).traits()).isEmpty();
    assertThat(program.features(0)).containsExactly(SAMPLED_IMAGE_FILTER_LINEAR);
  }

  private void createSwapchain(int width) {
    program.create(
        ObservedCommand.CREATE_SWAPCHAIN,
        VkSwapchainCreateInfoKHR.calloc(stack)
            .sType$Default()
            .minImageCount(3)
            .imageFormat(VK_FORMAT_B8G8R8A8_SRGB)
            .imageExtent(extent -> extent.set(width, 8))
            .imageArrayLayers(1)
            .imageUsage(VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
            .compositeAlpha(VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR)
            .presentMode(VK_PRESENT_MODE_MAILBOX_KHR));
  }

  private long allocateTarget(int width) {
    return program.image(VK_FORMAT_D32_SFLOAT, DEPTH, width);
  }

  private long createDepthBuffer(int width) {
    return allocateTarget(width);
  }

  private void createShadowMaps() {
    for (int i = 0; i < 3; i++) {
      allocateTarget(512);
    }
  }

  @Test
  void aResizedDepthBufferIsOneImageAndAShadowMapAnother() {
    createSwapchain(640);
    long depth = createDepthBuffer(640);
    createShadowMaps();
    createSwapchain(800);
    program.call(ObservedCommand.DESTROY_IMAGE, DEVICE, depth);
    createDepthBuffer(800);

    List<NamedImage> named = ObservedImageNames.choose(program.observer.snapshot().images());
    assertThat(named.stream().map(NamedImage::name).toList())
        .containsExactly(
            "CallDispatcherTestSwapchain",
            "CallDispatcherTestDepthBuffer",
            "CallDispatcherTestShadowMaps")
        .inOrder();
    assertThat(named.get(1).sources()).hasSize(2);
    assertThat(named.get(1).sources().get(0))
        .matches("\\S+createDepthBuffer.* through \\S+allocateTarget.*");
    assertThat(program.seen(1).copies()).isEqualTo(new ObservedImage.Copies(2, 1, 800 * 8 * 4));
    assertThat(program.seen(1).declared(false).size().width()).isEqualTo(ImageSpec.AT_RUN_TIME);
    assertThat(program.seen(2).copies()).isEqualTo(new ObservedImage.Copies(3, 3, 3 * 512 * 8 * 4));
    assertThat(program.seen(2).declared(false).size().width()).isEqualTo(512);
  }

  @Test
  void theOffsetsInAGpusPropertiesAreThoseOfLwjgl() {
    int limits = VkPhysicalDeviceProperties.LIMITS;
    assertThat(
            List.of(
                StartupCalls.DEVICE_NAME,
                StartupCalls.COLOR_SAMPLE_COUNTS,
                StartupCalls.DEPTH_SAMPLE_COUNTS))
        .containsExactly(
            VkPhysicalDeviceProperties.DEVICENAME,
            limits + VkPhysicalDeviceLimits.FRAMEBUFFERCOLORSAMPLECOUNTS,
            limits + VkPhysicalDeviceLimits.FRAMEBUFFERDEPTHSAMPLECOUNTS)
        .inOrder();
  }
}
