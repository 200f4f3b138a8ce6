package game.draws;

import static game.draws.DrawingDevice.createHandle;
import static game.draws.DrawingDevice.createInArray;
import static org.lwjgl.vulkan.KHRDescriptorUpdateTemplate.vkCreateDescriptorUpdateTemplateKHR;
import static org.lwjgl.vulkan.KHRDescriptorUpdateTemplate.vkUpdateDescriptorSetWithTemplateKHR;
import static org.lwjgl.vulkan.KHRPushDescriptor.vkCmdPushDescriptorSetKHR;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_FILTER_NEAREST;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_MIPMAP_MODE_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.vkAllocateDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCmdBindDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdDraw;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK10.vkCreateSampler;
import static org.lwjgl.vulkan.VK10.vkUpdateDescriptorSets;
import static org.lwjgl.vulkan.VK11.vkCreateDescriptorUpdateTemplate;
import static org.lwjgl.vulkan.VK11.vkUpdateDescriptorSetWithTemplate;
import static org.lwjgl.vulkan.VK12.VK_SAMPLER_REDUCTION_MODE_MAX;
import static org.lwjgl.vulkan.VK14.VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT;
import static org.lwjgl.vulkan.VK14.VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS;
import static org.lwjgl.vulkan.VK14.vkCmdPushDescriptorSet;
import static org.lwjgl.vulkan.VK14.vkCmdPushDescriptorSet2;
import static org.lwjgl.vulkan.VK14.vkCmdPushDescriptorSetWithTemplate;
import static org.lwjgl.vulkan.VK14.vkCmdPushDescriptorSetWithTemplate2;

import dev.imagespec.Format;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.KHRPushDescriptor;
import org.lwjgl.vulkan.VKCapabilitiesDevice;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkDescriptorUpdateTemplateCreateInfo;
import org.lwjgl.vulkan.VkDescriptorUpdateTemplateEntry;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPushDescriptorSetInfo;
import org.lwjgl.vulkan.VkPushDescriptorSetWithTemplateInfo;
import org.lwjgl.vulkan.VkSamplerCreateInfo;
import org.lwjgl.vulkan.VkSamplerReductionModeCreateInfo;
import org.lwjgl.vulkan.VkWriteDescriptorSet;

/**
 * One draw that samples a texture with a random sampler. The set has two bindings and the shader
 * reads the second. The first has a harmless texture with the same sampler, or with another one.
 */
final class SamplerDraw {
  private static final int COMBINED = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;

  /** The ways to write a descriptor. */
  private enum Route {
    UPDATE,
    TEMPLATE,
    TEMPLATE_KHR,
    PUSH_KHR,
    PUSH_TEMPLATE_KHR,
    PUSH,
    PUSH_2,
    PUSH_TEMPLATE,
    PUSH_TEMPLATE_2;

    boolean pushes() {
      return name().startsWith("PUSH");
    }

    boolean isOffered(VKCapabilitiesDevice device) {
      return switch (this) {
        case UPDATE, TEMPLATE -> true;
        case TEMPLATE_KHR -> device.VK_KHR_descriptor_update_template;
        case PUSH_KHR, PUSH_TEMPLATE_KHR -> device.VK_KHR_push_descriptor;
        case PUSH, PUSH_2, PUSH_TEMPLATE, PUSH_TEMPLATE_2 -> device.Vulkan14;
      };
    }
  }

  private final DrawingDevice device;
  private final VkDevice vk;
  private final MemoryStack stack;
  private final Random random;
  private final Format format;
  private final Route route;
  private final boolean immutable;
  private final boolean compares;
  private final StringBuilder description = new StringBuilder();

  SamplerDraw(DrawingDevice device, MemoryStack stack, Random random, Format format) {
    this.device = device;
    this.stack = stack;
    this.random = random;
    this.format = format;
    vk = device.vk;
    List<Route> routes =
        Arrays.stream(Route.values()).filter(r -> r.isOffered(vk.getCapabilities())).toList();
    route = routes.get(random.nextInt(routes.size()));
    immutable = random.nextInt(3) == 0;
    compares = (format.hasDepth() || !format.isInteger()) && random.nextInt(3) == 0;
    description.append(route).append(immutable ? " immutable " : " ").append(format);
  }

  /** Records the draw, and returns a description of it. */
  String record(long view) {
    long sampler = createSampler(true);
    long other = createSampler(false);
    long setLayout = createSetLayout(sampler);
    long layout = device.createPipelineLayout(stack, setLayout);
    VkDescriptorImageInfo.Buffer infos = VkDescriptorImageInfo.calloc(2, stack);
    long harmless = device.createView(stack, Format.R8_UNORM, VK_IMAGE_USAGE_SAMPLED_BIT, 0, 1);
    infos.get(0).set(other, harmless, VK_IMAGE_LAYOUT_GENERAL);
    // A write to an immutable sampler ignores the one that it is given.
    infos.get(1).set(immutable ? other : sampler, view, VK_IMAGE_LAYOUT_GENERAL);

    VkGraphicsPipelineCreateInfo.Buffer pipeline = VkGraphicsPipelineCreateInfo.calloc(1, stack);
    device.describePipeline(stack, pipeline.get(0), layout, shader());
    VkCommandBuffer commands = device.beginCommands(stack);
    DrawingDevice.beginRendering(stack, commands, new long[0]);
    vkCmdBindPipeline(
        commands,
        VK_PIPELINE_BIND_POINT_GRAPHICS,
        createHandle(out -> vkCreateGraphicsPipelines(vk, 0, pipeline, null, out)));
    if (route.pushes()) {
      push(commands, layout, infos);
    } else {
      long set = allocateSet(setLayout);
      update(set, setLayout, infos);
      vkCmdBindDescriptorSets(
          commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout, 0, stack.longs(set), null);
    }
    vkCmdDraw(commands, 3, 1, 0, 0);
    return description.toString();
  }

  private String shader() {
    String prefix =
        format.hasDepth() || !format.isInteger() ? "" : format.name().contains("SINT") ? "i" : "u";
    return "layout(binding = 3) uniform "
        + (compares ? "sampler2DShadow" : prefix + "sampler2D")
        + " t; void main() { gl_FragDepth = float(texture(t, "
        + (compares ? "vec3(0.5))" : "vec2(0.5)).x")
        + "); }";
  }

  /** Takes whether this is the sampler under test. The other one only filters, or does not. */
  private long createSampler(boolean tested) {
    VkSamplerCreateInfo info =
        VkSamplerCreateInfo.calloc(stack)
            .sType$Default()
            .magFilter(random.nextInt(4) == 0 ? VK_FILTER_LINEAR : VK_FILTER_NEAREST)
            .minFilter(random.nextInt(4) == 0 ? VK_FILTER_LINEAR : VK_FILTER_NEAREST)
            .mipmapMode(random.nextInt(4) == 0 ? VK_SAMPLER_MIPMAP_MODE_LINEAR : 0)
            .addressModeU(random.nextInt(3))
            .addressModeW(random.nextInt(3))
            .compareEnable(tested && compares)
            .compareOp(random.nextInt(8));
    int reduction = tested && !compares && device.hasMinMax ? random.nextInt(5) : -1;
    if (reduction >= 0 && reduction <= VK_SAMPLER_REDUCTION_MODE_MAX) {
      info.pNext(
          VkSamplerReductionModeCreateInfo.calloc(stack).sType$Default().reductionMode(reduction));
    }
    if (tested) {
      description.append(
          " filters=%d%d%d compares=%b reduction=%d"
              .formatted(
                  info.magFilter(), info.minFilter(), info.mipmapMode(), compares, reduction));
    }
    return random.nextBoolean()
        ? createHandle(out -> vkCreateSampler(vk, info, null, out))
        : createInArray(out -> vkCreateSampler(vk, info, null, out));
  }

  private long createSetLayout(long sampler) {
    // The bindings are listed out of order, as Vulkan allows.
    VkDescriptorSetLayoutBinding.Buffer bindings = VkDescriptorSetLayoutBinding.calloc(2, stack);
    for (int i = 0; i < 2; i++) {
      bindings
          .get(i)
          .binding(3 - i)
          .descriptorType(COMBINED)
          .descriptorCount(1)
          .stageFlags(VK_SHADER_STAGE_FRAGMENT_BIT);
    }
    if (immutable) {
      bindings.get(0).pImmutableSamplers(stack.longs(sampler));
    }
    VkDescriptorSetLayoutCreateInfo info =
        VkDescriptorSetLayoutCreateInfo.calloc(stack)
            .sType$Default()
            .flags(route.pushes() ? VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT : 0)
            .pBindings(bindings);
    return random.nextBoolean()
        ? createHandle(out -> vkCreateDescriptorSetLayout(vk, info, null, out))
        : createInArray(out -> vkCreateDescriptorSetLayout(vk, info, null, out));
  }

  private long allocateSet(long setLayout) {
    VkDescriptorPoolCreateInfo pool =
        VkDescriptorPoolCreateInfo.calloc(stack)
            .sType$Default()
            .maxSets(1)
            .pPoolSizes(VkDescriptorPoolSize.calloc(1, stack).type(COMBINED).descriptorCount(2));
    VkDescriptorSetAllocateInfo info =
        VkDescriptorSetAllocateInfo.calloc(stack)
            .sType$Default()
            .descriptorPool(createHandle(out -> vkCreateDescriptorPool(vk, pool, null, out)))
            .pSetLayouts(stack.longs(setLayout));
    return random.nextBoolean()
        ? createHandle(out -> vkAllocateDescriptorSets(vk, info, out))
        : createInArray(out -> vkAllocateDescriptorSets(vk, info, out));
  }

  private void update(long set, long setLayout, VkDescriptorImageInfo.Buffer infos) {
    switch (route) {
      case TEMPLATE ->
          vkUpdateDescriptorSetWithTemplate(vk, set, template(setLayout), infos.address());
      case TEMPLATE_KHR ->
          vkUpdateDescriptorSetWithTemplateKHR(vk, set, template(setLayout), infos.address());
      default -> vkUpdateDescriptorSets(vk, writes(set, infos), null);
    }
  }

  private void push(VkCommandBuffer commands, long layout, VkDescriptorImageInfo.Buffer infos) {
    int graphics = VK_PIPELINE_BIND_POINT_GRAPHICS;
    long data = infos.address();
    switch (route) {
      case PUSH_KHR -> vkCmdPushDescriptorSetKHR(commands, graphics, layout, 0, writes(0, infos));
      case PUSH -> vkCmdPushDescriptorSet(commands, graphics, layout, 0, writes(0, infos));
      case PUSH_2 ->
          vkCmdPushDescriptorSet2(
              commands,
              VkPushDescriptorSetInfo.calloc(stack)
                  .sType$Default()
                  .stageFlags(VK_SHADER_STAGE_FRAGMENT_BIT)
                  .layout(layout)
                  .pDescriptorWrites(writes(0, infos)));
      case PUSH_TEMPLATE_KHR ->
          KHRPushDescriptor.vkCmdPushDescriptorSetWithTemplateKHR(
              commands, template(layout), layout, 0, data);
      case PUSH_TEMPLATE ->
          vkCmdPushDescriptorSetWithTemplate(commands, template(layout), layout, 0, data);
      default ->
          vkCmdPushDescriptorSetWithTemplate2(
              commands,
              VkPushDescriptorSetWithTemplateInfo.calloc(stack)
                  .sType$Default()
                  .descriptorUpdateTemplate(template(layout))
                  .layout(layout)
                  .pData(data));
    }
  }

  private VkWriteDescriptorSet.Buffer writes(long set, VkDescriptorImageInfo.Buffer infos) {
    VkWriteDescriptorSet.Buffer writes = VkWriteDescriptorSet.calloc(2, stack);
    for (int i = 0; i < 2; i++) {
      writes
          .get(i)
          .sType$Default()
          .dstSet(set)
          .dstBinding(2 + i)
          .descriptorType(COMBINED)
          .descriptorCount(1)
          .pImageInfo(VkDescriptorImageInfo.create(infos.address(i), 1));
    }
    return writes;
  }

  /** Takes the pipeline layout if the set is pushed, and otherwise the set's layout. */
  private long template(long layout) {
    VkDescriptorUpdateTemplateEntry.Buffer entries =
        VkDescriptorUpdateTemplateEntry.calloc(2, stack);
    for (int i = 0; i < 2; i++) {
      entries.get(i).set(2 + i, 0, 1, COMBINED, (long) i * VkDescriptorImageInfo.SIZEOF, 0);
    }
    VkDescriptorUpdateTemplateCreateInfo info =
        VkDescriptorUpdateTemplateCreateInfo.calloc(stack)
            .sType$Default()
            .pDescriptorUpdateEntries(entries);
    if (route.pushes()) {
      info.templateType(VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS).pipelineLayout(layout);
    } else {
      info.descriptorSetLayout(layout);
    }
    return route == Route.TEMPLATE_KHR
        ? createInArray(out -> vkCreateDescriptorUpdateTemplateKHR(vk, info, null, out))
        : createHandle(out -> vkCreateDescriptorUpdateTemplate(vk, info, null, out));
  }
}
