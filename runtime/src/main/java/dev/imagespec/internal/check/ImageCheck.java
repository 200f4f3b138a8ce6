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

  /** Whether each device can create the image, use it as declared, and create its default view. */
  public static boolean passes(ImageDescription image, List<Device> devices) {
    FaultCollector out = new FaultCollector();
    ImageRules.universal(image, out);
    for (int i = 0; i < devices.size() && out.isEmpty(); i++) {
      check(image, devices.get(i), false, out);
    }
    return out.isEmpty();
  }

  /** Returns every fault of the image's creation or, if there is none, those of its use. */
  public static FaultCollector faults(ImageDescription image, Device device) {
    FaultCollector out = new FaultCollector();
    ImageRules.universal(image, out);
    check(image, device, true, out);
    return out;
  }

  /** Returns the faults of {@code vkCreateImage}, with a driver's refusal traced to its fields. */
  public static FaultCollector creationFaults(ImageDescription image, Device device) {
    FaultCollector out = new FaultCollector();
    ImageRules.universal(image, out);
    boolean driverAnswered = checkCreation(image, device, true, out);
    if (out.isEmpty() && !driverAnswered) {
      DriverFaultRules.check(image, device.facts(), out);
    }
    return out;
  }

  /**
   * Returns the faults of {@code vkCreateImageView}. If the view is invalid on every device, what
   * this device thinks of it is left out.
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

  private static void check(
      ImageDescription image, Device device, boolean explain, FaultCollector out) {
    boolean driverAnswered = checkCreation(image, device, explain, out);
    if (out.isEmpty()) {
      UseRules.check(image, device, out);
    }
    if (out.isEmpty()) {
      LimitRules.checkAllocation(image, driverAnswered, device.facts(), out);
    }
    // A driver's own answer overrules the table of known faults, except for those in views.
    if (out.isEmpty() && !driverAnswered) {
      DriverFaultRules.check(image, device.facts(), out);
    }
    if (out.isEmpty()) {
      DriverFaultRules.checkViews(image, device.facts(), out);
    }
    if (out.isEmpty()) {
      DefaultViewCheck.check(image, device, out);
    }
    if (image.presentation() != null) {
      SwapchainRules.check(image, SurfaceDevice.from(device), out);
    }
  }

  /**
   * Checks the rules of creation, and returns whether a driver answered the image query, as opposed
   * to the answer being derived from the device's facts.
   *
   * @param explain whether to find every fault and its cause, or to stop as soon as there is one
   */
  private static boolean checkCreation(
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
      // A refusal has no limits. The general ones still show a size that would be too large.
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
