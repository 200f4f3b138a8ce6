package dev.imagespec.inspect;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Takes what imagespec logs, until it is closed. */
final class Logged extends Handler implements AutoCloseable {
  final List<String> messages = new CopyOnWriteArrayList<>();
  volatile boolean broken;

  private final Logger logger = Logger.getLogger("dev.imagespec");

  Logged() {
    logger.setUseParentHandlers(false);
    logger.addHandler(this);
  }

  @Override
  public void publish(LogRecord record) {
    messages.add(record.getMessage());
    if (broken) {
      throw new IllegalStateException("the disk is full");
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
    logger.setUseParentHandlers(true);
  }
}
