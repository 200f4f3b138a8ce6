package dev.imagespec.internal.check;

import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Fault;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.Size;
import dev.imagespec.internal.rules.Availability;
import dev.imagespec.internal.rules.MemoryRules;
import dev.imagespec.internal.rules.Rules;
import dev.imagespec.query.QueryStatus;
import java.util.List;

/** Answers image queries, and lets only valid ones reach a device. */
public final class Queries {
  private Queries() {}

  /** Throws if a request is malformed on any device. */
  public static void validate(Request request) {
    Faults out = new Faults();
    Rules.query(request, out);
    if (!out.isEmpty()) {
      throw new UnsupportedImageException(subject(request), Findings.plain(out.list(), ""));
    }
  }

  public static boolean isValid(Request request) {
    Faults out = new Faults();
    Rules.query(request, out);
    return out.isEmpty();
  }

  public static String subject(Request request) {
    return request.format() + " image";
  }

  static boolean mayAsk(Request request, Facts facts) {
    Faults out = new Faults();
    MemoryRules.checkQuerySharing(request, facts, out);
    return out.isEmpty() && isValid(request) && request.format() != Format.UNDEFINED;
  }

  /** What holds on every device of a target, for a request that {@link #validate} passed. */
  public static Answer answer(Request request, long features, Devices target) {
    List<Device> devices = target.devices();
    Answer all = answer(request, features, devices.get(0));
    for (int i = 1; i < devices.size(); i++) {
      Answer one = answer(request, features, devices.get(i));
      if (one.isSupported()) {
        all = all.isSupported() ? all.and(one) : all;
      } else if (all.isSupported() || all.status() == QueryStatus.UNPROVEN) {
        all = one;
      }
    }
    return all;
  }

  /**
   * The same for a target that has answered before. What a lone driver was asked then, it may be
   * now.
   */
  public static Answer again(Request request, long features, Devices target, Answer before) {
    List<Device> devices = target.devices();
    return before.exact() && features == 0 && devices.size() == 1
        ? devices.get(0).answer(request)
        : answer(request, features, target);
  }

  private static Answer answer(Request request, long features, Device device) {
    Answer answer = ask(request, device);
    if (!answer.exact() && !device.isOpen()) {
      throw new IllegalStateException("this GPU's Vulkan instance is closed");
    }
    return !answer.isSupported() || (answer.exact() && features == 0)
        ? answer
        : confirmed(request, features, device, answer);
  }

  private static Answer confirmed(Request request, long features, Device device, Answer answer) {
    Faults out = new Faults();
    Rules.features(request, features, device, out);
    if (!answer.exact()) {
      // A driver may answer anything for a kind of image that cannot be created, so no floor holds.
      Image smallest =
          Image.of(
              request,
              Size.OPEN.with(
                  ImageField.ARRAY_LAYERS, request.has(ImageFlag.CUBE_COMPATIBLE) ? 6 : 1),
              1);
      Rules.universal(smallest, out);
      Rules.onDevice(smallest, device, out);
      Rules.onAnswer(smallest, device, answer, out);
    }
    return out.isEmpty() ? answer : Answer.refused(QueryStatus.FORMAT_NOT_SUPPORTED, out);
  }

  /** Asks a device, unless it does not know all that the request uses. */
  static Answer ask(Request request, Device device) {
    Facts facts = device.facts();
    if (!Availability.holds(request, facts)) {
      Faults out = new Faults();
      Availability.check(request, facts, out);
      return Answer.refused(QueryStatus.EXTENSION_MISSING, out);
    }
    if (request.queueFamilies() != null || request.format() == Format.UNDEFINED) {
      Faults out = new Faults();
      MemoryRules.checkQuerySharing(request, facts, out);
      if (request.format() == Format.UNDEFINED) {
        out.add(Blame.refusal(request));
      }
      if (!out.isEmpty()) {
        return Answer.refused(QueryStatus.FORMAT_NOT_SUPPORTED, out);
      }
    }
    return device.answer(request);
  }

  static List<Fault> explain(Request request, Device device, Answer refusal) {
    return refusal.exact() ? Blame.explain(request, device, refusal.status()) : refusal.reasons();
  }

  /** Why a target refused a request. A GPU that is closed by now is explained by its facts. */
  public static List<Finding> findings(
      Request request, long features, Devices target, Answer refusal) {
    Findings findings = new Findings();
    for (Device device : target.devices()) {
      Answer answer = target.devices().size() == 1 ? refusal : answer(request, features, device);
      if (!answer.isSupported()) {
        findings.add(target, device, List.of(), explain(request, device, answer));
      }
    }
    return findings.list();
  }
}
