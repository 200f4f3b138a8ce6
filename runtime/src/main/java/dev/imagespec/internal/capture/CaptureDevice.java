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

/** A GPU that answers from its capture, and like a device report where nothing was recorded. */
public record CaptureDevice(DeviceFacts facts, RecordedAnswers recording) implements Device {
  @Override
  public QueryAnswer answer(FormatQuery request) {
    long usage = request.usage() & BitMasks.CORE_USAGE;
    long flags = request.flags() & RecordedAnswers.FLAGS;
    ImageFormatProperties nearest =
        recording.find(
            request.format(),
            new RecordedAnswers.Kind(request.type(), request.tiling(), flags),
            usage);
    if (nearest == null) {
      return AnswerDerivation.answer(facts, request);
    }
    boolean refused = nearest.equals(ImageFormatProperties.ZERO);
    if (request.links().isEmpty() && usage == request.usage() && flags == request.flags()) {
      return refused
          ? QueryAnswer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED)
          : QueryAnswer.exact(nearest);
    }
    // What the GPU refused without the extras, or limited, is not promised with them.
    QueryAnswer derived = AnswerDerivation.answer(facts, request);
    if (derived.isSupported() && refused) {
      FaultCollector out = new FaultCollector();
      MissingFeatureWording.blame(request, false, request.usage(), out);
      return QueryAnswer.refused(QueryStatus.UNPROVEN, out);
    }
    return derived.isSupported() ? derived.and(QueryAnswer.exact(nearest)) : derived;
  }
}
