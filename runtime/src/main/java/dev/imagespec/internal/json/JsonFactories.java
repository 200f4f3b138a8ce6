package dev.imagespec.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;

/** Configures Jackson for every reader and writer of JSON. */
public final class JsonFactories {
  private JsonFactories() {}

  /**
   * Jackson would cache buffers in the thread. In a build daemon, those would keep the processor's
   * class loader alive, so the cache is turned off.
   */
  public static JsonFactoryBuilder builder() {
    return new JsonFactoryBuilder()
        .disable(JsonFactory.Feature.USE_THREAD_LOCAL_FOR_BUFFER_RECYCLING);
  }
}
