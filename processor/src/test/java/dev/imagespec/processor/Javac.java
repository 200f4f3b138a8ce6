package dev.imagespec.processor;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The JDK's javac in a process of its own, with the packaged processor. */
final class Javac {
  private Javac() {}

  static Command compiling(Path folder, String body, Object... options) throws IOException {
    Path file =
        Files.writeString(folder.resolve("Images.java"), "package game; " + Sources.IMPORTS + body);
    String classPath =
        ProjectFiles.jar("runtime")
            + File.pathSeparator
            + ProjectFiles.classPath("(lwjgl|jspecify).*");
    return Command.jdk(
            "javac",
            "-J-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
            "-encoding",
            "UTF-8",
            "-cp",
            classPath,
            "-processorpath",
            ProjectFiles.jar("processor"),
            "-d",
            folder.resolve("out"),
            file)
        .and(options)
        .in(folder);
  }
}
