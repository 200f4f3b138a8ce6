package dev.imagespec.processor.ksp;

import com.google.auto.service.AutoService;
import com.google.devtools.ksp.processing.SymbolProcessor;
import com.google.devtools.ksp.processing.SymbolProcessorEnvironment;
import com.google.devtools.ksp.processing.SymbolProcessorProvider;

/** The entry point for KSP, which finds it as a service in this jar. */
@AutoService(SymbolProcessorProvider.class)
public final class KspProvider implements SymbolProcessorProvider {
  /** KSP calls this constructor. */
  public KspProvider() {}

  @Override
  public SymbolProcessor create(SymbolProcessorEnvironment environment) {
    return new KspRoundProcessor(environment);
  }
}
