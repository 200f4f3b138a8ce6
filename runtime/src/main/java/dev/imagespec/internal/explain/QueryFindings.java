package dev.imagespec.internal.explain;

import dev.imagespec.Finding;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.internal.check.ValidatedQueries;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.rules.ImageRules;
import java.util.List;

/** Explains why an image query is malformed, or why a target refused it. */
public final class QueryFindings {
  private QueryFindings() {}

  /** Throws if a request is malformed on any device. */
  public static void validate(FormatQuery request) {
    FaultCollector out = new FaultCollector();
    ImageRules.query(request, out);
    if (!out.isEmpty()) {
      throw new UnsupportedImageException(subject(request), FindingMerger.plain(out.list(), ""));
    }
  }

  public static String subject(FormatQuery request) {
    return request.format() + " image";
  }

  /**
   * Returns why a target refused a request. A GPU that has been closed since cannot be asked again,
   * so its recorded facts explain the refusal.
   */
  public static List<Finding> findings(
      FormatQuery request, long features, ResolvedTarget target, QueryAnswer refusal) {
    FindingMerger findings = new FindingMerger();
    for (Device device : target.devices()) {
      QueryAnswer answer =
          target.devices().size() == 1
              ? refusal
              : ValidatedQueries.answer(request, features, device);
      if (!answer.isSupported()) {
        findings.add(target, device, List.of(), ValidatedQueries.explain(request, device, answer));
      }
    }
    return findings.list();
  }
}
