package dev.imagespec.internal.capture;

import dev.imagespec.ImageFormatProperties;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.profile.AnswerDerivation;
import dev.imagespec.internal.rules.MissingFeatureWording;
import dev.imagespec.query.QueryStatus;

/**
 * A GPU that is known from a capture. It gives the driver's recorded answer where there is one. For
 * any other query, the answer is derived from its facts, as for a device report.
 */
public record CaptureDevice(DeviceFacts facts, RecordedAnswers recording) implements Device {
  @Override
  public QueryAnswer answer(FormatQuery query) {
    long usage = query.usage() & BitMasks.CORE_USAGE;
    long flags = query.flags() & RecordedAnswers.FLAGS;
    ImageFormatProperties recorded =
        recording.find(
            query.format(),
            new RecordedAnswers.QueryKind(query.type(), query.tiling(), flags),
            usage);
    if (recorded == null) {
      return AnswerDerivation.answer(facts, query);
    }
    boolean refused = recorded.equals(ImageFormatProperties.ZERO);
    if (query.links().isEmpty() && usage == query.usage() && flags == query.flags()) {
      return refused
          ? QueryAnswer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED)
          : QueryAnswer.exact(recorded);
    }
    // The query adds links, usages or flags to the recorded one. Adding them cannot be relied on to
    // lift the driver's refusal or its limits, so the derived answer is cut down to the recorded
    // one.
    QueryAnswer derived = AnswerDerivation.answer(facts, query);
    if (derived.isSupported() && refused) {
      FaultCollector out = new FaultCollector();
      MissingFeatureWording.report(query, false, query.usage(), out);
      return QueryAnswer.refused(QueryStatus.UNPROVEN, out);
    }
    return derived.isSupported() ? derived.and(QueryAnswer.exact(recorded)) : derived;
  }
}
