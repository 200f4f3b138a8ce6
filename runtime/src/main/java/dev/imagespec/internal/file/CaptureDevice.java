package dev.imagespec.internal.file;

import dev.imagespec.ImageFormatProperties;
import dev.imagespec.internal.model.Answer;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.profile.Derivation;
import dev.imagespec.internal.rules.FormatLack;
import dev.imagespec.query.QueryStatus;

/** A GPU that answers from its capture, and like a device report where nothing was recorded. */
public record CaptureDevice(Facts facts, Recording recording) implements Device {
  @Override
  public Answer answer(Request request) {
    long usage = request.usage() & Masks.CORE_USAGE;
    long flags = request.flags() & Recording.FLAGS;
    ImageFormatProperties nearest =
        recording.find(
            request.format(), new Recording.Kind(request.type(), request.tiling(), flags), usage);
    if (nearest == null) {
      return Derivation.answer(facts, request);
    }
    boolean refused = nearest.equals(ImageFormatProperties.ZERO);
    if (request.links().isEmpty() && usage == request.usage() && flags == request.flags()) {
      return refused
          ? Answer.refusedByDriver(QueryStatus.FORMAT_NOT_SUPPORTED)
          : Answer.exact(nearest);
    }
    // What the GPU refused without the extras, or limited, is not promised with them.
    Answer derived = Derivation.answer(facts, request);
    if (derived.isSupported() && refused) {
      Faults out = new Faults();
      FormatLack.blame(request, false, request.usage(), out);
      return Answer.refused(QueryStatus.UNPROVEN, out);
    }
    return derived.isSupported() ? derived.and(Answer.exact(nearest)) : derived;
  }
}
