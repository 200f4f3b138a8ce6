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

/** A target's answer to an {@link ImageQuery}: an immutable value that owns no native memory. */
public final class QueryResult {
  private final ImageQuery query;
  private final ResolvedTarget target;
  private final QueryAnswer answer;

  QueryResult(ImageQuery query, ResolvedTarget target, QueryAnswer answer) {
    this.query = query;
    this.target = target;
    this.answer = answer;
  }

  @SuppressWarnings("ReferenceEquality") // Each target is equal to itself alone.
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

  /** Returns how the query ended. */
  public QueryStatus status() {
    return answer.status();
  }

  /** Returns the limits of this kind of image, or all zeros after a refusal. */
  public ImageFormatProperties properties() {
    return answer.properties();
  }

  /**
   * Returns the limits of this kind of image.
   *
   * @throws UnsupportedImageException with the {@link #findings} after a refusal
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
   * @throws IllegalStateException if it was not asked for, the query was refused, or the target is
   *     no GPU
   */
  public <T> T output(Output<T> output) {
    return answer.output(output, query.request());
  }

  /**
   * Returns why the query was refused; nothing if it was not. A driver gives no reasons, so it is
   * asked again to find the fields to blame. Once it is closed, its format features must do.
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
