package dev.imagespec.agent.calls;

import dev.imagespec.Format;
import dev.imagespec.internal.observe.ImageObserver;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Learns from graphics pipelines which formats are blended.
 *
 * <p>With static blend state, creating the pipeline already needs the format feature
 * (VUID-VkGraphicsPipelineCreateInfo-renderPass-06041 and 06062). With dynamic state only a draw
 * needs it, so the pipeline's formats are kept for {@link DynamicBlendCalls}.
 */
final class PipelineCalls {
  /**
   * What is kept of a pipeline or a library. Most pipelines have neither, and are not kept.
   *
   * @param dynamicFormats its colour formats if {@code blendEnable} is dynamic state, or else none
   * @param discards whether it never rasterizes, so that its fragment output state is ignored
   */
  private record Pipeline(List<Format> dynamicFormats, boolean discards) {}

  private final ImageObserver observer;
  private final HandleTable<List<List<Format>>> renderPasses;
  private final HandleTable<Pipeline> pipelines;

  PipelineCalls(ImageObserver observer, LiveObjects live) {
    this.observer = observer;
    renderPasses = live.newTable("render passes");
    pipelines = live.newTable("pipelines");
  }

  /** vkCreateRenderPass(device, pCreateInfo, pAllocator, pRenderPass), or its second version. */
  void renderPassCreated(CallArguments call, boolean version2) {
    renderPasses.put(
        call.handle(3, 0), call.get(0), RenderPassReader.read(call.memory, call.get(1), version2));
  }

  void destroyRenderPass(long handle) {
    renderPasses.remove(handle);
  }

  /**
   * vkCreateGraphicsPipelines(device, cache, count, pCreateInfos, pAllocator, pPipelines)
   *
   * @return what to do if the driver succeeds
   */
  @Nullable Runnable createPipelines(CallArguments call) {
    int count = call.getInt(2);
    long next = call.get(3);
    List<Pipeline> created = new ArrayList<>();
    for (int i = 0; i < count && next != 0; i++) {
      GraphicsPipelineInfo info = new GraphicsPipelineInfo(call.memory, next);
      created.add(read(info));
      next = info.end;
    }
    return () -> {
      for (int i = 0; i < created.size(); i++) {
        Pipeline pipeline = created.get(i);
        if (pipeline.discards() || !pipeline.dynamicFormats().isEmpty()) {
          pipelines.put(call.handle(5, i), call.get(0), pipeline);
        }
      }
    };
  }

  private Pipeline read(GraphicsPipelineInfo info) {
    boolean discards = info.alwaysDiscards();
    List<Format> dynamicFormats = List.of();
    for (long handle : info.libraries) {
      Pipeline library = pipelines.get(handle);
      if (library != null) {
        discards |= library.discards();
        dynamicFormats = dynamicFormats.isEmpty() ? library.dynamicFormats() : dynamicFormats;
      }
    }
    if (discards || !info.definesFragmentOutput()) {
      return new Pipeline(discards ? List.of() : dynamicFormats, discards);
    }
    List<Format> formats = colorFormats(info);
    if (info.hasDynamicBlendEnable()) {
      return new Pipeline(formats, false);
    }
    for (int i = 0; i < formats.size(); i++) {
      if (formats.get(i) != Format.UNDEFINED && info.blends(i)) {
        observer.blend(formats.get(i));
      }
    }
    return new Pipeline(List.of(), false);
  }

  private List<Format> colorFormats(GraphicsPipelineInfo info) {
    if (info.renderPass == 0) {
      return info.renderingFormats();
    }
    List<List<Format>> subpasses = renderPasses.get(info.renderPass);
    if (subpasses == null || info.subpass < 0 || info.subpass >= subpasses.size()) {
      // Native code must have created the render pass.
      observer.cannotSee(Trait.MAY_BE_BLENDED);
      return List.of();
    }
    return subpasses.get(info.subpass);
  }

  void destroyPipeline(long handle) {
    if (!pipelines.isEmpty()) {
      pipelines.remove(handle);
    }
  }

  /** Returns a pipeline's colour formats if its {@code blendEnable} is dynamic, or else none. */
  List<Format> dynamicFormats(long handle) {
    Pipeline pipeline = pipelines.get(handle);
    return pipeline == null ? List.of() : pipeline.dynamicFormats();
  }
}
