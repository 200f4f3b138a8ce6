package dev.imagespec.processor.ksp;

import com.google.auto.service.AutoService;
import com.google.devtools.ksp.processing.SymbolProcessor;
import com.google.devtools.ksp.processing.SymbolProcessorEnvironment;
import com.google.devtools.ksp.processing.SymbolProcessorProvider;

/** What KSP finds in this jar. */
@AutoService(SymbolProcessorProvider.class)
public final class KspProvider implements SymbolProcessorProvider {
  /** Made by KSP. */
  public KspProvider() {}

  @Override
  public SymbolProcessor create(SymbolProcessorEnvironment environment) {
    return new KspRoundProcessor(environment);
  }
}
