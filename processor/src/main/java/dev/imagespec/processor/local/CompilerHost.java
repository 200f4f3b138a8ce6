package dev.imagespec.processor.local;

import dev.imagespec.internal.guard.GuardException;
import dev.imagespec.internal.guard.GuardHost;
import dev.imagespec.internal.guard.NativePlatform;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Gives the child the LWJGL jars that travel inside the processor's jar. */
final class CompilerHost implements GuardHost {
  @Override
  public List<String> classPath(Path folder) throws IOException {
    String natives = NativePlatform.natives();
    List<String> jars = new ArrayList<>(List.of("lwjgl.jar", "lwjgl-vulkan.jar"));
    if (natives != null) {
      // Only macOS has natives of lwjgl-vulkan, which are MoltenVK.
      jars.addAll(List.of("lwjgl-" + natives + ".jar", "lwjgl-vulkan-" + natives + ".jar"));
    }
    List<String> classPath = new ArrayList<>();
    for (String jar : jars) {
      try (InputStream in = CompilerHost.class.getResourceAsStream(jar)) {
        if (in != null) {
          Files.copy(in, folder.resolve(jar));
          classPath.add(folder.resolve(jar).toString());
        }
      }
    }
    classPath.add(locationOfRuntime());
    return classPath;
  }

  private static String locationOfRuntime() throws IOException {
    URL url = GuardHost.class.getProtectionDomain().getCodeSource().getLocation();
    try {
      return Path.of(url.toURI()).toString();
    } catch (URISyntaxException unescaped) {
      // Some class loaders leave spaces as they are.
      return new File(url.getPath()).getPath();
    } catch (RuntimeException e) {
      throw new IOException("the processor was not loaded from a file but from " + url, e);
    }
  }

  @Override
  public String timeoutOption() {
    return "-Aimagespec.timeout";
  }

  /** A build asks too little for the optimising compiler to pay. */
  @Override
  public List<String> jvmOptions() {
    return List.of("-XX:TieredStopAtLevel=1");
  }

  @Override
  public RuntimeException translate(GuardException failure) {
    return new LocalGpuException(String.valueOf(failure.getMessage()));
  }
}
