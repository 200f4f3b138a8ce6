package dev.imagespec.agent.calls;

import dev.imagespec.internal.observe.ImageObserver;
import org.jspecify.annotations.Nullable;

/** Hands each observed call to the class that follows its topic. It is thread-safe. */
public final class CallDispatcher {
  private final ImageObserver observer;
  private final LiveObjects live;
  private final StartupCalls startup;
  private final ImageCalls images;
  private final DescriptorLayoutCalls layouts;
  private final DescriptorWriteCalls descriptors;
  private final PipelineCalls pipelines;
  private final DynamicBlendCalls blending;

  /** Takes whether the program runs as a simulated device. */
  public CallDispatcher(ImageObserver observer, boolean simulated) {
    this.observer = observer;
    live = new LiveObjects(observer);
    images = new ImageCalls(observer, live);
    layouts = new DescriptorLayoutCalls(observer, live);
    descriptors = new DescriptorWriteCalls(observer, live, images, layouts);
    pipelines = new PipelineCalls(observer, live);
    blending = new DynamicBlendCalls(observer, live, images, pipelines);
    startup = new StartupCalls(observer, live, simulated, blending::deviceCreated);
  }

  /** Whether a command can tell anything. In most programs a draw ends here. */
  public boolean wants(ObservedCommand command) {
    return !command.isOnlyForDynamicBlending() || blending.isActive();
  }

  /**
   * Sees a call before the driver gets it.
   *
   * @return what is left to do if the driver succeeds, or null
   */
  public @Nullable Runnable before(ObservedCommand command, CallArguments call) {
    switch (command) {
      case UPDATE_SETS -> descriptors.updateSets(call);
      case PUSH_SET -> descriptors.pushSet(call);
      case PUSH_SET_2 -> descriptors.pushSet2(call);
      case GET_DESCRIPTOR -> descriptors.getDescriptor(call);
      case UPDATE_WITH_TEMPLATE ->
          descriptors.writeWithTemplate(call.memory, call.get(2), call.get(3));
      case PUSH_WITH_TEMPLATE ->
          descriptors.writeWithTemplate(call.memory, call.get(1), call.get(4));
      case PUSH_WITH_TEMPLATE_2 -> descriptors.pushWithTemplate2(call);

      case BEGIN_COMMAND_BUFFER -> blending.begin(call);
      case END_COMMAND_BUFFER -> blending.end(call.get(0));
      case BEGIN_RENDERING -> blending.beginRendering(call);
      case BIND_PIPELINE -> blending.bindPipeline(call);
      case BIND_SHADERS -> blending.bindShaders(call);
      case SET_BLEND_ENABLE -> blending.setBlendEnable(call);
      case DRAW -> blending.draw(call.get(0));

      case BLIT -> images.blit(call.get(1), call.get(3), call.getInt(7));
      case BLIT_2 -> images.blit(call.body(1));
      case RESOLVE -> images.resolveInto(call.get(3));
      case RESOLVE_2 -> images.resolveInto(call.body(1).skipLongs(1).skipInts(1).nextLong());

      case ASK_FORMAT -> images.askedAbout(call.getInt(1));
      case ASK_IMAGE_FORMAT_2 -> images.askedAbout(call.body(1).nextInt());
      case ASK_SURFACE_FORMATS -> observer.askedAboutSurfaceFormats();
      case ASK_PRESENT_MODES -> observer.askedAboutPresentModes();

      case DESTROY_INSTANCE -> startup.destroyInstance(call.get(0));
      case DESTROY_DEVICE -> destroyDevice(call.get(0));
      case DESTROY_ALLOCATOR -> images.destroyOwner(call.get(0));
      case DESTROY_IMAGE -> images.destroyImage(call.get(1));
      case DESTROY_VIEW -> images.destroyView(call.get(1));
      case DESTROY_SWAPCHAIN -> images.destroySwapchain(call.get(1));
      case DESTROY_SAMPLER -> layouts.destroySampler(call.get(1));
      case DESTROY_SET_LAYOUT -> layouts.destroySetLayout(call.get(1));
      case DESTROY_PIPELINE_LAYOUT -> layouts.destroyPipelineLayout(call.get(1));
      case FREE_SETS -> layouts.freeSets(call);
      case EMPTY_POOL -> layouts.emptyPool(call.get(1));
      case DESTROY_TEMPLATE -> descriptors.destroyTemplate(call.get(1));
      case DESTROY_RENDER_PASS -> pipelines.destroyRenderPass(call.get(1));
      case DESTROY_PIPELINE -> pipelines.destroyPipeline(call.get(1));
      case FREE_COMMAND_BUFFERS -> blending.free(call);
      case DESTROY_COMMAND_POOL -> blending.destroyPool(call.get(1));
      default -> {
        return beforeCallWithResult(command, call);
      }
    }
    return null;
  }

  private Runnable afterSuccess(ObservedCommand command, CallArguments call) {
    return () -> {
      switch (command) {
        case CREATE_INSTANCE -> startup.instanceCreated(call);
        case ENUMERATE_GPUS -> startup.gpusEnumerated(call);
        case GET_PROPERTIES -> startup.propertiesRead(call.memory, call.get(0), call.get(1));
        case GET_PROPERTIES_2 ->
            startup.propertiesRead(
                call.memory, call.get(0), call.get(1) + 2L * call.memory.pointerSize());
        case CREATE_DEVICE -> startup.deviceCreated(call);
        case GET_SWAPCHAIN_IMAGES -> images.swapchainImagesRead(call);
        case CREATE_SAMPLER -> layouts.samplerCreated(call);
        case CREATE_SET_LAYOUT -> layouts.setLayoutCreated(call);
        case CREATE_PIPELINE_LAYOUT -> layouts.pipelineLayoutCreated(call);
        case ALLOCATE_SETS -> layouts.setsAllocated(call);
        case CREATE_TEMPLATE -> descriptors.templateCreated(call);
        case CREATE_RENDER_PASS -> pipelines.renderPassCreated(call, false);
        case CREATE_RENDER_PASS_2 -> pipelines.renderPassCreated(call, true);
        case ALLOCATE_COMMAND_BUFFERS -> blending.allocated(call);
        default -> throw new IllegalStateException("no class follows " + command);
      }
    };
  }

  /**
   * What may be a problem is seen before the driver's call, which might crash. All else is read
   * only once the driver has accepted it.
   */
  private @Nullable Runnable beforeCallWithResult(ObservedCommand command, CallArguments call) {
    return switch (command) {
      case CREATE_IMAGE -> images.createImage(call, 1, 3);
      case CREATE_DEDICATED_IMAGE -> images.createImage(call, 1, 4);
      case CREATE_ALIASING_IMAGE -> images.createImage(call, 2, 3);
      case CREATE_ALIASING_IMAGE_2 -> images.createImage(call, 3, 4);
      case CREATE_VIEW -> images.createView(call);
      case CREATE_SWAPCHAIN -> images.createSwapchains(call, 1, 1, 3);
      case CREATE_SHARED_SWAPCHAINS -> images.createSwapchains(call, call.getInt(1), 2, 4);
      case CREATE_PIPELINES -> pipelines.createPipelines(call);
      default -> afterSuccess(command, call);
    };
  }

  private void destroyDevice(long device) {
    images.destroyOwner(device);
    layouts.destroyDevice(device);
    live.removeOwnedBy(device);
  }
}
