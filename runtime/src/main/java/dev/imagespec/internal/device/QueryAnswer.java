package dev.imagespec.internal.device;

import dev.imagespec.Extent;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.Verdict;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.query.Output;
import dev.imagespec.query.QueryStatus;
import java.util.List;
import java.util.Map;

/**
 * A device's answer to an image query.
 *
 * @param exact whether a driver gave this answer. If not, the real limits may be higher.
 * @param reasons why the image was refused. There are none if a driver refused it, since drivers
 *     give no reasons.
 */
public record QueryAnswer(
    QueryStatus status,
    ImageFormatProperties properties,
    Map<Output<?>, Object> outputs,
    boolean exact,
    List<RuleFault> reasons) {

  public static QueryAnswer exact(ImageFormatProperties properties) {
    return new QueryAnswer(QueryStatus.SUPPORTED, properties, Map.of(), true, List.of());
  }

  public static QueryAnswer floor(ImageFormatProperties properties) {
    return new QueryAnswer(QueryStatus.SUPPORTED, properties, Map.of(), false, List.of());
  }

  public static QueryAnswer refusedByDriver(QueryStatus status) {
    return new QueryAnswer(status, ImageFormatProperties.ZERO, Map.of(), true, List.of());
  }

  /** Returns a refusal with this status, or an unproven answer if none of the faults is certain. */
  public static QueryAnswer refused(QueryStatus status, FaultCollector faults) {
    QueryStatus sure = faults.worst() == Verdict.UNPROVEN ? QueryStatus.UNPROVEN : status;
    return new QueryAnswer(sure, ImageFormatProperties.ZERO, Map.of(), false, faults.list());
  }

  public boolean isSupported() {
    return status == QueryStatus.SUPPORTED;
  }

  /** Returns what this answer and another both allow. Both must be supported. */
  public QueryAnswer and(QueryAnswer other) {
    ImageFormatProperties a = properties;
    ImageFormatProperties b = other.properties;
    return floor(
        new ImageFormatProperties(
            new Extent(
                Math.min(a.maxExtent().width(), b.maxExtent().width()),
                Math.min(a.maxExtent().height(), b.maxExtent().height()),
                Math.min(a.maxExtent().depth(), b.maxExtent().depth())),
            Math.min(a.maxMipLevels(), b.maxMipLevels()),
            Math.min(a.maxArrayLayers(), b.maxArrayLayers()),
            a.sampleCounts() & b.sampleCounts(),
            Long.compareUnsigned(a.maxResourceSize(), b.maxResourceSize()) < 0
                ? a.maxResourceSize()
                : b.maxResourceSize()));
  }

  /** Returns an output's value, or throws an exception that says why the answer has none. */
  public <T> T output(Output<T> output, FormatQuery request) {
    Object value = outputs.get(output);
    if (value != null) {
      return output.type().cast(value);
    }
    String why =
        !request.outputs().contains(output)
            ? "the query did not ask for it"
            : !isSupported()
                ? "the query ended with " + status
                : "only a GPU reports it, not a profile or a capture";
    throw new IllegalStateException("there is no " + output + ": " + why);
  }
}
