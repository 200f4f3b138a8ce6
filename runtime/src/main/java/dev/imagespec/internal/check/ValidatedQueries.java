package dev.imagespec.internal.check;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.rules.AvailabilityRules;
import dev.imagespec.internal.rules.DriverFaultRules;
import dev.imagespec.internal.rules.ImageRules;
import dev.imagespec.internal.rules.MemoryRules;
import dev.imagespec.query.QueryStatus;
import java.util.List;

/**
 * Answers image queries. A query that breaks a rule never reaches a driver, which might crash on
 * it.
 */
public final class ValidatedQueries {
  private ValidatedQueries() {}

  public static boolean isValid(FormatQuery request) {
    FaultCollector out = new FaultCollector();
    ImageRules.query(request, out);
    return out.isEmpty();
  }

  /** Whether a query is valid on a device, and so may be put to its driver. */
  static boolean mayAsk(FormatQuery request, DeviceFacts facts) {
    FaultCollector out = new FaultCollector();
    MemoryRules.checkQuerySharing(request, facts, out);
    return out.isEmpty() && isValid(request) && request.format() != Format.UNDEFINED;
  }

  /**
   * Returns what every device of a target promises for a {@linkplain #isValid valid} request. If
   * several refuse it, a sure refusal is preferred to an unproven one.
   */
  public static QueryAnswer answer(FormatQuery request, long features, ResolvedTarget target) {
    List<Device> devices = target.devices();
    QueryAnswer all = answer(request, features, devices.get(0));
    for (int i = 1; i < devices.size(); i++) {
      QueryAnswer one = answer(request, features, devices.get(i));
      if (one.isSupported()) {
        all = all.isSupported() ? all.and(one) : all;
      } else if (all.isSupported() || all.status() == QueryStatus.UNPROVEN) {
        all = one;
      }
    }
    return all;
  }

  /**
   * Answers a request that a target has answered before. If the target is one driver that was
   * really asked then, the request need not be validated again.
   */
  public static QueryAnswer again(
      FormatQuery request, long features, ResolvedTarget target, QueryAnswer before) {
    List<Device> devices = target.devices();
    return before.exact() && features == 0 && devices.size() == 1
        ? devices.get(0).answer(request)
        : answer(request, features, target);
  }

  public static QueryAnswer answer(FormatQuery request, long features, Device device) {
    QueryAnswer answer = ask(request, device);
    if (!answer.exact() && !device.isOpen()) {
      throw new IllegalStateException("this GPU's Vulkan instance is closed");
    }
    return !answer.isSupported() || (answer.exact() && features == 0)
        ? answer
        : confirmed(request, features, device, answer);
  }

  /**
   * Turns a positive answer into a refusal if the format lacks one of the wanted features, or if
   * the answer was derived for a kind of image that cannot be created.
   */
  private static QueryAnswer confirmed(
      FormatQuery request, long features, Device device, QueryAnswer answer) {
    FaultCollector out = new FaultCollector();
    ImageRules.features(request, features, device, out);
    if (!answer.exact()) {
      // A driver may answer anything for a kind of image that cannot be created, so a derived
      // answer
      // promises nothing unless at least the smallest such image is valid.
      ImageDescription smallest =
          ImageDescription.of(
              request,
              ImageSize.OPEN.with(
                  ImageField.ARRAY_LAYERS, request.has(ImageFlag.CUBE_COMPATIBLE) ? 6 : 1),
              1);
      ImageRules.universal(smallest, out);
      ImageRules.onDevice(smallest, device, out);
      ImageRules.onAnswer(smallest, device, answer, out);
    }
    if (!out.isEmpty()) {
      return QueryAnswer.refused(QueryStatus.FORMAT_NOT_SUPPORTED, out);
    }
    return answer.exact() ? answer : DriverFaultRules.lower(answer, request, device.facts());
  }

  /**
   * Asks a device, unless the request uses a name that the device's version and extensions lack.
   */
  static QueryAnswer ask(FormatQuery request, Device device) {
    DeviceFacts facts = device.facts();
    if (!AvailabilityRules.isAvailable(request, facts)) {
      FaultCollector out = new FaultCollector();
      AvailabilityRules.check(request, facts, out);
      return QueryAnswer.refused(QueryStatus.EXTENSION_MISSING, out);
    }
    if (request.queueFamilies() != null || request.format() == Format.UNDEFINED) {
      FaultCollector out = new FaultCollector();
      MemoryRules.checkQuerySharing(request, facts, out);
      if (request.format() == Format.UNDEFINED) {
        out.add(RefusalCauseSearch.refusal(request));
      }
      if (!out.isEmpty()) {
        return QueryAnswer.refused(QueryStatus.FORMAT_NOT_SUPPORTED, out);
      }
    }
    return device.answer(request);
  }

  /**
   * Returns the reasons for a refusal. A driver gives none, so they are found by asking it again.
   */
  public static List<RuleFault> explain(FormatQuery request, Device device, QueryAnswer refusal) {
    return refusal.exact()
        ? RefusalCauseSearch.explain(request, device, refusal.status())
        : refusal.reasons();
  }
}
