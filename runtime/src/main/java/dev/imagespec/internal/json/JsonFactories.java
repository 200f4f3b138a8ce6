package dev.imagespec.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;

/** Where every reader and writer of JSON starts. */
public final class JsonFactories {
  private JsonFactories() {}

  /** Keeps no buffer in the thread, where it would hold our class loader in a build daemon. */
  public static JsonFactoryBuilder builder() {
    return new JsonFactoryBuilder()
        .disable(JsonFactory.Feature.USE_THREAD_LOCAL_FOR_BUFFER_RECYCLING);
  }
}
