package dev.imagespec.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** The README's demo. It shows a spec that the build refuses, and then runs the renderer. */
public final class Demo {
  private Demo() {}

  /** Takes the path of the source file with that spec. The processor must be on the class path. */
  public static void main(String[] args) throws IOException {
    System.out.println("1. A spec that the build refuses, as javac reports it:\n");
    Path scratch = Files.createDirectories(Path.of("target", "refused"));
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                System.out,
                System.out,
                "-proc:only",
                "-Aimagespec.targets=gpuinfo-pc",
                "-d",
                scratch.toString(),
                args[0]);
    if (exit == 0) {
      throw new IllegalStateException(args[0] + " compiled, but it should have been refused");
    }
    System.out.println("\n2. The sample's specs, which the build has just proved:\n");
    Renderer.main(new String[0]);
  }
}
