package dev.imagespec.internal.check;

import dev.imagespec.ImageTiling;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.profile.AnswerDerivation;
import dev.imagespec.internal.rules.AvailabilityRules;
import dev.imagespec.internal.rules.DriverFaultRules;
import dev.imagespec.internal.rules.ImageRules;
import dev.imagespec.internal.rules.LimitRules;
import dev.imagespec.internal.rules.SwapchainRules;
import dev.imagespec.internal.rules.UseRules;
import dev.imagespec.internal.rules.ViewRules;
import dev.imagespec.query.QueryStatus;
import java.util.List;

/** Checks one image, with no choice left, on one device. */
public final class ImageCheck {
  private ImageCheck() {}

  /** Whether each device can create the image and use it as declared. */
  public static boolean passes(ImageDescription image, List<Device> devices) {
    FaultCollector out = new FaultCollector();
    ImageRules.universal(image, out);
    for (int i = 0; i < devices.size() && out.isEmpty(); i++) {
      use(image, devices.get(i), create(image, devices.get(i), false, out), out);
      present(image, devices.get(i), out);
    }
    return out.isEmpty();
  }

  /** Every fault of its creation or, if there is none, of its use. */
  public static FaultCollector faults(ImageDescription image, Device device) {
    FaultCollector out = new FaultCollector();
    ImageRules.universal(image, out);
    use(image, device, create(image, device, true, out), out);
    present(image, device, out);
    return out;
  }

  /** What speaks against {@code vkCreateImage}, with a driver's refusal traced to its fields. */
  public static FaultCollector creationFaults(ImageDescription image, Device device) {
    FaultCollector out = new FaultCollector();
    ImageRules.universal(image, out);
    create(image, device, true, out);
    return out;
  }

  /**
   * What speaks against {@code vkCreateImageView}. A view that is invalid anywhere gets no more.
   */
  public static FaultCollector viewFaults(
      ImageDescription image, ViewDescription view, Device device) {
    FaultCollector out = new FaultCollector();
    ViewRules.universal(image, view, out);
    if (out.isEmpty()) {
      ViewRules.onDevice(image, view, device, out);
    }
    if (out.isEmpty()
        && view.layersIn(image) > 1
        && (view.usageIn(image) & BitMasks.FRAMEBUFFER) != 0) {
      DriverFaultRules.checkViews(image.withViewTypes(List.of(view.type())), device.facts(), out);
    }
    return out;
  }

  /** Checks the image of a swapchain against the device's surface. */
  private static void present(ImageDescription image, Device device, FaultCollector out) {
    if (image.presentation() != null) {
      SwapchainRules.check(image, SurfaceDevice.from(device), out);
    }
  }

  private static void use(
      ImageDescription image, Device device, boolean exact, FaultCollector out) {
    if (out.isEmpty()) {
      UseRules.check(image, device, out);
    }
    if (out.isEmpty() && exact) {
      DriverFaultRules.checkViews(image, device.facts(), out);
    } else if (out.isEmpty()) {
      DriverFaultRules.check(image, device.facts(), out);
    }
  }

  /** Returns whether a driver gave the answer. */
  private static boolean create(
      ImageDescription image, Device device, boolean explain, FaultCollector out) {
    FormatQuery request = image.request();
    DeviceFacts facts = device.facts();
    ImageRules.onDevice(image, device, out);
    if (!out.isEmpty() && !explain) {
      return false;
    }
    if (!out.isEmpty() && !ValidatedQueries.mayAsk(request, facts)) {
      AvailabilityRules.check(request, facts, out);
      return false;
    }
    QueryAnswer answer = ValidatedQueries.ask(request, device);
    if (!answer.isSupported()) {
      out.addAll(
          explain
              ? ValidatedQueries.explain(request, device, answer)
              : List.of(RefusalCauseSearch.refusal(request)));
      if (!answer.exact()
          && answer.status() != QueryStatus.EXTENSION_MISSING
          && request.tiling() == ImageTiling.OPTIMAL) {
        LimitRules.checkSize(image, AnswerDerivation.limits(facts, request), false, out);
      }
    }
    ImageRules.onAnswer(image, device, answer, out);
    return answer.exact();
  }
}
