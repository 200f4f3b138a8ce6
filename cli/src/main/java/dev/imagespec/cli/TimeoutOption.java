package dev.imagespec.cli;

import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/**
 * The option {@code --timeout}, which limits how long a local driver may take to start or to
 * answer.
 */
final class TimeoutOption {
  static final String OPTION = "--timeout";

  @Option(
      names = OPTION,
      paramLabel = "SECONDS",
      converter = SecondsConverter.class,
      description = "How long a local driver may take to start, or to answer (default 20).")
  private Duration duration = Duration.ofSeconds(20);

  Duration duration() {
    return duration;
  }

  static final class SecondsConverter implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("[1-9]\\d{0,4}")) {
        throw new TypeConversionException("'" + text + "' is no number of seconds, such as 60");
      }
      return Duration.ofSeconds(Long.parseLong(text));
    }
  }
}
