package dev.imagespec.dsl;

import dev.imagespec.Finding;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.ValidatedQueries;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.explain.QueryFindings;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.query.Output;
import dev.imagespec.query.QueryStatus;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A target's answer to an {@link ImageQuery}. It is an immutable value that owns no native memory.
 */
public final class QueryResult {
  private final ImageQuery query;
  private final ResolvedTarget target;
  private final QueryAnswer answer;

  QueryResult(ImageQuery query, ResolvedTarget target, QueryAnswer answer) {
    this.query = query;
    this.target = target;
    this.answer = answer;
  }

  @SuppressWarnings("ReferenceEquality") // Targets are compared by identity.
  boolean isFrom(Target other) {
    return target == other;
  }

  /** Asks the same target again. A driver that repeats itself gives the same answer object. */
  @SuppressWarnings("ReferenceEquality")
  QueryResult again() {
    QueryAnswer next = ValidatedQueries.again(query.request(), query.featureMask(), target, answer);
    return next == answer ? this : new QueryResult(query, target, next);
  }

  /** Returns whether every device of the target supports this kind of image. */
  public boolean isSupported() {
    return answer.isSupported();
  }

  /** Returns whether the image is supported and, if it is not, the kind of refusal. */
  public QueryStatus status() {
    return answer.status();
  }

  /** Returns the limits of this kind of image. They are all zero if the image was refused. */
  public ImageFormatProperties properties() {
    return answer.properties();
  }

  /**
   * Returns the limits of this kind of image.
   *
   * @throws UnsupportedImageException with the {@link #findings}, if the image was refused
   */
  public ImageFormatProperties orElseThrow() {
    if (!isSupported()) {
      throw new UnsupportedImageException(QueryFindings.subject(query.request()), findings());
    }
    return properties();
  }

  /** Returns whether {@link #output} has a value for an output. */
  public boolean has(Output<?> output) {
    return answer.outputs().containsKey(output);
  }

  /**
   * Returns the value of an output struct.
   *
   * @throws IllegalStateException if the query did not ask for this output, if the image was
   *     refused, or if the target is not a GPU
   */
  public <T> T output(Output<T> output) {
    return answer.output(output, query.request());
  }

  /**
   * Returns the reasons why the image was refused, or an empty list if it is supported. A driver
   * gives no reasons, so this queries it again with variations, to find the fields that are at
   * fault. If the GPU has been closed by then, the reasons are derived from its format features
   * alone.
   */
  public List<Finding> findings() {
    return isSupported()
        ? List.of()
        : QueryFindings.findings(query.request(), query.featureMask(), target, answer);
  }

  /** Returns the verdict and its reasons as text. */
  public String explain() {
    String subject = QueryFindings.subject(query.request());
    return isSupported()
        ? "["
            + Verdict.SUPPORTED.label()
            + "] "
            + subject
            + " on "
            + target.name()
            + ", up to "
            + properties().maxExtent()
        : Finding.messages(subject, findings());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof QueryResult result
        && query.equals(result.query)
        && answer.equals(result.answer);
  }

  @Override
  public int hashCode() {
    return Objects.hash(query, answer);
  }

  @Override
  public String toString() {
    return status() + " " + properties();
  }
}
